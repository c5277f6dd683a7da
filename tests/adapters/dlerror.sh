#!/bin/bash
# The first call of each function leaves the program's pending dlerror() as it was.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp

$CC -O2 -DMODULE -shared -fPIC "$programs/pending-error.c" -lgmp -o "$work/module.so"
for linked in '' -lgmp; do # GMP comes with the module, or with the program
    $CC -O2 -pthread "$programs/pending-error.c" -ldl -Wl,--no-as-needed $linked -o "$work/program"
    "$work/program" "$work/module.so" >"$work/expected"
    grep -q /no/such/library.so "$work/expected"
    same_output env "$preload" "$work/program" "$work/module.so"
    was_only_forwarded mpn_mul mpn_mul_n mpn_sqr
done
