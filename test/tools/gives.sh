#!/usr/bin/env bash
# gives.sh EXPECTED PROGRAM ARGS...: checks what a program prints with -l, in the evaluator, at -O0
# and at -O2.
set -euo pipefail
expected=$1 program=$2
shift 2
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT

for level in eval -O0 -O2; do
  if [[ $level == eval ]]; then
    got=$(ltn eval -c "$program" -l "$@")
  else
    ltn build "$level" -c "$program" -o "$folder/program"
    got=$("$folder/program" -l "$@")
  fi
  if [[ $got != "$expected" ]]; then
    echo "$program ($level): wanted $expected, got ${got:0:300}" >&2
    exit 1
  fi
done
