#!/usr/bin/env bash
# fuzz.sh BUILD TARGET CORPUS FLAGS...: runs a fuzzer from the seeds in test/fuzz/TARGET.seeds, which
# has one on each line, with escapes as for printf.
set -euo pipefail
build=$1 target=$2 corpus=$3
shift 3
mkdir -p "$corpus"
number=0
while IFS= read -r seed; do
  number=$((number + 1))
  printf '%b' "$seed" >"$corpus/seed$number"
done <"$(dirname "$0")/../fuzz/$target.seeds"
# Leaks are looked for at the end only. Until then the runtime's caches hold values, whose tagged
# pointers the checker cannot follow.
exec "$build/bin/fuzz-$target" "$corpus" -artifact_prefix="$corpus/" -max_len=600 -timeout=120 \
  -detect_leaks=0 "$@"
