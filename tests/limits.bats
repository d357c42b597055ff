#!/usr/bin/env bats
# Huge and hostile input in 64 MiB of address space. `make bench-limits` shows the times.
load helpers

confined() (
    ulimit -v 65536
    exec "$@"
)

@test "a gigabyte passes through all six" {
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
    same "$(repeat 2000000 $'X: \xe9\n' | confined hdrdecode -qm | uniq -c)" '2000000 X: é'
}

@test "hostile fields just under 1 MiB" {
    for field in Subject To References Content-Type; do
        for piece in '=?utf-8?q?a ' '=?' '"\"' '(é' '<(@[' 'é:a@b,' ';a=b' ';name*1=é' \
            ' =?koi8-r?q?=B0?= =?gb2312?q?=B0=A1?= =?iso-2022-jp?b?GyRC?='; do
            printf '%s: é %s\nX: last\n\nbody\n' $field \
                "$(repeat $((1048000 / ${#piece})) "$piece")" >mail
            confined hdrdecode -qm mail | tail -n 3 | cmp - <(tail -n 3 mail)
            same "$(confined hdrdecode -qj mail | jq -r .name)" "$field"$'\nX'
            status=0
            confined hdrencode -m mail >got 2>/dev/null || status=$?
            tail -n 3 got | cmp - <(tail -n 3 mail)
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
