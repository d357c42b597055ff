#!/usr/bin/env bats
# A Maildir in which a mail reader is at work, and one that has the same fault in many files.
load helpers

# meanwhile COMMAND: the last lines of the messages, with a command run once they have been listed.
meanwhile() {
    mkdir -p box/{cur,new}
    { printf 'To: a\n\n' && repeat 1000000 $'filler\n'; } >box/cur/0
    for place in new/1 'cur/2:2,' new/3 cur/4:2,S; do
        printf 'To: a\n\n%s\n' "${place:4:1}" >"box/$place"
    done
    bodydecode -t box | { read -r && (cd box && sh -c "$1") && grep -vx filler | xargs; }
}

@test "messages that move to cur/, move back or get other flags are each read once" {
    meanwhile 'mv new/1 cur/1:2,S; mv cur/2:2, cur/2:2,RS; mv cur/4:2,S new/4' >got
    same "$(<got)" '1 2 3 4'
}

@test "a message that is deleted is reported, and the rest are read" {
    exits 2 'box/new/3: No such' meanwhile 'rm new/3; mv new/1 cur/1:2,' >got
    same "$(<got)" '1 2 4'
}

@test "two files of one message are both read" {
    mkdir -p box/{cur,new}
    echo 'To: a' >box/cur/1:2,S
    echo 'To: b' >box/new/1
    same "$(hdrdecode -f to box)" $'b\na'
}

@test "no message is missed or doubled while all of them are being moved" {
    mkdir -p box/{cur,new}
    perl -e 'for (1 .. 3000) { open my $f, ">", "box/new/$_" or die; print $f "X: $_\n" }'
    perl -e 'rename "box/new/$_", "box/cur/$_:2,S" or die for reverse 1 .. 3000' &
    while [ -e box/new/2900 ]; do :; done
    hdrdecode -f x box | sort -n | cmp - <(seq 3000)
    wait $!
}

# fill MAILDIR COUNT FORMAT: so many more messages, each as printf makes it.
fill() {
    mkdir -p "$1/cur"
    local first=$((101 + $(find "$1" -type f | wc -l)))

    for ((i = first; i < first + $2; i++)); do
        printf %b "$3" >"$1/cur/$i"
    done
}

# places COMMAND...: each diagnostic's file, or what stands in its place.
places() {
    { "$@" 2>&1 >/dev/null || true; } | cut -d : -f 2 | sed 's/^ //' | paste -sd ,
}

RAW='Subject: caf\xe9\nContent-Type: text/plain; charset=x-none\n\ncaf\xe9\n'
FIVE=box/cur/101,box/cur/102,box/cur/103,box/cur/104,box/cur/105
LEFT_OUT='more warnings of this kind are left out'

@test "each kind of warning stops after five files of a Maildir, and a line says so once" {
    fill box 5 "$RAW"
    same "$(places bodydecode -t box)" "$FIVE"
    fill box 200 "$RAW"
    for command in 'bodydecode -t' 'bodydecode -p' bodydecode 'hdrdecode -f subject' hdrdecode; do
        read -ra words <<<"$command"
        same "$(places "${words[@]}" box)" "$FIVE,$LEFT_OUT"
        same "$(places "${words[@]}" -q box)" ''
    done
    exits 0 "$LEFT_OUT: .*x-none" bodydecode -t box >got
    repeat 205 $'café\n' | cmp - got
}

@test "another kind of warning still comes after one has stopped" {
    fill box 20 "$RAW"
    fill box 1 'To: a\n\n\x01\n'
    same "$(places bodydecode -t box)" "$FIVE,$LEFT_OUT,box/cur/121"
}

@test "the count goes on in a second Maildir, but files that are named all get their warnings" {
    fill box 6 "$RAW"
    fill other 6 "$RAW"
    same "$(places bodydecode -t box other other/cur/101)" "$FIVE,$LEFT_OUT,other/cur/101"
    same "$(places bodydecode -t box/cur/*)" "$FIVE,box/cur/106"
}

@test "errors are printed for every file of a Maildir" {
    fill box 50 'Content-Transfer-Encoding: base64\n\nYWJjZ\n'
    same "$(places bodydecode -t box)" "$(seq -f box/cur/%g -s , 101 150)"
    exits 1 . bodydecode -t box >/dev/null
}
