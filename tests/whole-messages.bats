#!/usr/bin/env bats
# Mail as a person sees it: bodydecode -p, -a, -S and -j, and --only.
load helpers

html_words() {
    "$TESTS/python-html5lib.sh" "$TESTS/properties/html_words.py" "$1" | report
}

@test "every named reference is read as Python's table has it, and numbers as by html5lib" {
    html_words references
}

@test "html5lib finds the same text among tags, comments and scripts" {
    html_words markup
}

@test "the lines of HTML follow from html5lib's tree" {
    html_words layout
}

@test "each word of misnested HTML is quoted as deeply as in html5lib's tree" {
    "$TESTS/python-html5lib.sh" "$TESTS/properties/html_nesting.py" quotes | report
}

@test "each word is struck, and keeps its spaces, as the styles in that tree say" {
    "$TESTS/python-html5lib.sh" "$TESTS/properties/html_nesting.py" styles | report
}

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

@test "a link's target may have 64 KiB, besides the blanks around it" {
    link() {
        printf 'Content-Type: text/html\n\n<a href="  %s  ">x</a>' "$1" | bodydecode -p
    }
    target=http:$(repeat $((65536 - 5)) a)
    same "$(link "$target")" "x <$target>"
    same "$(link "${target}a")" x
    same "$(link "${target}a\">y<a href=\"http:b")" 'yx <http:b>'
}

@test "an attached message is saved whole however large it is, or not at all" {
    { printf 'Subject: old\n\n' && seq 2000000; } >old.eml
    { printf 'Content-Type: message/rfc822; name=old.eml\n\n' && cat old.eml; } >mail
    mkdir saved
    TMPDIR=none exits 2 'cannot keep a large part' bodydecode -ad saved mail >got
    FAULT_READ=200000 exits 2 mail: "$BUILD/faulty/bodydecode" -ad saved mail >>got
    same "$(ls -A saved)$(<got)" ''
    same "$(bodydecode -ad saved mail mail)" $'saved/old.eml\nsaved/old-1.eml'
    cmp old.eml saved/old.eml
    cmp old.eml saved/old-1.eml
}

@test "an attached message keeps a part that passes a limit" {
    { printf 'Content-Type: a/b\nX: ' && repeat 2000000 a && printf '\n\ndata\n'; } >old.eml
    printf 'Content-Type: message/rfc822; name=a\n\n' | cat - old.eml |
        exits 1 '1 MiB' bodydecode -ad .
    cmp old.eml a
}

@test "an .emlx ends at its count, however it is read" {
    for size in 1 4079 4080 4081 300000 3000000; do
        noise $size >data
        { printf '%-10d\nA: b\n\n' $((size + 6)) && cat data && repeat 300000 $'<plist/>\n'; } >emlx
        exits 0 '^$' bodydecode -x 1 emlx | cmp - data
        # With pipefail, this also fails if the pipe is not read to its end.
        head -c 9M emlx | exits 0 '^$' bodydecode -x 1 | cmp - data
    done
}

@test "--only stops reading a file, and drains a pipe" {
    repeat 100000 $'From a Mon Jan  5 10:00:00 2015\nSubject: s\n\ntext\n\n' >mailbox
    for tool in hdrdecode bodydecode; do
        { "$tool" --only 2 >got && wc -c >left; } <mailbox
        head -n 5 mailbox | cmp - got
        (($(<left) > 4000000))
        # With pipefail, this fails if the writer gets a SIGPIPE.
        head -c 9M mailbox | "$tool" --only 2 | cmp - got
    done
}

@test "all four commands find the same messages, however they are saved" {
    python3 "$TESTS/properties/ways_in.py" | report
}
