#!/bin/bash
# bigmul-mpi gives the bytes of bigmul --raw, or else one message and no file.
. "$srcdir/tests/mpi/common.sh"
out=$work/out
mkdir "$out"

head -c 1500003 /dev/urandom >"$work/long"
head -c 900001 /dev/urandom >"$work/a name: with a colon"
head -c 5 /dev/urandom >"$work/short"
: >"$work/empty"

# agrees RANKS A B [OPTION...]
agrees() {
    ./bigmul --raw "@$work/$2" "@$work/$3" -o "$work/expected"
    on_ranks "$1" ./bigmul-mpi --quiet "$work/$2" "$work/$3" -o "$out/product" "${@:4}"
    cmp "$work/expected" "$out/product"
}
agrees 3 long 'a name: with a colon' --threads 2
agrees 2 long long
agrees 3 short short

# Names that MPI's own files cannot have. Nothing is made beside the files, even for a moment.
(
    command=$PWD/bigmul-mpi long=$(printf 'n%.0s' {1..255})
    deep=$(printf "$long/%.0s" {1..12})
    mkdir -p "$work/names/$deep" "$work/names/inputs"
    cd "$work/names"
    for name in a "$deep$long" -x 'ufs:%s *' $'число\n'; do
        cp "$work/short" "./$name"
        on_ranks 2 "$command" --quiet -o "$name" -- "$name" "$name"
        cmp "$work/expected" "./$name"
    done
    cp "$work/short" inputs
    touch -d 2001-01-01 inputs
    on_ranks 2 "$command" --quiet inputs/short inputs/short -o p
    prints 2001 date -r inputs +%Y
)

# refuses MESSAGE COMMAND...: on three ranks, and the old product stays.
refuses() {
    on_ranks 3 "${@:2}" 2>"$work/said" && fail "${*:2}: no failure"
    [ "$(grep -c bigmul-mpi: "$work/said")" = 1 ] || fail "${*:2}: $(cat "$work/said")"
    grep -q "$1" "$work/said" || fail "${*:2}: $(cat "$work/said")"
    cmp "$work/expected" "$out/product"
    prints product ls -A "$out"
}
refuses 'missing: No such file' ./bigmul-mpi "$work/long" "$work/missing" -o "$out/product"
refuses 'is empty' ./bigmul-mpi "$work/empty" "$work/long" -o "$out/product"
refuses 'not a regular file' ./bigmul-mpi "$work" "$work/long" -o "$out/product"
refuses 'not a regular file' ./bigmul-mpi "$work/long" "$work/long" -o /dev/null
refuses 'No such file' ./bigmul-mpi "$work/long" "$work/long" -o "$out/nowhere/product"
refuses 'unknown option' ./bigmul-mpi --fast "$work/long" "$work/long" -o "$out/product"
refuses 'has to name a file' ./bigmul-mpi "$work/long" "$work/long"

# Together they are beyond the limit. Should the ranks start to read, ulimit saves the machine's memory.
truncate -s 129G "$work/half"
refuses 'too large' bash -c 'ulimit -v 8000000; exec "$@"' - ./bigmul-mpi "$work/half" "$work/half" -o "$out/product"

# A limit on the size of files stands in for a full disk: at once, and then only for the last rank's writing.
truncate -s 12M "$work/large"
# shellcheck disable=SC2016
limited='[ "${OMPI_COMM_WORLD_RANK:-$PMI_RANK}" != "$0" ] || ulimit -f 20000; exec "$@"'
refuses 'File too large' bash -c "$limited" 0 ./bigmul-mpi --quiet "$work/large" "$work/large" -o "$out/product"
refuses product: bash -c "$limited" 2 ./bigmul-mpi --quiet "$work/large" "$work/large" -o "$out/product"

prints 1 grep -c usage: <(on_ranks 2 ./bigmul-mpi --help)

truncate -s 64M "$work/large"
BIGMUL_KERNEL=portable on_ranks 2 ./bigmul-mpi "$work/large" "$work/large" -o "$out/product" 2>"$work/said"
grep -q '#.*\] .*%' "$work/said" || fail 'no progress'
