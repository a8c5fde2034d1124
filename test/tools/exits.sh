#!/bin/sh
# exits.sh STATUS COMMAND...: runs the command, and fails unless it ends with that status and writes
# nothing to standard output. Its standard error becomes this script's output.
wanted=$1
shift
{ output=$("$@" 2>&3); } 3>&1
status=$?
if [ "$status" != "$wanted" ] || [ -n "$output" ]; then
  echo "wanted status $wanted and no output; got status $status and: $output" >&2
  exit 1
fi
