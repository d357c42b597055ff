#!/usr/bin/env bats
# Which parts of a message are its text and its files: bodydecode -p, -a, -x, -S and -j.
load helpers

@test "each leaf is printed by -p, chosen by -a or excepted; each attachment gives a file, once" {
    python3 "$TESTS/properties/reading.py" | report
}

@test "each line of -j is valid JSON, with the text of -p and the files of -al, for damaged mail" {
    python3 "$TESTS/properties/records.py" damaged | report
}

@test "and past every limit" {
    python3 "$TESTS/properties/records.py" limits
}

@test "and when a read fails" {
    cat "$TESTS"/manual/samples/attachment.eml >mail
    for ((size = 1; size < $(wc -c <mail); size += 7)); do
        FAULT_READ=$size exits 2 mail: "$BUILD/faulty/bodydecode" -j mail
    done >got
    same "$(jq -r .file got | uniq -c | xargs)" "$((size / 7)) mail"
}

@test "-j keeps a character whole that is cut between two pieces of the text" {
    # White space that starts an alternative is held, and then given in pieces of an even size.
    text=" $(repeat 40000 $'\xc2\xa0')x"
    printf 'Content-Type: multipart/alternative; boundary=b\n\n--b\n\n%s\n--b--\n' "$text" >mail
    same "$(bodydecode -j mail | jq -j .text)" "$text"
}

@test "an alternative of 2,000 bytes is no stub" {
    last_line() {
        printf 'Content-Type: multipart/alternative; boundary=b\n\n--b\n\n%s\n--b\n%b\n--b--\n' \
            "$(repeat "$1" x)" 'Content-Type: text/html\n\na b c d' | bodydecode -p | tail -n 1
    }
    same "$(last_line 1998)" 'a b c d'
    same "$(last_line 1999)" "$(repeat 1999 x)"
}

@test "HTML behind a stub is printed whole, even if it cannot be held" {
    {
        printf 'Content-Type: multipart/alternative; boundary=b\n\n--b\n\nstub\n--b\n'
        printf 'Content-Type: text/html\n\n<pre>' && seq 1000000 && echo --b--
    } >mail
    { printf 'stub\n\n' && seq 1000000; } >wanted
    bodydecode -p mail | cmp - wanted
    TMPDIR=none exits 2 'cannot keep a large part' bodydecode -p mail | cmp - wanted
}

@test "the commands choose, print and save the parts that Python finds" {
    python3 "$TESTS/properties/commands.py" choosing | report
}
