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

@test "the interface keeps its contracts" {
    "$BUILD/tests/interface"
}
