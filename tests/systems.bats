#!/usr/bin/env bats
# The commands where the system behaves as macOS and the BSDs do. See systems/mocks.c.
load helpers

PATH=$BUILD/mocked:$PATH

# saved NAME...: save a part for each name, with its number as its text, and print the files' names.
saved() {
    local number=0 name

    rm -rf saved && mkdir saved
    {
        printf 'Content-Type: multipart/mixed; boundary=b\n\n'
        for name; do
            printf -- '--b\nContent-Type: a/b; name="%s"\n\n%s\n' "$name" $((++number))
        done
        echo --b--
    } >mail
    bodydecode -d saved mail | cut -d / -f 2 | paste -sd ' '
}

# bats test_tags=once
@test "every case" {
    all_cases
}

@test "a Maildir is read, though its directory can be" {
    mkdir -p box/cur/folder
    printf 'Subject: s\n\ntext\n' >box/cur/1
    same "$(hdrdecode -f subject box)$(bodydecode -t box)" stext
    for tool in hdrdecode hdrencode bodydecode bodyencode; do
        $tool box | cmp - box/cur/1
    done
}

@test "a directory's entries are never taken for data" {
    mkdir folder
    for tool in "${COMMANDS[@]}"; do
        if [[ $tool == hdr* || $tool == body* ]]; then
            exits 0 '^$' "$tool" folder folder | cat
        else
            exits 2 "^$tool: folder: Is a directory" "$tool" folder
            exits 2 "^$tool: folder: Is a dir.*: folder: Is a dir" "$tool" folder folder | cat
        fi
        exits 2 "^$tool: -: Is a directory$" "$tool" <folder
    done >got
    {
        exits 2 "-a 'folder': Is a directory" bodyencode -t -a folder /dev/null
        exits 2 "-A 'folder': Is a directory" bodyencode -t -A a=folder /dev/null
        exits 2 "-A '-': Is a directory" bodyencode -t -A a=- /dev/null <folder
    } >>got
    [ ! -s got ]
}

@test "among many files, those that are empty, hold a NUL or are pipes are read whole" {
    touch empty
    printf 'a\0b' >nul
    repeat 100000 abc >text
    ln -s /dev/stdin pipe
    echo a | b64enc empty nul text pipe | cmp - <(echo YQBi && base64 text && echo YQo=)
}

@test "a part whose name is refused is saved under its number, whatever the error" {
    for error in EILSEQ EINVAL ENOENT EPERM; do
        MOCK_REFUSED=$'\xf0:' MOCK_ERROR=$error exits 0 "refuses the name '🫩.pdf' .*as part-1.pdf$" \
            saved 🫩.pdf a.txt a:b.tar.gz 🫩 🫩.é 'a.b:c' '🫩.2 of 3' 🫩. "🫩.$(repeat 64 x)" >got
        same "$(<got)" 'part-1.pdf a.txt part-3.gz part-4 part-5 part-6 part-7 part-8 part-9'
        same "$(cd saved && xargs cat <../got)" 123456789
    done
}

@test "so is one whose name is too long, alone or with a number" {
    name=$(repeat 139 a).pdf
    MOCK_NAME_MAX=143 exits 0 'too long.*as part-2.pdf$' saved "$name" "$name" "b$name" >got
    same "$(<got)" "$name part-2.pdf part-3.pdf"
}

@test "a part's number replaces no file, and if that name is refused too, it is an error" {
    MOCK_REFUSED=: exits 0 refuses saved part-2.pdf :.pdf >got
    same "$(<got): $(cat saved/part-2.pdf saved/part-2-1.pdf)" 'part-2.pdf part-2-1.pdf: 12'
    MOCK_REFUSED=p exits 2 '^[^:]*: mail: cannot save saved/a.pdf: [^:]*$' saved a.pdf b.txt >got
    same "$(<got)" b.txt
}

@test "without a UTF-8 locale, -x says what it cannot do" {
    saved über.PDF
    export MOCK_NO_LOCALE=1
    exits 0 "only ASCII's letter case" bodydecode -x 'über.pdf' mail >got
    exits 0 '^$' bodydecode -x '*BER.pdf' mail >>got
    same "$(<got)" 11
}

@test "a terminal is attached with its first byte" {
    python3 "$TESTS/faults/descriptors.py" attached_terminal
}

@test "no spelling of HZ8 reaches iconv" {
    for label in {,x-}{h,H}{z,Z}{,-,_}8{,//IGNORE}; do
        printf 'Subject: =?%s?q?=E9?=\nContent-Type: text/plain; charset="%s"\n\n\xe9\n' \
            "$label" "$label" >mail
        exits 0 'unknown charset' hdrdecode mail | cmp - mail
        exits 0 'unknown charset' bodydecode mail | cmp - mail
        exits 2 'unknown charset' hdrdecode --fallback "$label" mail
    done
}

@test "no option is said to need a value that it does not take" {
    for tool in "${COMMANDS[@]}"; do
        mapfile -t options < <("$tool" --help | sed -nE 's/^  .{4}(--[a-z-]+)  .*/\1/p')
        ((${#options[@]} > 2))
        for option in "${options[@]}" --help --quiet --version; do
            exits 2 "^$tool: $option takes no value" "$tool" "$option=x"
        done
    done
    exits 2 '--wrap needs a value' b64enc --wrap
}

@test "mime.types is found in the place of each system" {
    touch a.ext
    for place in etc usr/local/etc usr/pkg/etc etc/apache2 usr/share/misc; do
        rm -rf root && mkdir -p root/{etc,$place}
        echo 'text/x-other other' >root/etc/mime.types
        printf '# ext\napplication/x-found\t\tone ext\n' >root/$place/mime.types
        same "$(MOCK_ROOT=root bodyencode -t -a a.ext /dev/null | bodydecode -lx 2 | cut -f 2)" \
            application/x-found
    done
}

@test "what iconv substitutes is neither read nor written as a character" {
    python3 "$TESTS/charsets/sweep.py" writing
    exits 0 'U\+FFFD' hdrdecode -s '=?iso-8859-3?q?=A5=A1?= =?euc-kr?q?=A5=AB?=' >got
    same "$(<got)" $'\xef\xbf\xbdĦ\xef\xbf\xbd'
}

# CP1047, an EBCDIC, is read by iconv alone, and each iconv that we test has it.
@test "a character that iconv never finishes costs one byte, and none of the text after it" {
    printf 'Content-Type: text/plain; charset=cp1047\n\n' >mail
    repeat 20000 $'\x81\xff\x82\x83\x84\x85\x86\x87\x88\x89\x91\x92' >>mail
    MOCK_ENDLESS=1 exits 0 'U\+FFFD' bodydecode -t mail >got
    cmp got <(repeat 20000 $'a\xef\xbf\xbdbcdefghijk' && echo)
}
