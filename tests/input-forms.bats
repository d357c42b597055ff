#!/usr/bin/env bats
# Input as editors, Windows and mail programs save it: the clean file's result, or a message with the cause.
load helpers

# Each tool that reads text: its options, an input, and the right output.
each_tool() {
    "$1" 'hdrdecode -f subject' $'To: a@b\nSubject: =?utf-8?q?th=C3?=\n =?utf-8?q?=A9?= 🍵\n' 'thé 🍵'
    "$1" 'hdrencode -f Subject' $'café\nnoir\n' 'Subject: =?UTF-8?Q?caf=C3=A9?= noir'
    "$1" 'hdrencode -t' $'café\n' '=?UTF-8?Q?caf=C3=A9?='
    "$1" 'qpdec --lf' $'caf=C3=\n=A9\n' café
    "$1" b64dec $'Y2Fm\nw6k=\n' café
}

# shellcheck disable=SC2086 # $1 is a command with its options.
reads_variants() {
    printf %s "$2" >clean
    sed 's/$/\r/' clean >crlf
    head -c -1 clean >unended
    for charset in UTF-8 UTF-16LE UTF-16BE; do
        printf '\xef\xbb\xbf' | cat - crlf | iconv -f UTF-8 -t $charset >marked-$charset
    done
    for file in clean crlf unended marked-*; do
        exits 0 '^$' $1 "$file" >got
        same "$(sed 's/\r$//' got)" "$3"
    done
}

# shellcheck disable=SC2086
names_wide_text() {
    for charset in UTF-16LE UTF-16BE UTF-32 UTF-32BE; do
        printf %s "$2" | iconv -f UTF-8 -t $charset >wide
        run $1 wide
        [[ $output == *'wide:1: this looks like UTF-32, or UTF-16'* ]]
    done
}

@test "CRLF, byte-order marks, UTF-16 and no last line end change nothing" {
    each_tool reads_variants
}

@test "UTF-32 and unmarked UTF-16 are named" {
    each_tool names_wide_text
}

@test "UTF-16 and bare CR are copied unchanged in a delivery path" {
    printf 'Subject: é\r\rbody\r' >mac
    printf 'Subject: é\n\nbody\n' | iconv -f UTF-8 -t UTF-16 >windows
    for tool in hdrdecode hdrencode bodydecode bodyencode; do
        exits 1 'bare CR' $tool -m mac >got
        cmp got mac
        exits 1 UTF-16 $tool -m windows >got
        cmp got windows
    done
}

@test "leading empty lines and other letter case change nothing" {
    same "$(printf '\r\n\nSUBJECT: =?UTF-8?q?th=c3=a9?=\n' | hdrdecode -f Subject)" thé
    same "$(printf '\n\ntO: café <a@b>\n' | hdrencode)" 'tO: =?UTF-8?Q?caf=C3=A9?= <a@b>'
}

@test "a legacy code page is read if it is named, and otherwise the option is" {
    echo 'Subject: чай' | iconv -f UTF-8 -t CP1251 >mail
    exits 0 --fallback hdrdecode mail
    exits 1 --from hdrencode mail
    same "$(hdrdecode --fallback cp1251 mail)" 'Subject: чай'
    same "$(hdrencode --from cp1251 mail)" "Subject: =?UTF-8?B?$(printf чай | base64)?="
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
