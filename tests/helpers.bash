# Loaded by every bats file. Each test runs in an empty folder, with the built commands on PATH.
bats_require_minimum_version 1.5.0

TESTS=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=${TESTS%/*}
BUILD=${BUILD:-$TOP/build}
LACKING=${LACKING:-}
# shellcheck disable=SC2034
COMMANDS=(b64dec b64enc bodydecode bodyencode hdrdecode hdrencode qpdec qpenc)
export PATH=$BUILD/bin:$BUILD/tests:$BUILD/peers:$PATH PYTHONPATH=$TESTS/oracle
export LC_ALL=C PYTHONDONTWRITEBYTECODE=1 PYTHONUTF8=1
unset MIMECODEC_KERNEL MAKEFLAGS MAKELEVEL

setup() {
    set -o pipefail
    cd "$BATS_TEST_TMPDIR" || return
}

# same GOT WANTED
same() {
    [[ $1 == "$2" ]] || {
        printf 'got:    %.2000s\nwanted: %.2000s\n' "$1" "$2" >&2
        return 1
    }
}

# exits STATUS PATTERN COMMAND...: check the status and standard error, and pass the output on.
exits() {
    local got=0 errors=$BATS_TEST_TMPDIR/errors

    "${@:3}" 2>"$errors" || got=$?
    if [[ $got != "$1" || ! $(<"$errors") =~ $2 ]]; then
        echo "${*:3}: exit $got, not $1, or no /$2/ in: $(<"$errors")" >&2
        return 1
    fi
}

# Show what a property has judged, also when it passes.
report() {
    sed 's/^/# /' >&3
}

# The kernels that this CPU runs. scalar is not asked about, so that a loop over them always runs.
kernels() {
    local name

    for name in avx512 avx2 neon; do
        if MIMECODEC_KERNEL=$name b64enc --version >/dev/null 2>&1; then
            echo "$name"
        fi
    done
    echo scalar
}

# repeat COUNT TEXT
repeat() {
    perl -e 'print $ARGV[1] x $ARGV[0]' -- "$1" "$2"
}

# sample TOOL COUNT: lines of text that the tool takes without a warning.
sample() {
    [[ $1 != body* ]] || printf 'To: a\n\n'
    repeat "$2" $'text\n'
}

# confined COMMAND...: run it in 64 MiB of address space.
confined() (
    ulimit -v 65536
    exec "$@"
)

# noise SIZE: the same random bytes every time.
noise() {
    perl -e 'srand 1; print pack "C*", map rand 256, 1 .. $ARGV[0]' "$1"
}

# cases TABLE...: those named in the file $LACKING need a charset that this iconv lacks.
cases() {
    local table lacking='' status=0

    [[ -z $LACKING ]] || lacking="^($(grep -v '^#' "$LACKING" | paste -sd '|'))\$"
    for table; do
        run-cases "$TESTS/cases/$table.tsv" "$lacking" || {
            echo "failed: $table.tsv"
            status=1
        }
    done
    return $status
}

all_cases() {
    local tables=("$TESTS"/cases/*.tsv)

    tables=("${tables[@]##*/}")
    cases "${tables[@]%.tsv}"
}

# recipe PAGE NAME: the display that the page's source marks with this name.
recipe() {
    python3 "$TESTS/manual/displays.py" "$TOP/man/$1" "$2"
}

# members HEADER: "type member" for each member of each structure.
members() {
    perl -0ne 's{/\*.*?\*/}{}gs;
        while (/struct (\w+) \{(.*?)\}/gs) {
            my ($type, $body) = ($1, $2);
            $body =~ s/\(\*(\w+)\)\(.*?\)/$1/gs;
            print "$type $_\n" for $body =~ /(\w+)[,;]/g;
        }' "$1"
}
