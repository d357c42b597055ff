#!/usr/bin/env bats
# The arrows between the source's modules. A module is a .c file with its .h.
load helpers

# Each "module included-module", from the top folder.
arrows() {
    cd "$TOP" || return
    grep -rE '^#include "' "$1" | top=$1 perl -nE '
        my ($folder, $name, $included) = m{(.*)/(.*)\.[ch]:#include "(.*)\.h"} or die $_;
        my ($found) = grep { -e "$_/$included.h" } $folder, $ENV{top}, "lib" or die $_;
        say "$folder/$name $found/$included"'
}

@test "no module includes itself through others" {
    { arrows lib && arrows cmd; } | tsort >order
    (($(wc -l <order) > 50))
}

@test "no header calls a function that the file which includes it must define" {
    declared() {
        perl -0ne 'print "$ARGV: $&\n" while /^(ALWAYS_INLINE|static) [^{};=]*\);/mg' "$@"
    }
    echo 'static void hook(void);' >sample.h
    [ -n "$(declared sample.h)" ]
    mapfile -t headers < <(find "$TOP/lib" "$TOP/cmd" -name '*.h')
    same "$(declared "${headers[@]}")" ''
}

@test "the commands use the library's public header alone" {
    same "$(arrows cmd | grep -o ' lib/.*' | sort -u)" ' lib/mimecodec'
}

@test "the parser and the bodies do not look inside a decoder" {
    same "$(arrows lib | grep -E '^lib/(message|body)/' | grep -o 'header/decode/.*' | sort -u | xargs)" \
        'header/decode/media header/decode/services header/decode/word-bytes'
}

# From the lowest layer to the highest. Those in one line know nothing of each other. A name is a
# folder, or a module that stands apart from its folder.
LAYERS='mimecodec
kernel
simd
text codec cpu about defects
buffer simd/find
base64 qp scan charset
header/syntax
header/decode
header/encode message
body/stages
body/html body/context body/media-types
body/text-charset
body/read body/rewrite
body/compose
body/body'

# ascents TOP LAYERS: print the input's arrows that do not lead down or have an unlisted end.
ascents() {
    awk -v layers="$2" -v top="$1/" '
        function home(module) {
            module = substr(module, length(top) + 1)
            if (!(module in rank)) sub("/[^/]*$", "", module)
            return module
        }
        BEGIN {
            for (i = split(layers, lines, "\n"); i; i--)
                for (j = split(lines[i], names); j; j--) rank[names[j]] = i
        }
        { from = home($1); to = home($2) }
        !(from in rank) || !(to in rank) || (from != to && rank[to] >= rank[from])'
}

@test "each folder of the library includes only lower ones" {
    same "$(arrows lib | ascents lib "$LAYERS")" ''
    for arrow in 'qp/decode body/read/jobs' 'qp/decode base64/base64' 'new/a text' 'text new/a'; do
        [ -n "$(echo "lib/${arrow/ / lib/}" | ascents lib "$LAYERS")" ]
    done
}

@test "each folder of the commands includes only lower ones" {
    layers=$'common\noutput\ncommon/options\ninput\nbody header codec'
    same "$(arrows cmd | grep '^cmd/[a-z]*/.* cmd/' | ascents cmd "$layers")" ''
    [ -n "$(echo cmd/body/a cmd/header/b | ascents cmd "$layers")" ]
}
