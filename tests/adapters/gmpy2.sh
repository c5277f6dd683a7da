#!/bin/bash
# The adapter reaches a GMP that Python loads with a module.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
/usr/bin/python3 -c 'import gmpy2' 2>/dev/null || { echo 'skipped: no gmpy2'; exit 77; }

program='from gmpy2 import mpz; x = mpz(3)**29000000; print(x * (x + 1) % 1000000007)'
/usr/bin/python3 -c "$program" >"$work/expected"
same_output env "$preload" /usr/bin/python3 -c "$program"
was_taken mpn_mul

# A child of fork does not report its parent's calls.
program='import os; from gmpy2 import mpz; mpz(3)**10000; os.fork() and os.wait()'
env BIGMUL_STATS=1 "$preload" /usr/bin/python3 -c "$program" 2>"$work/statistics"
prints 1 grep -c ': kernel ' "$work/statistics"

has_vector_kernel || exit 0
program='from gmpy2 import *; x = mpz(3)**300000; text = str(x)
print(text, hash(divmod(x, mpz(text[:70000]))), hash(isqrt(x + 5)), powmod(x, x % 5**900, 7**8000))'
/usr/bin/python3 -c "$program" >"$work/expected"
same_output env "$preload" /usr/bin/python3 -c "$program"
was_taken mpn_get_str mpn_set_str mpn_tdiv_qr mpn_sqrtrem mpz_powm
