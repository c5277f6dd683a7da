#!/bin/bash
# No call leaves a copy of its divisor or modulus behind, on the stack or in the adapter's memory.
. "$srcdir/tests/adapters/common.sh"
use_adapter tommath

$CC -O2 "$programs/tommath-leftovers.c" -ltommath -o "$work/leftovers"
for kernel in "${kernels[@]}"; do
    for limbs in 16 64 600 70000; do
        counted env BIGMUL_KERNEL="$kernel" "$preload" "$work/leftovers" $limbs
        was_taken mp_div
        ((limbs != 600)) || was_taken mp_gcd mp_invmod mp_exptmod
    done
done
