#!/bin/bash
# The example reproduces published Lucas-Lehmer results. The residues after 100 steps are those of
# Mlucas's self-test. BIGMUL_TEST_HUGE adds the longest.
. "$srcdir/tests/common.sh"

for p in 3 61 127 44497 86243 110503; do
    prints "2^$p - 1 is prime" examples/lucas-lehmer $p
done
prints '2^11 - 1 is composite' examples/lucas-lehmer 11
prints '2^22679 - 1 is composite' examples/lucas-lehmer 22679
prints '27F79B322B31FDA9 2817376218' examples/lucas-lehmer 22679 100
prints '85301536E4CA9B11 36851834664' examples/lucas-lehmer 173431 100
prints 'AC070112281229E0 1640524016' examples/lucas-lehmer 1327099 100
prints '7BA3DD9C38878B83 12632037498' examples/lucas-lehmer 10151971 100
if [ -n "${BIGMUL_TEST_HUGE:-}" ]; then
    prints '2^132049 - 1 is prime' examples/lucas-lehmer 132049
    prints '2^216091 - 1 is prime' examples/lucas-lehmer 216091
    prints '18F108A0AEC92DA2 19217786538' examples/lucas-lehmer 76821337 100
    prints 'A23E8D2F532F05E6 53388776441' examples/lucas-lehmer 300903377 100
fi
