#!/usr/bin/env bats
# The tables of cases/. run-cases.sh has their format.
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

@test "choosing attachments and messages" {
    cases choosing choosing-kinds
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
    for row in 'b\t0\t<none>' 'a\t1\t<none>' 'a\t0\tx'; do
        printf 'name\tcat\ta\t%b\n' "$row" >table
        run -1 "$TESTS/run-cases.sh" table
    done
}
