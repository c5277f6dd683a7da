#!/bin/bash
# bigmul_mpi_mul, with its assertions on.
. "$srcdir/tests/mpi/common.sh"
[ -x tests/mpi/checked ] || skip 'no GMP or libtommath'

for ranks in 1 2 3 5 8; do
    on_ranks $ranks tests/mpi/checked || fail "on $ranks ranks"
done
