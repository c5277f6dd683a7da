#!/bin/bash
# The adapter reaches a GMP that Python loads with a module.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
/usr/bin/python3 -c 'import gmpy2' 2>/dev/null || { echo 'skipped: no gmpy2'; exit 77; }

program='from gmpy2 import mpz; x = mpz(3)**11000000; print(x * (x + 1) % 1000000007)'
/usr/bin/python3 -c "$program" >"$work/expected"
same_output env "$preload" /usr/bin/python3 -c "$program"
was_taken mpn_mul
