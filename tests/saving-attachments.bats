#!/usr/bin/env bats
# bodydecode -d: a file has its name only when it is whole, and never takes another's.
load helpers

# each_way TEST: run it for each way to name a file: Linux's rename, a hard link, and neither.
each_way() {
    mkdir renamed linked claimed
    "$1" renamed bodydecode
    "$1" linked "$BUILD/mocked/bodydecode"
    MOCK_NO_LINKS=1 "$1" claimed "$BUILD/mocked/bodydecode"
}

# start_saving FOLDER: leave a run in the middle of a file. Descriptor 5 gives it the rest.
start_saving() {
    mkfifo "$1.pipe"
    # A shell has its background jobs ignore SIGINT and SIGQUIT.
    env --default-signal bodydecode -d "$1" "$1.pipe" >"$1.paths" 3>&- &
    exec 5>"$1.pipe"
    printf 'Content-Type: a/b; name=a.bin\n\nthe start' >&5
    timeout 60 sh -c "until ls -A $1 | grep -q .; do sleep 0.01; done"
}

@test "an attachment that cannot be finished is removed" {
    { printf 'Content-Type: a/b; name=a.bin\n\n' && noise 300000; } >mail
    mkdir saved
    exits 2 'cannot save saved/a.bin' sh -c 'ulimit -f 100; exec bodydecode -d saved mail' >got
    FAULT_READ=200000 exits 2 mail: "$BUILD/faulty/bodydecode" -d saved mail >>got
    same "$(ls -A saved)$(<got)" ''
}

@test "a file that cannot be made is an error" {
    printf 'Content-Type: a/b; name=a.bin\n\nx\n' >mail
    exits 2 'cannot save ./a.bin' timeout -s KILL 60 sh -c 'ulimit -n 4; exec bodydecode -d . mail' \
        3>&-
}

@test "each signal that ends a run leaves no file, and SIGKILL only a hidden one" {
    ulimit -c 0
    # A sanitizer would take these for crashes of its own.
    export ASAN_OPTIONS=${ASAN_OPTIONS-}:handle_segv=0:handle_sigbus=0:handle_sigfpe=0
    for signal in ABRT ALRM BUS FPE HUP ILL INT IO PIPE PROF PWR QUIT RTMIN+1 RTMAX SEGV STKFLT \
        SYS TERM TRAP USR1 USR2 VTALRM XCPU KILL; do
        mkdir $signal
        start_saving $signal
        kill -s $signal $!
        status=0 && wait $! || status=$?
        same $status $((128 + $(kill -l $signal)))
    done
    same "$(find . -mindepth 2 -type f)" "./KILL/.mimecodec-$!-0"
}

@test "other signals do not harm the file" {
    mkdir saved
    start_saving saved
    for signal in CHLD URG WINCH XFSZ CONT; do
        kill -s $signal $!
    done
    exec 5>&-
    wait $!
    same "$(<saved/a.bin)" 'the start'
}

two_files() {
    printf 'Content-Type: multipart/mixed; boundary=b\n\n'
    printf -- '--b\nContent-Type: a/b; name=%s\n\n%s\n' a 123 b 12345
    echo --b--
}

@test "each file is on the disk before its name, its path is printed then, and the folder is last" {
    two_files | FAULT_SHOW_NAMING=1 "$BUILD/faulty/bodydecode" -d . >steps 2>&1
    same "$(paste -sd , steps)" 'fsync of 3 bytes,./a,./a,fsync of 5 bytes,./b,./b,fsync of a folder'
}

@test "a file or a name that does not reach the disk is an error" {
    mkdir file folder
    two_files | FAULT_SYNC=1 exits 2 'cannot save file/a' "$BUILD/faulty/bodydecode" -d file >got
    same "$(<got) $(ls -A file)" 'file/b b'
    two_files | FAULT_SYNC=3 exits 2 'names in folder' "$BUILD/faulty/bodydecode" -d folder
}

@test "a link that NFS made, but reports as failed, gives one file" {
    # These are EIO and EEXIST.
    for error in 5 17; do
        mkdir $error
        echo old >$error/b
        same "$(two_files | MOCK_LOST_REPLY=$error "$BUILD/mocked/bodydecode" -d $error | xargs)" \
            "$error/a $error/b-1"
        same "$(cd $error && grep -r . . | sort | xargs)" './a:123 ./b-1:12345 ./b:old'
    done
}

@test "a name that is taken while the file is written is not replaced" {
    mkdir saved
    start_saving saved
    echo other >saved/a.bin
    exec 5>&-
    wait $!
    same "$(cat saved.paths saved/a.bin saved/a-1.bin)" $'saved/a-1.bin\nother\nthe start'
}

save_among_traps() {
    echo old >"$1/a"
    ln -s ../target "$1/a-1"
    ln -s ../absent "$1/a-2"
    mkdir "$1/a-3"
    # The shell's process id becomes that of the command.
    same "$(sh -c 'ln -s ../absent "$1/.mimecodec-$$-0"; umask 027; exec "$2" -d "$1" mail' \
        sh "$1" "$2")" "$1/a-4"
    same "$(cat "$1/a" target "$1/a-4")" $'old\nold\nnew'
    same "$(stat -c '%a %h' "$1/a-4")" '640 1'
    same "$(find "$1" -type f | sort | xargs)" "$1/a $1/a-4"
    [ ! -e absent ]
}

@test "no way of naming replaces a file or follows a link, or leaves anything behind" {
    printf 'Content-Type: a/b; name=a\n\nnew\n' >mail
    echo old >target
    each_way save_among_traps
}

@test "many runs at once save each file once, in each way" {
    for run in {1..8}; do
        {
            printf 'Content-Type: multipart/mixed; boundary=b\n\n'
            seq -f $'--b\nContent-Type: a/b; name=a.txt\n\n%g\n' $((run * 100)) $((run * 100 + 99))
            echo --b--
        } >"mail$run"
    done
    check() {
        printf '%s\n' mail? | xargs -P 8 -n 1 "$2" -d "$1" | sort >paths
        find "$1" -type f | sort | cmp - paths
        xargs cat <paths | sort | cmp - <(seq 100 899)
    }
    each_way check
}

@test "a watcher of the folder sees the whole file move in" {
    { printf 'Content-Type: a/b; name=a.bin\n\n' && noise 300000; } >mail
    mkdir saved
    mkfifo ready
    inotifywait -t 60 --include a.bin --format '%e %f' saved >seen 2>ready 3>&- &
    exec 5<ready
    grep -q 'Watches established' <&5
    bodydecode -d saved mail
    wait $!
    same "$(<seen)" 'MOVED_TO a.bin'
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

# named NAME...: a multipart with a part for each of these filename parameters.
named() {
    printf 'Content-Type: multipart/mixed; boundary=b\n\n'
    printf -- '--b\nContent-Disposition: attachment; %s\n\nx\n' "$@"
    echo --b--
}

@test "a saved file stays in its folder, hides nothing and replaces nothing" {
    mkdir saved
    ln -s ../target saved/link.txt
    named 'filename="../up"' filename=.profile filename=-rf filename=link.txt 'filename=".."' \
        "filename*=utf-8''a%0A%1Bb" "filename=$(repeat 200 é).pdf" "filename=$(repeat 200 é).pdf" >mail
    same "$(bodydecode -d saved/ mail)" "$(printf 'saved/%s\n' up _profile _rf link-1.txt part-5.txt \
        $'a \xef\xbf\xbdb' "$(repeat 125 é).pdf" "$(repeat 124 é)-1.pdf")"
    same "$(find . -type f -perm /111)$(ls)" $'mail\nsaved'
}
