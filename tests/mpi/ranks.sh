#!/bin/sh
# ranks.sh PROGRAM MPI_PROGRAM   three ranks must write what one process does, and fail as it does
set -eu
alone=$1
ranked=$2
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

# CI runs as root in a container with fewer cores than ranks. Shared memory keeps it off the network.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none OMPI_MCA_pml=ob1
launch() {
    timeout -k 5 120 mpirun --oversubscribe "$@"
}

fail() {
    echo "test-mpi: $1" >&2
    cat ./*/err >&2
    exit 1
}

# Standard output, every file and the notes, but for times, must be the same. The network comes on
# standard input, which only the first rank has.
same() {
    rm -rf one ranks && mkdir one ranks
    (cd one && "$alone" "$@" - <../graph.txt >out 2>err) || fail "failed alone: $*"
    (cd ranks && launch -n 3 "$ranked" "$@" - <../graph.txt >out 2>err) || fail "failed: $*"
    [ "$(wc -l <one/out)" -gt 1 ] || fail "no rows to compare: $*"
    sed -i 's/ in [0-9.]* s//' one/err ranks/err
    diff -r one ranks || fail "three ranks differ: $*"
    echo "same: $*"
}

# refused STATUS MESSAGE MPIRUN-ARGUMENTS...   every rank ends, and the message is given once
refused() {
    wanted=$1 message=$2 status=0
    shift 2
    launch "$@" </dev/null >ranks/out 2>ranks/err || status=$?
    [ $status = "$wanted" ] || fail "status $status where '$message' was due"
    [ "$(grep -c "$message" ranks/err)" = 1 ] || fail "'$message' is not said exactly once"
    [ ! -s ranks/out ] || fail "a failed run wrote a table"
    echo "refused: $message"
}

# Enough edges for every rank to get a share of each pass of a decomposed census.
"$alone" generate ba --nodes 200 --degree 12 --quiet >graph.txt
same census -k 4 --per-node nodes.tsv
same census -k 5 --threads 2 --orbits orbits.tsv

"$alone" generate ba --nodes 60 --degree 4 --quiet >graph.txt
same census -k 3 --directed --random 2 --random-counts random.tsv
same census -k 5 --random 20 --threads 2 --per-node nodes.tsv --random-counts random.tsv
same census -k 7 --directed --random 4 --format jsonl
same census -k 6 --method kavosh
same census -k 5 --method quatexelero --random 3
same census -k 6 --list p3
same mine -k 4 --random 7 --random-counts random.tsv --packing packing.tsv

awk '!/^#/ {print $1, $2, NR % 3 ? "up" : "down"}' graph.txt >signed.txt
mv signed.txt graph.txt
same census -k 3 --columns u,v,label --by-label
same census -k 5 --columns u,v,label --by-label --directed --top 50 --random 4 --per-node nodes.tsv
same mine -k 4 --columns u,v,label --by-label --random 4 --packing packing.tsv
"$alone" generate ba --nodes 60 --degree 4 --quiet >graph.txt

refused 1 'missing.txt' -n 3 "$ranked" census missing.txt -k 4
refused 2 'size of the subgraphs' -n 3 "$ranked" census graph.txt
refused 1 'nowhere/nodes.tsv' -n 3 "$ranked" census graph.txt -k 4 --per-node nowhere/nodes.tsv
refused 1 'rank 2: .*memory limit' -n 2 "$ranked" census graph.txt -k 6 --random 9 : \
    -n 1 "$ranked" census graph.txt -k 6 --random 9 --memory 1K

"$ranked" census graph.txt -k 4 --quiet >ranks/out
"$alone" census graph.txt -k 4 --quiet | cmp - ranks/out
echo "same: without mpirun"
