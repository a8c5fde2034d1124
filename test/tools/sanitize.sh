#!/usr/bin/env bash
# sanitize.sh address|thread OUTPUT BUILD-ARGS...: builds a program whose own code and runtime are
# both instrumented. `address` includes LSan and, for the runtime, UBSan. With no BUILD-ARGS, the
# program is the LLVM IR on standard input.
set -euo pipefail
kind=$1 output=$2
shift 2
flags=-fsanitize=$kind
[[ $kind == thread ]] || flags+=,undefined

if (($#)); then ltn build --emit=llvm-opt "$@"; else cat; fi |
  "$LTN_CXX" -Wno-override-module -x ir - -x none "$flags" -mllvm "-force-attribute=sanitize_$kind" \
    --ld-path="$LTN_LLD" "$LTN_BUILD/test/libltn_runtime_$kind.a" -lgmp -lpcre2-8 -lpcre2-16 -lz -lzstd -o "$output"
