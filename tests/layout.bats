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

# ascents FOLDER...: the arrows from one of these to a later one.
ascents() {
    arrows lib | awk -v layers=" $* " '
        function rank(module) { sub("/[^/]*$", " ", module); return index(layers, " " module) }
        rank($1) && rank($2) > rank($1)'
}

@test "no layer of the library includes a higher one" {
    lower=(lib/charset lib/header/{syntax,decode,encode} lib/message lib/body/stages)
    same "$(ascents "${lower[@]}" lib/body/{read,rewrite,compose})" ''
    same "$(ascents lib/body/{rewrite,compose,read})" ''
    same "$(ascents "${lower[@]}" lib/body)" ''
    [ -n "$(ascents lib/body/stages lib/message)" ]
}
