#!/usr/bin/env bats
# The shell patterns of -x.
load helpers

@test "many stars take no exponential time" {
    echo "Content-Type: a/b; name=$(repeat 5000 a)" >mail
    exits 1 'no part matches' bodydecode -x "$(repeat 100 '*a')b" mail
}

@test "a pattern that is too long to be matched quickly is only a name" {
    for name in "*$(repeat 255 a)" "*$(repeat 31 '[')b" "*$(repeat 6000 '[')"; do
        printf 'Content-Type: multipart/mixed; boundary=b\n\n' >mail
        printf -- '--b\nContent-Type: a/b; name="%s"\n\n%s\n' "x$name" 1 "$name" 2 >>mail
        same "$(bodydecode -qx "$name" mail)" 2
    done
    printf 'Content-Type: a/b; name=%s\n\nx\n' "$(repeat 300 a)" >mail
    same "$(bodydecode -x "*$(repeat 254 a)" mail)" x
}

@test "a pattern takes characters, in either case, whatever the locale is" {
    LC_ALL=C python3 "$TESTS/properties/letter_case.py"
}
