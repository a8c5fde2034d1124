#!/usr/bin/env bash
# loops.sh PROGRAM: counts what is left in the first version of the fused IR, as in
#     M*2F>2;Σ  loops=1 lists=0
# A loop that only prints a finished List is not counted, nor is the List around a lone result.
set -euo pipefail
ltn build --emit=fused -c "$1" | program=$1 awk '
  /^$/ { done = 1 }
  done { next }
  /(^| )pipeline/ { loops++; pipeline = NR }
  /^ *sink print/ && NR == pipeline + 2 { loops-- }
  /^ *sink collect/ || (/^ *%[a-z0-9]+: List.* = / && !/ = (pipeline|wrap|guard|switch|item|at|first|last)/) { lists++ }
  END { printf "%s  loops=%d lists=%d\n", ENVIRON["program"], loops, lists }'
