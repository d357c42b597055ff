#!/usr/bin/env bash
# check-quick.sh BUILD: every case table and the C tests, with fewer random rounds.
# Keep this to bash 3.2 and to the tools that macOS and the BSDs come with.
set -u -o pipefail
tests=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
export PATH=$build/bin:$PATH LC_ALL=C
unset MIMECODEC_KERNEL
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch" || exit
passed=0 failed=0 left_out=

# need CASES REASON COMMAND: if the command fails, leave out the cases that match this expression.
need() {
    if ! bash -c "$3" >/dev/null 2>&1 </dev/null; then
        echo "ok # skip the cases that need $2"
        left_out+=${left_out:+|}$1
    fi
}

# check TITLE COMMAND...
check() {
    if "${@:2}" >log 2>&1 </dev/null; then
        passed=$((passed + 1))
        echo "ok $1"
        sed -n 's/^left out/# &/p' log
    else
        failed=$((failed + 1))
        echo "not ok $1"
        sed 's/^/# /' log
    fi
}

stages() {
    for stage in $(sh "$tests/list-stages.sh") html; do
        "$build/tests/stages" "$stage" || return
    done
}

attach() {
    echo 'Grüße' >notes.txt &&
        "$build/tests/attach" notes.txt <"$tests/manual/samples/message.eml" >got &&
        bodydecode -x notes.txt got | cmp - notes.txt
}

need ' jq ' 'jq, to read JSON' 'echo 1 | jq .'
need /dev/full '/dev/full' '[ -c /dev/full ]'
need /dev/fd/ '/dev/fd' 'cat /dev/fd/0'
need "touch [$]'" 'a file name that is not UTF-8' "touch $'\xe9'"
need 'a[.]EPUB' 'a mime.types that knows EPUB' \
    'cat /{etc,usr/{local,pkg}/etc,etc/apache2,usr/share/misc}/mime.types | grep epub'
need 'UTF-7$' 'an iconv that reads UTF-7' '! hdrdecode -s =?utf-7?q?+AOk-?= 2>&1 | grep lacks'
need ' -c gb' 'an iconv that writes the Chinese charsets' 'hdrencode -c gb18030 -s a'

for table in "$tests"/cases/*.tsv; do
    check "${table##*/}" "$build/tests/run-cases" "$table" "$left_out"
done
for codec in b64enc b64dec qpenc qpdec; do
    check "the kernels of $codec" "$build/tests/kernels" $codec 300
done
for kernel in avx512 avx2 neon scalar; do
    export MIMECODEC_KERNEL=$kernel
    [ $kernel = scalar ] || b64enc --version >/dev/null 2>&1 || continue
    check "scanning with $kernel" "$build/tests/scanning"
    check "the parser with $kernel" "$build/tests/messages" parser 300
done
unset MIMECODEC_KERNEL
check 'decoding bodies' "$build/tests/messages" bodydecode 1000
check 'encoding bodies' "$build/tests/messages" bodyencode 1000
check 'the stages of a body' stages
check 'the interface' "$build/tests/interface"
check 'wrong calls' "$build/tests/misuse"
check 'attaching with the library' attach

echo "quick: $passed passed, $failed failed"
((failed == 0))
