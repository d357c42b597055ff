#!/usr/bin/env bats
# A Maildir in which a mail reader is at work.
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
