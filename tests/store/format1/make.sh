#!/bin/sh
# make.sh PROGRAM   makes the states in this folder with a build of commit 9d6a468, which writes format 1.
# Both have the first 1,000 lines of streams/contacts.txt. One run ended in order, and the other was
# killed, which left its journal in the file.
set -eu
program=$(realpath "$1")
folder=$(realpath "$(dirname "$0")")
cd "$(mktemp -d)"
head -n 1000 "$folder/../../../streams/contacts.txt" >log
set -- stream --window 1d -p triangle -p cycle4 --measures f1,f2,f3 --census 3 log

"$program" "$@" --state closed.db >/dev/null
timeout --signal KILL 3 "$program" "$@" --state killed.db --follow >/dev/null || true
for state in closed killed; do gzip -9n <$state.db >"$folder/$state.db.gz"; done
