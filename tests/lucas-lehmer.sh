#!/bin/sh
# The example reproduces published Lucas-Lehmer results. The residues after 100 steps are those of
# Mlucas's self-test. BIGMUL_TEST_HUGE adds the two longest.
set -eu

expect() {
    wanted=$1
    shift
    got=$(examples/lucas-lehmer "$@")
    [ "$got" = "$wanted" ] || { echo "lucas-lehmer $*: '$got', not '$wanted'"; exit 1; }
}

for p in 3 61 127 44497 86243 110503; do
    expect "2^$p - 1 is prime" $p
done
expect '2^11 - 1 is composite' 11
expect '2^22679 - 1 is composite' 22679
expect '27F79B322B31FDA9 2817376218' 22679 100
expect '85301536E4CA9B11 36851834664' 173431 100
expect 'AC070112281229E0 1640524016' 1327099 100
expect '7BA3DD9C38878B83 12632037498' 10151971 100
if [ -n "${BIGMUL_TEST_HUGE:-}" ]; then
    expect '2^132049 - 1 is prime' 132049
    expect '2^216091 - 1 is prime' 216091
    expect '18F108A0AEC92DA2 19217786538' 76821337 100
    expect 'A23E8D2F532F05E6 53388776441' 300903377 100
fi
