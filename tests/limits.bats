#!/usr/bin/env bats
# Huge and hostile input in 64 MiB of address space. `make bench-limits` shows the times.
load helpers

# bats test_tags=gigabyte
@test "a gigabyte passes through the header commands and the codecs" {
    mail() {
        printf 'To: a@example.org\n\n'
        head -c 1G /dev/zero
    }
    mail | confined hdrencode -m | confined hdrdecode --mbox | confined b64enc | confined qpenc |
        confined qpdec | confined b64dec | cmp - <(mail)
}

@test "millions of fields" {
    same "$(repeat 2000000 $'X: é\n' | confined hdrencode -m | confined hdrdecode -m | uniq -c)" \
        '2000000 X: é'
    same "$(repeat 2000000 $'X: \xe9\n' | confined hdrdecode -qmf x | uniq -c)" '2000000 é'
}

@test "hostile fields just under 1 MiB" {
    json_names() {
        python3 -Sc 'import json, sys; print(*(json.loads(row)["name"] for row in sys.stdin.buffer))'
    }
    printf 'X: last\n\nbody\n' >ending
    for field in Subject To References Content-Type; do
        for piece in '=?utf-8?q?a ' '=?' '"\"' '(é' '<(@[' 'é:a@b,' ';a=b' ';name*1=é' \
            'A, ' '<a,' '<a@b c ' '=?l1?q?(?= ' '</o=' 'a b@c ' '>' \
            ' =?koi8-r?q?=B0?= =?gb2312?q?=B0=A1?= =?iso-2022-jp?b?GyRC?='; do
            { printf '%s: é ' $field && repeat $((1048000 / ${#piece})) "$piece" && echo; } |
                cat - ending >mail
            outcome=(0 '^$')
            [[ $field != Content-Type || $piece != ';'* ]] || outcome=(1 'limit of 20,000')
            exits "${outcome[@]}" confined hdrdecode -qm mail | tail -n 3 | cmp - ending
            exits "${outcome[@]}" confined hdrdecode -qj mail >json
            [[ ${outcome[0]} == 1 ]] || same "$(json_names <json)" "$field X"
            status=0
            confined hdrencode -m mail >got 2>/dev/null || status=$?
            tail -n 3 got | cmp - ending
            ((status == 0)) || { ((status == 1)) && cmp got mail; }
        done
    done
}

@test "a field of exactly 1 MiB is decoded, and one byte more is copied with an error" {
    filler=$(repeat $((1048576 - 16)) a)
    printf 'X: =?l1?q?=E9?= %s\n' "$filler" | hdrdecode -m -u | cmp - <(echo "X: é $filler")
    printf 'X: =?l1?q?=E9?= %sa\n' "$filler" >mail
    exits 1 'mail:1: X: .*1 MiB' hdrdecode -m mail >got
    cmp got mail
}

@test "a line of text over 1 MiB is copied, and the next is decoded" {
    long=$(repeat 1100000 a)
    printf '%s\n b\n=?l1?q?=E9?=\n' "$long" | exits 1 '1 MiB' hdrdecode -t |
        cmp - <(printf '%s\n b\né\n' "$long")
}

@test "a header over 1 MiB is copied by the body commands, and takes no attachment" {
    { echo 'Content-Type: text/plain; charset=l1' && repeat 250000 $'X: a\n' && printf '\n\xe9\n'; } >mail
    for tool in bodydecode bodyencode 'bodyencode -a /dev/null'; do
        # shellcheck disable=SC2086 # It has options.
        exits 1 'header .*1 MiB' $tool mail | cmp - mail
    done
}

@test "past the limit, the mail is copied whole and other fields are still done" {
    long() {
        printf 'Subject: é'
        repeat 20000000 $' a\n b'
        printf '\nTo: %s <a@b>\n\nbody\n' "$1"
    }
    long '=?l1?q?caf=E9?=' | exits 1 'Subject: .*1 MiB: copied' confined hdrdecode -m |
        cmp - <(long café)
    long café | exits 1 'Subject: .*1 MiB: copied' confined hdrencode -m |
        cmp - <(long '=?UTF-8?Q?caf=C3=A9?=')
    long café | exits 1 '1 MiB: left out' confined hdrdecode -f subject,to >got
    same "$(<got)" 'café <a@b>'
}

# bats test_tags=gigabyte
@test "a part of a gigabyte passes through each mode of the body commands" {
    export TMPDIR=$PWD
    # 62,500,000 lines of 16 bytes in Latin-1, which are 17 in UTF-8.
    body() {
        perl -e '$lines = "un caf\xe9 au lait\n" x 62500; syswrite STDOUT, $lines for 1 .. 1000'
    }
    mail() {
        printf 'Content-Type: text/plain; charset=latin1\nContent-Disposition: inline\n\n'
        body
    }
    same "$(mail | confined bodydecode -l)" $'1\ttext/plain\t1000000000\t'
    same "$(mail | confined bodydecode | confined bodydecode -x 1 | wc -c)" 1062500000
    same "$(mail | confined bodyencode | confined bodydecode -t | wc -c)" 1062500000
    mail | confined bodyencode -a /dev/null | confined bodydecode -d . -x 1
    mv part-1 a
    body | cmp - a
    same "$(confined bodyencode -t --from latin1 -e b a | confined bodydecode -l | cut -f 3)" \
        1062500000
    same "$(echo 'To: a' | confined bodyencode -a a | confined bodydecode -lx a | cut -f 3)" \
        1000000000
    rm a
}

@test "100,000 levels of nesting are copied, with an error" {
    for level in $'Content-Type: multipart/mixed; boundary=b\n\n--b\n' \
        $'Content-Type: message/rfc822\n\n'; do
        { echo 'MIME-Version: 1.0' && repeat 100000 "$level"; } >mail
        for tool in bodydecode 'hdrdecode -rm' 'hdrencode -rm'; do
            # shellcheck disable=SC2086 # It has options.
            exits 1 'limit of 64' confined $tool mail >got
            cmp got mail
        done
    done
}

@test "a body with no empty line before it is found, however long it is" {
    for line in $'text\n' $'From here\n' $'--\n' a; do
        repeat $((20000000 / ${#line})) "$line" >body
        { echo 'To: a' && cat body; } | exits 0 'empty line' confined bodydecode -x 1 | cmp - body
    done
}

@test "headers of nearly 1 MiB of damaged lines" {
    { echo 'To: a' && repeat 500000 $'x\n' && printf 'X: b\n\ntext\n'; } >mail
    same "$(exits 0 'passed over' confined bodydecode -t mail)" text
    { echo 'Content-Type: a/b;' && repeat 19999 "a=$(repeat 45 b);"$'\n' && printf 'name=c\n\ntext\n'; } >mail
    same "$(exits 0 indent confined bodydecode -x c mail)" text
}

@test "300,000 parts" {
    {
        printf 'Content-Type: multipart/mixed; boundary=b\n\n'
        repeat 300000 $'--b\nContent-Type: text/plain; charset=l1\nX: =?l1?q?=E9?=\n\n\xe9\n'
        echo --b--
    } >mail
    same "$(confined bodydecode -l mail | tail -n 1)" $'300000\ttext/plain\t1\t'
    same "$(confined bodydecode mail | confined bodyencode | confined bodydecode -t | uniq -c)" \
        ' 300000 é'
    same "$(confined hdrdecode -rf x mail | uniq -c)" ' 300000 é'
}

@test "a text of 100 MB, and 400,000 files, with -S and -j" {
    { printf 'To: a\n\n' && repeat 6250000 $'un "caf\xc3\xa9" noir\n'; } >mail
    confined bodydecode -S mail | cmp - mail
    confined bodydecode -j mail | jq -j .text | cmp - <(tail -n +3 mail)
    {
        printf 'Content-Type: multipart/related; boundary=b\n\n--b\nContent-Type: text/html\n\n\n'
        repeat 200000 $'--b\nContent-Type: a/b\n\nx\n--b\nContent-Type: image/png\nContent-ID: <a>\n\nx\n'
        echo --b--
    } >mail
    confined bodydecode -S mail | cut -d ' ' -f 1 | cmp - <(seq -f '[%g]' 2 400001)
    confined bodydecode -j mail | jq -r '.attachments[].part' | cmp - <(seq 2 400001)
}

@test "100 MB of lines that are nearly delimiters, under 64 boundaries" {
    long=$(repeat 60 b)
    {
        for level in {10..73}; do
            printf 'Content-Type: multipart/mixed; boundary=%s\n\n--%s\n' "$long$level" "$long$level"
        done
        echo
        repeat 1600000 "--${long}99"$'\n'
    } >mail
    confined bodydecode mail | cmp - mail
    same "$(confined bodydecode -ql mail | cut -f 3)" 104000000
}

@test "20,000 attachments of one name take two tries each" {
    {
        printf 'Content-Type: multipart/mixed; boundary=b\n\n'
        repeat 20000 $'--b\nContent-Type: a/b; name=a.pdf\n\nx\n'
        echo --b--
    } >mail
    mkdir saved
    FAULT_SHOW_NAMING=1 "$BUILD/faulty/bodydecode" -d saved mail >paths 2>tries
    same "$(sed -n '1,2p; $p' paths | xargs)" 'saved/a.pdf saved/a-1.pdf saved/a-19999.pdf'
    same "$(grep -c saved/ tries)" 39999
}

@test "100 MB of HTML behind a stub" {
    {
        printf 'Content-Type: multipart/alternative; boundary=b\n\n--b\n\nstub\n--b\n'
        printf 'Content-Type: text/html\n\n' && repeat 10000000 'words <br>' && printf '\n--b--\n'
    } | confined bodydecode -p | uniq -c | xargs >got
    same "$(<got)" '1 stub 1 10000000 words'
}

@test "100 MB of hostile HTML" {
    # rendered START PIECE END: the count of bytes that come out.
    rendered() {
        {
            printf 'Content-Type: text/html\n\n%s' "$1"
            perl -e 'print $ARGV[0] x (100000 / length $ARGV[0]) for 1 .. 1000' -- "$2"
            printf %s "$3"
        } | confined bodydecode -p | wc -c
    }
    same "$(rendered '' '<div>' a)" 2
    same "$(rendered '' '&' '')" 100000001
    same "$(rendered '<p title="' a '">b')" 2
    same "$(rendered '<a href="http:' a '">b')" 2
    same "$(rendered '<img alt="' a '">')" 100000001
    same "$(rendered '<!--' '- ' '-->a')" 2
    same "$(rendered '<a href=http:>' a '')" 100000009
    same "$(rendered '<pre>a' $'\n' b)" 100000003
    # 1,000 times 7,692 quotes, each with a line of 19 bytes and an empty one of 17.
    same "$(rendered "$(repeat 16 '<blockquote>')" '<blockquote>a' '')" $((7692000 * 36 - 17))
    same "$(rendered '<p style="' 'display:block;' '">a')" 2
    same "$(rendered '' '<b style=white-space:pre><s><sup>' a)" 6
    same "$(rendered "$(repeat 600 '<div><blockquote>')" '</i></dl>' a)" 19
    # Only 16 lists give their numbers.
    same "$(rendered '' '<ol start=7><li>' a)" $((16 * 3 + 4))
    # Each number of seven digits, with ". a" and a line end.
    same "$(rendered '<ol start=1000000>' '<li>a</ul></menu>   ' '')" $((5000000 * 11))
}

@test "50,000 --only options" {
    mapfile -t options < <(seq -f --only=%g 100000 -2 1)
    repeat 100001 $'From a Mon Jan  5 10:00:00 2015\nA: b\n\n' >mailbox
    confined hdrdecode -Nf a "${options[@]}" mailbox | cut -f 1 | cmp - <(seq 2 2 100000)
}

@test "100 MB in an attached message" {
    { printf 'Content-Type: message/rfc822; name=a\n\n' && repeat 100000000 $'\n'; } |
        confined bodydecode -ad .
    same "$(wc -c <a)" 100000000
}

@test "100 MB of quote marks in flowed text, and of lines in a message 64 deep" {
    same "$({ printf 'Content-Type: text/plain; format=flowed\n\n' && repeat 100000000 '>'; } |
        confined bodydecode -p | wc -c)" 100000001
    same "$({ repeat 64 $'Content-Type: message/rfc822\n\n' && repeat 1000000 $'\n'; } |
        confined bodydecode -p | wc -l)" $((63 + 1000000))
}

@test "a group with a long name and many members is rewritten" {
    group() {
        printf 'To: %s%s: %sa@b;\n' "$1" "$(repeat 16000 ' Ab')" "$(repeat 10000 'a@b, ')"
    }
    group '=?l1?q?=E9?=' | confined hdrdecode -um | cmp - <(group é)
    group é | confined hdrencode -m | confined hdrdecode -um | cmp - <(group é | sed 's/:/ :/2')
}

@test "a group's name is not repeated without bounds in JSON" {
    printf 'To: %s:%sa;\n' "$(repeat 998 G)" "$(repeat 500000 a,)" >mail
    for tool in hdrdecode bodydecode; do
        (ulimit -f $((64000000 / 1024)) && exits 0 'cut at 32 bytes' confined $tool -j mail >json)
        same "$(jq -c '.to // .addresses | [length, (map(.group) | unique)]' json)" \
            "[500001,[\"$(repeat 32 G)\"]]"
    done
    printf 'To: %s:%s;\n' "$(repeat 200 G)" "$(repeat 5000 ' a@example.org,')" >mail
    same "$(exits 0 '^$' bodydecode -j mail | jq '.to[-1].group | length')" 200
}

@test "a field may have 20,000 parameters, and one more is copied with an error" {
    mail() {
        printf 'Content-Type: multipart/mixed; boundary=b\n\n--b\n'
        printf '%s; name="%s"%s\n\n\xe9\n' "$1" "$3" "$(repeat $(($2 - 1)) $';\n a=b')"
        printf -- '--b\nX: %s\n\nlast\n--b--\n' "$4"
    }
    word='=?l1?q?=E9?='
    for field in 'Content-Type: a/b' 'Content-Disposition: inline'; do
        mail "$field" 20000 "$word" "$word" >fits
        same "$(exits 0 '^$' hdrdecode -rm fits | grep -ac -e '"é"' -e 'X: é')" 2
        same "$(exits 0 '^$' bodydecode -l fits | cut -f 1,4 | xargs)" '1 é 2'
        mail "$field" 20001 "$word" "$word" >over
        exits 1 'limit of 20,000' hdrdecode -rm over | cmp - <(mail "$field" 20001 "$word" é)
        exits 1 'limit of 20,000' bodydecode over | cmp - over
        exits 1 'limit of 20,000' bodyencode over | tail -n +3 | cmp - <(tail -n +2 over)
        exits 1 'limit of 20,000' bodydecode -l over >got
        same "$(cut -f 1 got)" 2
        exits 1 'limit of 20,000' hdrdecode -r -p name over | cmp - /dev/null
        mail "$field" 20001 é é | exits 1 'limit of 20,000' hdrencode -rm |
            cmp - <(mail "$field" 20001 é '=?UTF-8?B?w6k=?=')
    done
    printf 'Content-Type: a/b%s; charset=l1\n' "$(repeat 20000 ';a=')" |
        exits 1 'limit of 20,000' hdrdecode -bp charset | cmp - /dev/null
}

@test "the longest file name that the encoder writes is within the limit on parameters" {
    name=$(repeat 130000 é)
    echo "inline; filename=$name" | hdrencode -f Content-Disposition >field
    (($(wc -c <field) > 1000000))
    same "$(hdrdecode -p filename field)" "$name"
}

# Code pages that glibc has and our table lacks, one more than the limit.
RARE=(cp{737,770,771,772,773,774,775,851,855,857,858,860,861,862,863,864,865,869,901,902,912,915}
    cp{916,920,921,922,1004,1008,1046,1089,1124,1125,1129})

# in_charset LABEL: the character that the byte E0 stands for.
in_charset() {
    printf '\xe0' | iconv -f "$1" -t utf-8
}

# bats test_tags=once
@test "a message may use 32 rare charsets in its fields, and the next message 32 others" {
    same ${#RARE[@]} 33
    message() {
        echo 'From - Mon Jan  1 00:00:00 2001'
        printf 'To: =?%s?q?=E0?= <a@b>\n' "$@" koi8-r
        echo
    }
    names() {
        for label in "$@" koi8-r; do
            in_charset "$label" && echo
        done
    }
    { message "${RARE[@]}" && message "${RARE[@]:1}"; } >box
    { names "${RARE[@]::32}" && names "${RARE[@]:1}"; } >wanted
    limit='^[a-z]+: box:34: .*limit of 32'
    exits 1 "$limit" hdrdecode --mbox -f to box | sed 's/ <a@b>//' | cmp - wanted
    exits 1 "$limit" bodydecode -j box | jq -r '.to[].name' | cmp - wanted
    exits 1 "$limit" hdrdecode --mbox box >got
    sed -n '34!s/^To: \(.*\) <a@b>/\1/p' got | cmp - wanted
    same "$(sed -n 34p got)" "$(sed -n 34p box)"
    sed 's/<a@b>/é &/' box >raw
    exits 1 'raw:34: .*limit of 32' hdrencode --mbox raw >got
    same "$(grep é got)" "$(sed -n 34p raw)"
    # Each line of a log, and each file, has a limit of its own.
    exits 0 '^$' hdrdecode -l box >got
    message "${RARE[@]::32}" >a
    message "${RARE[@]:1}" >b
    exits 0 '^$' hdrdecode -f to a b | sed 's/ <a@b>//' | cmp - wanted
}

# bats test_tags=once
@test "so may its parts, and the name of a file" {
    message() {
        printf 'From - Mon Jan  1 00:00:00 2001\nContent-Type: multipart/mixed; boundary=b\n\n'
        printf -- '--b\nContent-Type: text/plain; charset=%s\n\n\xe0\n\n' "$@"
        printf -- '--b--\n\n'
    }
    message "${RARE[@]::32}" >fits
    message "${RARE[@]:1}" >>fits
    for label in "${RARE[@]::32}" "${RARE[@]:1}"; do
        in_charset "$label" && echo
    done >wanted
    exits 0 '^$' bodydecode -t fits | cmp - wanted
    exits 0 '^$' bodydecode -tx text/plain fits | cmp - wanted
    exits 0 '^$' bodydecode fits | bodydecode -t | cmp - wanted
    message "${RARE[@]}" >over
    exits 1 'limit of 32' bodydecode over >got
    same "$(grep -ac 'charset=UTF-8' got)" 32
    tail -n 7 got | cmp - <(tail -n 7 over)
    exits 1 'limit of 32' bodydecode -t over >got
    exits 1 'limit of 32' bodydecode -tx text/plain over >got
    printf 'Content-Type: a/b; name="%s"\n\nx\n' "$(printf '=?%s?q?=E0?=' "${RARE[@]}")" >named
    for tool in bodydecode 'hdrdecode -rm'; do
        # shellcheck disable=SC2086 # It has options.
        exits 1 'limit of 32' $tool named | cmp - named
    done
    exits 1 'limit of 32: left out' bodydecode -l named | cmp - /dev/null
}
