#!/usr/bin/env bash
# run-cases.sh TABLE: run its cases on the commands on PATH, and print those that fail.
#
# A case is a line of six columns, with tabs between: name, shell command, input, output, exit
# status, standard error. Input and output have the escapes of printf %b. <none> is empty, <same>
# is the input and <any> is not checked. Standard error may be an extended regular expression.
# Cases named in the file $LACKING need a charset that this iconv lacks, and are left out.
set -u
shopt -s nocasematch
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
lacking=$'\n'$(<"${LACKING:-/dev/null}")$'\n'
tried=0 failed=0

unescape() {
    [[ $1 == '<none>' ]] || printf %b "$1"
}

while IFS=$'\t' read -r name command input output status pattern; do
    [[ $name == '#'* ]] && continue
    if [[ $lacking == *$'\n'"$name"$'\n'* ]]; then
        echo "left out: $name"
        continue
    fi
    [[ $output == '<same>' ]] && output=$input
    [[ $pattern == '<none>' ]] && pattern='^$'
    [[ $pattern == '<any>' ]] && pattern='^'
    unescape "$output" >"$scratch/wanted"
    unescape "$input" | timeout 60 bash -o pipefail -c "$command" >"$scratch/got" 2>"$scratch/errors"
    got=${PIPESTATUS[1]}
    tried=$((tried + 1))
    if [[ $got != "$status" || ! $(<"$scratch/errors") =~ $pattern ]] ||
        { [[ $output != '<any>' ]] && ! cmp -s "$scratch/got" "$scratch/wanted"; }; then
        echo "$name: wanted exit $status and $output; got exit $got and:"
        cat -v "$scratch/got" "$scratch/errors"
        failed=$((failed + 1))
    fi
done <"$1"
((tried > 0 && failed == 0))
