#!/bin/bash
# The example finds just the moduli that share a prime, among products of Mersenne primes.
. "$srcdir/tests/common.sh"

# mersenne P, in hexadecimal
mersenne() {
    printf '%x' $(((1 << $1 % 4) - 1))
    printf 'f%.0s' $(seq $(($1 / 4)))
}

for pair in 61:89 107:521 127:607 1279:521 2203:2281 3217:4253 127:607; do
    ./bigmul --base 16 "0x$(mersenne "${pair%:*}")" "0x$(mersenne "${pair#*:}")" | sed 's/^0x//'
done >"$work/moduli"
twice=$(sed -n 3p "$work/moduli")
prints "2 $(mersenne 521)
3 $twice
4 $(mersenne 521)
7 $twice" examples/shared-factors <"$work/moduli"
prints '' examples/shared-factors < <(head -n 3 "$work/moduli")
