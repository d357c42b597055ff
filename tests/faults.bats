#!/usr/bin/env bats
# A failing system gives the right output, or an error and status 2. See faults/wrappers.c.
load helpers

@test "a full disk" {
    for tool in "${COMMANDS[@]}"; do
        sample "$tool" 20000 >text
        exits 2 "^$tool: cannot write: No space" "$tool" text >/dev/full
        exits 2 'cannot write' "$tool" --help >/dev/full
        size=$("$tool" text | wc -c)
        FAULT_WRITE=$((size - 1)) exits 2 'No space' "$BUILD/faulty/$tool" text >/dev/null
    done
}

@test "a closed standard output or input" {
    for tool in "${COMMANDS[@]}"; do
        sample "$tool" 1 >text
        exits 2 'cannot write' sh -c "exec $tool text >&-"
        exits 2 "^$tool: -: " sh -c "exec $tool <&-"
    done
}

@test "no saved file takes the place of a closed descriptor" {
    printf 'Content-Type: a/b; name=a\nContent-Transfer-Encoding: base64\n\neAo=\n-- \nfooter\n' >mail
    for closed in '<&-' '>&-' '2>&-' '<&- >&-' '<&- 2>&-' '>&- 2>&-' '<&- >&- 2>&-'; do
        for input in 'mail' '- mail' '<mail'; do
            rm -rf saved && mkdir saved
            run sh -c "exec bodydecode -d saved $input $closed"
            [[ $input$closed == '<mail<'* ]] || same "$(<saved/a)" x
            [[ " $closed" != *' >'* ]] || same "$status" 2
        done
    done
}

@test "a closed pipe ends a command quietly" {
    python3 "$TESTS/faults/descriptors.py" closed_pipe
}

@test "non-blocking descriptors" {
    python3 "$TESTS/faults/descriptors.py" non_blocking
}

@test "what is decided is written before a read that waits" {
    python3 "$TESTS/faults/descriptors.py" streaming
}

@test "every case, with interrupted and one-byte reads and writes" {
    # qpdec looks for a header only in what its first read brings, so these rows get no hint.
    {
        cat "${LACKING:-/dev/null}"
        grep -P '^[^\t]*\tqpdec.*\t(hdr|body)decode$' "$TESTS/cases/files.tsv" | cut -f 1
    } >hints
    LACKING=hints PATH=$BUILD/faulty:$PATH FAULT_DRIP=1 all_cases
}

@test "a missing file is reported, and the rest go on" {
    for tool in "${COMMANDS[@]}"; do
        sample "$tool" 1 >text
        exits 2 "^$tool: none: No such" "$tool" none text >got
        "$tool" text | cmp - got
    done
}

@test "a read that fails midway" {
    for tool in "${COMMANDS[@]}"; do
        sample "$tool" 100 >text
        FAULT_READ=50 exits 2 "^$tool: text: I(nput)?/[Oo]" "$BUILD/faulty/$tool" text >/dev/null
    done
    FAULT_READ=50 exits 2 text: "$BUILD/faulty/hdrencode" -f Subject text >got
    [ ! -s got ]
}

@test "each allocation fails in turn" {
    PATH=$BUILD/faulty:$PATH python3 "$TESTS/faults/allocations.py"
}

@test "an iconv with no charsets" {
    export PATH=$BUILD/faulty:$PATH FAULT_ICONV=1
    printf 'To: =?l1?q?=80?= =?utf-8?q?=C3=A9?= <a@b>\nSubject: =?koi8-r?q?=DE?=\n' >mail
    exits 0 "mail:2: unknown charset 'KOI8-R'" hdrdecode -m mail >got
    same "$(<got)" $'To: €é <a@b>\nSubject: =?koi8-r?q?=DE?='
    exits 2 "--fallback 'koi8-r': unknown charset" hdrdecode --fallback koi8-r mail
    exits 2 "-c 'koi8-r': unknown charset" hdrencode -c koi8-r mail
    same "$(hdrencode -c latin1 -s café)" '=?ISO-8859-1?Q?caf=E9?='
}

@test "without room for a large part, a rewrite copies it and fails" {
    { printf 'Content-Type: text/plain; charset=latin1\n\n' && repeat 1200000 $'caf\xe9\n'; } >mail
    for tool in bodydecode bodyencode; do
        TMPDIR=none exits 2 'cannot keep a large part in none' $tool mail >got
        cmp got mail
        # A limit on the size of files fills the scratch file as a full disk would, in mid-write.
        TMPDIR=. exits 2 'cannot keep a large part' sh -c "ulimit -f 999; exec $tool mail" |
            cmp - mail
    done
    TMPDIR=none exits 2 'cannot keep' bodyencode -a mail mail >/dev/null
    TMPDIR=none exits 2 'cannot keep' bodydecode -t mail >got
    same "$(uniq -c got)" '1200000 café'
    same "$(ls)" $'errors\ngot\nmail'
}

@test "a pipe is read to its end" {
    # With pipefail, a writer that met a closed pipe would fail each of these.
    { printf 'To: a\n\n' && head -c 5000000 /dev/zero; } | hdrdecode -f to
    { printf 'Zg==\n-- \n' && head -c 5000000 /dev/zero; } | b64dec
    { printf 'To: a\n\n' && head -c 5000000 /dev/zero; } | exits 1 'no part matches' bodydecode -x 2
    repeat 5000000 a | exits 1 '1 MiB' hdrencode -f Subject
}
