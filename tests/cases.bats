#!/usr/bin/env bats
# The tables of cases/, each of which has one subject. runner/run-cases.c has their format.
load helpers

@test "every table" {
    all_cases
}

@test "the bare codecs, on each kernel" {
    for kernel in $(kernels); do
        MIMECODEC_KERNEL=$kernel cases base64 quoted-printable
    done
}

@test "the runner notices a wrong output, status or message" {
    table() {
        printf 'name\t%s\ta\\x00b\t%s\t%s\t%s\n' "$@" >table
    }
    table 'cat; echo X >&2' '<same>' 0 '^x$'
    run-cases table
    run -1 run-cases table '^name$'
    for row in 'b 0 <none>' 'a 0 <none>' 'a\x00c 0 <none>' '<none> 0 <any>' '<same> 1 <none>' \
        '<same> 0 x'; do
        read -ra columns <<<"$row"
        table cat "${columns[@]}"
        run -1 run-cases table
    done
    table 'cat; seq 3 >&2' '<same>' 0 '^1\n[^\n]\n3$'
    run-cases table
    for command in 'cat; echo >&2' 'cat; false | cat' 'cat; kill $$'; do
        table "$command" '<same>' 0 '<none>'
        run -1 run-cases table
    done
}
