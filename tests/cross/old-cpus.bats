#!/usr/bin/env bats
# The ordinary x86-64 build on CPUs that lack some of its kernels, under qemu-user.
load ../helpers

@test "an older CPU gets a kernel that it can run" {
    b64enc=$BUILD/bin/b64enc
    same "$(qemu-x86_64 -cpu Nehalem "$b64enc" -V | tail -n 1)" 'kernel: scalar'
    same "$(qemu-x86_64 -cpu Haswell "$b64enc" -V 2>/dev/null | tail -n 1)" 'kernel: avx2'
    MIMECODEC_KERNEL=avx2 exits 2 'lacks it' qemu-x86_64 -cpu Nehalem "$b64enc" /dev/null
}
