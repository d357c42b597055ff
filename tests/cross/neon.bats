#!/usr/bin/env bats
# An AArch64 build, under qemu-user.
load ../helpers

@test "NEON is the default kernel" {
    qemu-aarch64 "$BUILD/bin/b64enc" --version | grep -x 'kernel: neon'
}

@test "the NEON kernels agree with the portable code" {
    for codec in b64enc b64dec qpenc qpdec; do
        qemu-aarch64 "$BUILD/tests/kernels" $codec 1000
    done
    qemu-aarch64 "$BUILD/tests/scanning"
    qemu-aarch64 "$BUILD/tests/messages" parser 300
    qemu-aarch64 "$BUILD/tests/messages" bodydecode 1000
}

@test "the commands pass their cases, where char is unsigned" {
    for tool in "${COMMANDS[@]}"; do
        printf '#!/bin/sh\nexec qemu-aarch64 "%s" "$@"\n' "$BUILD/bin/$tool" >"$tool"
        chmod +x "$tool"
    done
    # The cross C library has no charsets, so only rows that need none are run.
    LACKING=$TESTS/cross/neon-lacks.txt PATH=$PWD:$PATH \
        cases base64 quoted-printable addresses dates input-modes mailboxes
}

@test "JSON is escaped without SSE2, at each place in a block" {
    for ((i = 0; i < 70; i++)); do
        printf '%*s"é\\\t|\n' $i ''
    done >text
    { printf 'To: a\n\n' && cat text; } | qemu-aarch64 "$BUILD/bin/bodydecode" -j | jq -j .text |
        cmp - text
}
