#!/usr/bin/env bats
# The C tests of unit/. Each codec's crosses every kernel that this CPU runs with the portable
# code, over many sizes of step and against guard pages.
load helpers

@test "the base64 encoder's kernels agree, and round trips hold" {
    "$BUILD/tests/kernels" b64enc
}

@test "the base64 decoder's kernels agree" {
    "$BUILD/tests/kernels" b64dec
}

@test "the QP encoder's kernels agree, and round trips hold" {
    "$BUILD/tests/kernels" qpenc
}

@test "the QP decoder's kernels agree" {
    "$BUILD/tests/kernels" qpdec
}

@test "each kernel that the CPU has is tested, and the best is the default" {
    wanted=$(awk '/^(flags|Features)/ {
        if (/ avx512_vbmi2/) print "avx512"; if (/ avx2/) print "avx2"; if (/ asimd/) print "neon"
        print "scalar"; exit }' /proc/cpuinfo)
    same "$(kernels)" "$wanted"
    same "$(b64enc --version | sed -n 's/^kernel: //p')" "${wanted%%$'\n'*}"
}

@test "the loops that search text by vectors agree with plain ones" {
    for kernel in $(kernels); do
        MIMECODEC_KERNEL=$kernel "$BUILD/tests/scanning"
    done
}

@test "the parser's events are its input for every split, and rewriting headers passes the oracle" {
    for kernel in $(kernels); do
        MIMECODEC_KERNEL=$kernel "$BUILD/tests/messages" parser 1000 | report
    done
}

@test "decoding bodies passes the oracle, and a second run changes nothing" {
    "$BUILD/tests/messages" bodydecode | report
}

@test "so does encoding them, which leaves each leaf in 7 bits or says why not" {
    "$BUILD/tests/messages" bodyencode | report
}

@test "only a build that asks for them has assertions" {
    nm "$BUILD/bin/bodydecode" "$BUILD/lib/libmimecodec.a" >symbols
    same "$(grep -q __assert_fail symbols && echo 1)" "${ASSERTIONS:+1}"
}

@test "the interface keeps its contracts" {
    "$BUILD/tests/interface"
}

@test "a wrong call works, or gives a status" {
    "$BUILD/tests/misuse"
}

@test "each stage of a body passes a test of its own" {
    for kernel in $(kernels); do
        for stage in $("$TESTS/list-stages.sh"); do
            MIMECODEC_KERNEL=$kernel "$BUILD/tests/stages" "$stage"
        done
    done
    "$BUILD/tests/stages" html
}

@test "a short program attaches a file as bodyencode does" {
    echo 'Grüße' >März.txt
    for draft in "$TESTS"/manual/samples/*.eml; do
        "$BUILD/tests/attach" März.txt <"$draft" >got
        bodyencode -a März.txt "$draft" | cmp - got
        bodydecode -x März.txt got | cmp - März.txt
    done
}
