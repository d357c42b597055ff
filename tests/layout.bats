#!/usr/bin/env bats
# The arrows between the source's modules. A module is a .c file with its .h.
load helpers

# Each "module included-module", from the top folder.
arrows() {
    cd "$TOP" || return
    grep -rE '^#include "' "$1" | sed -E 's/\.[ch]:#include "/ /; s/\.h".*//' |
        while read -r module included; do
            for folder in "${module%/*}" "$1" lib; do
                [ -e "$folder/$included.h" ] && break
            done
            echo "$module $folder/$included"
        done
}

@test "no module includes itself through others" {
    { arrows lib && arrows cmd; } | tsort >order
    (($(wc -l <order) > 50))
}

@test "the commands use the library's public header alone" {
    same "$(arrows cmd | grep -o ' lib/.*' | sort -u)" ' lib/mimecodec'
}

@test "no layer of the library includes a higher one" {
    layers='lib/charset lib/header/syntax lib/header/decode lib/header/encode lib/message lib/body'
    same "$(arrows lib | awk -v layers="$layers" '
        function rank(module) { sub("/[^/]*$", " ", module); return index(layers " ", module) }
        rank($2) > rank($1)')" ''
}
