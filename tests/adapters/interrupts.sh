#!/bin/bash
# A GMP program may jump out of a call from a signal handler.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
need_vector_kernel

$CC -O2 "$programs/gmp-memory.c" -lgmp -o "$work/memory"
env "$preload" "$work/memory"

$CC -O2 "$programs/gmp-jumps.c" -lgmp -o "$work/jumps"
jumps() {
    counted timeout 300 env "$preload" "$@"
    was_taken mpn_mul
}
jumps "$work/jumps" 20000 1000 60 default one
jumps "$work/jumps" 20000 1000 60 given one
jumps BIGMUL_THREADS=2 "$work/jumps" 200 200000 5000 given several
jumps BIGMUL_THREADS=2 "$work/jumps" 30 200000 5000 default several # each leaks some megabytes

other_jumps() {
    counted timeout 300 env "$preload" "$@" arithmetic
    was_taken mpn_tdiv_qr mpn_sqrtrem mpn_get_str mpn_set_str mpz_powm mpz_powm_sec
}
other_jumps "$work/jumps" 600 2500 600 default one
other_jumps "$work/jumps" 600 2500 600 given one
other_jumps BIGMUL_THREADS=2 "$work/jumps" 24 200000 20000 given several

# Only a fresh process can be interrupted while it finds its library and builds its tables.
for ((i = 1; i <= 100; i++)); do
    jumps "$work/jumps" 2 1000 $((7 * i)) default one
done
