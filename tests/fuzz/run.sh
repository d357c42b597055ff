#!/usr/bin/env bash
# run.sh FOLDER SECONDS TARGET: fuzz one target, from its seeds and what earlier runs found.
# FUZZ_SEED fixes the random choices. FUZZ_MAX_LEN limits the size of an input; a small one, such as
# 120, tries many more of them.
set -eu
here=$(dirname "$0")
folder=$1 seconds=$2 target=$3
corpus=$folder/corpus/$target
log=$folder/$target.log

mkdir -p "$corpus"
python3 -B "$here/seeds.py" "$target" "$corpus"

if ! "$folder/$target" -max_total_time="$seconds" -max_len="${FUZZ_MAX_LEN:-6000}" -timeout=10 \
    -seed="${FUZZ_SEED:-0}" -dict="$here/words.dict" -artifact_prefix="$folder/$target-" \
    "$corpus" >"$log" 2>&1; then
    grep -v '^#[0-9]' "$log" | tail -n 40
    exit 1
fi
echo "$target: $(grep '^Done' "$log")"
