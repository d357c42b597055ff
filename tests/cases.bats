#!/usr/bin/env bats
# The tables of cases/. runner/run-cases.c has their format.
load helpers

@test "base64, on each kernel" {
    for kernel in $(kernels); do
        MIMECODEC_KERNEL=$kernel cases base64
    done
}

@test "quoted-printable, on each kernel" {
    for kernel in $(kernels); do
        MIMECODEC_KERNEL=$kernel cases qp
    done
}

@test "header basics" {
    cases header-basics
}

@test "modes of input" {
    cases input
}

@test "encoded-words" {
    cases words
}

@test "charsets" {
    cases charsets charset-edges
}

@test "structured fields" {
    cases structure
}

@test "damaged fields" {
    cases damaged damaged-kinds
}

@test "listing mail" {
    cases listing
}

@test "encoding headers" {
    cases encode
}

@test "addresses as people type them" {
    cases typed-addresses
}

@test "fields that read as they were meant" {
    cases fields
}

@test "streams" {
    cases streams
}

@test "the headers of parts, and mailboxes" {
    cases parts
}

@test "decoding bodies" {
    cases bodydecode
}

@test "encoding bodies" {
    cases bodyencode
}

@test "what a rewrite keeps" {
    cases rewrites rewrite-kinds
}

@test "damaged parts" {
    cases damaged-parts damaged-part-kinds
}

@test "mail as a person sees it" {
    cases plain plain-kinds
}

@test "nothing that a mail reader shows is missed" {
    cases reader reader-kinds
}

@test "choosing attachments and messages" {
    cases choosing choosing-kinds
}

@test "a whole message, for a person and for a program" {
    cases whole
}

@test "composing" {
    cases composing composing-kinds
}

@test "the corners that the manual promises" {
    cases corners
}

@test "options" {
    cases options
}

@test "the RFCs' examples" {
    cases rfc-examples
}

@test "inputs that fuzzers and properties found" {
    cases found-by-fuzzing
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
