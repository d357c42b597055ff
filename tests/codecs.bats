#!/usr/bin/env bats
# The four codec filters beside independent tools, on more than one read's worth of data.
load helpers

setup_file() {
    noise 700001 >"$BATS_FILE_TMPDIR/noise"
}

@test "b64enc writes what GNU base64 does, and b64dec reads it" {
    data=$BATS_FILE_TMPDIR/noise
    for width in 0 1 7 64 76 2000; do
        base64 -w $width "$data" >wanted
        for kernel in $(kernels); do
            MIMECODEC_KERNEL=$kernel b64enc -w $width "$data" | cmp - wanted
            MIMECODEC_KERNEL=$kernel b64dec --strict wanted | cmp - "$data"
        done
    done
}

@test "the URL alphabet comes back with no option, on each kernel" {
    for kernel in $(kernels); do
        MIMECODEC_KERNEL=$kernel python3 "$TESTS/properties/url_alphabet.py" | report
    done
}

@test "Python reads what qpenc writes, and qpdec reads what Perl writes" {
    data=$BATS_FILE_TMPDIR/noise
    perl -MMIME::QuotedPrint -0777 -pe '$_ = encode_qp $_' "$data" >encoded
    for kernel in $(kernels); do
        MIMECODEC_KERNEL=$kernel qpenc "$data" | python3 -m quopri -d | cmp - "$data"
        MIMECODEC_KERNEL=$kernel qpdec --strict encoded | cmp - "$data"
    done
}

@test "a defect far into the input has its line" {
    { repeat 30000 $'Zm9vYmFyZm9v\r\n' && echo '!=x'; } >damaged
    for kernel in $(kernels); do
        export MIMECODEC_KERNEL=$kernel
        exits 1 'damaged:30001: skipped' b64dec damaged >/dev/null
        exits 0 'damaged:30001: copied' qpdec damaged >/dev/null
    done
}

@test "soft breaks copy a first CRLF only within 64 KiB" {
    same "$({ repeat 65534 a && printf '\r\n'; } | qpenc | grep -cv $'\r$')" 0
    same "$({ repeat 65535 a && printf '\r\n'; } | qpenc | grep -c $'\r$')" 1
}

@test "4096 blanks are padding, and 4097 are data" {
    same "$(printf 'a%4096s\nb' '' | qpdec)" $'a\nb'
    same "$(printf 'a%4097s\nb' '' | qpdec)" "$(printf 'a%4097s\nb' '')"
}

@test "each file is a stream of its own" {
    printf f >one
    same "$(printf fo | b64enc one - one)" $'Zg==\nZm8=\nZg=='
}

@test "the default kernel is the best that the CPU has" {
    best=scalar
    grep -qw asimd /proc/cpuinfo && best=neon
    grep -qw avx2 /proc/cpuinfo && best=avx2
    grep -qw avx512_vbmi2 /proc/cpuinfo && best=avx512
    same "$(qpdec --version | sed -n 's/^kernel: //p')" $best
    same "$(kernels | sed -n '1p; $p')" "$best"$'\nscalar'
}
