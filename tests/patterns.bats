#!/usr/bin/env bats
# The shell patterns of -x.
load helpers

@test "every short pattern means what it does to glibc's fnmatch(), beyond ASCII too" {
    "$BUILD/tests/wildcards" | report
}

@test "many stars take no exponential time" {
    echo "Content-Type: a/b; name=$(repeat 5000 a)" >mail
    exits 1 'no part matches' bodydecode -x "$(repeat 100 '*a')b" mail
}

@test "nor do brackets that are never closed" {
    for unclosed in '[' '[\]'; do
        printf 'Content-Type: a/b; name="%s"\n\nx\n' "$(repeat 9000 "${unclosed/\\/}")" >mail
        pattern=$(repeat $((6000 / ${#unclosed})) "$unclosed")
        exits 1 'no part matches' bodydecode -x "*${pattern}x" mail
        same "$(bodydecode -x "*$pattern" mail)" x
    done
}

@test "a pattern that is not UTF-8 matches no part of a character" {
    echo 'Content-Type: a/b; name="é"' >mail
    for pattern in $'\xc3*' $'*\xa9' $'\xe9' $'[\xc3]?' $'[\x80-\xff]'; do
        exits 1 'no part matches' bodydecode -x "$pattern" mail
    done
}
