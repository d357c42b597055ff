#!/usr/bin/env bash
# run.sh FOLDER SECONDS TARGET: fuzz one target, from our seeds and what earlier runs found.
# FUZZ_SEED fixes the random choices.
set -eu
here=$(dirname "$0")
folder=$1 seconds=$2 target=$3
corpus=$folder/corpus/$target
log=$folder/$target.log

mkdir -p "$corpus"
count=0
while IFS=$'\t' read -r targets bytes; do
    [[ ,$targets, == *,$target,* ]] || continue
    count=$((count + 1))
    printf %b "$bytes" >"$corpus/seed-$count"
done <"$here/seeds.txt"

if ! "$folder/$target" -max_total_time="$seconds" -max_len=6000 -timeout=10 -seed="${FUZZ_SEED:-0}" \
    -dict="$here/words.dict" -artifact_prefix="$folder/$target-" "$corpus" >"$log" 2>&1; then
    grep -v '^#[0-9]' "$log" | tail -n 40
    exit 1
fi
echo "$target: $(grep '^Done' "$log")"
