#!/bin/bash
# Programs that know nothing of bigmul give the same output through an adapter, however it is linked,
# and bigmul does the work.
. "$srcdir/tests/common.sh"
use_stage
for adapter in "$libraries"/libbigmul-{gmp,tommath}.{so,a}; do
    [ -e "$adapter" ] || { echo "skipped: ${adapter##*/} was not built"; exit 77; }
done

# same_and_taken "FUNCTION..." COMMAND...
same_and_taken() {
    BIGMUL_STATS=1 "${@:2}" 2>"$work/statistics" | cmp - "$work/expected"
    for function in $1; do
        grep -qE ": $function: [1-9][0-9]* taken" "$work/statistics" ||
            fail "${*:2}: $function was not taken: $(cat "$work/statistics")"
    done
}

# check LIBRARY "FUNCTIONS ON ANY KERNEL" "MORE ON VECTOR KERNELS"
check() {
    local source=$srcdir/tests/programs/$1-client.c preload=LD_PRELOAD=$libraries/libbigmul-$1.so
    local functions=$2
    [[ $(./bigmul --version) == *avx* ]] && functions+=" $3"
    $CC -O2 -pthread "$source" "-l$1" -o "$work/plain"
    "$work/plain" >"$work/expected"

    build linked "$source" "bigmul-$1" -pthread
    build static "$source" "--static bigmul-$1" -static
    same_and_taken "$functions" env "$preload" "$work/plain"
    same_and_taken "$functions" "$work/linked"
    same_and_taken "$functions" "$work/static"
    same_and_taken "$2" env BIGMUL_KERNEL=portable BIGMUL_THREADS=3 "$work/linked"
    grep -q 'kernel portable, threads 3' "$work/statistics"

    # Without statistics, small calls take another path.
    "$work/linked" 2>&1 | cmp - "$work/expected"

    build explicit "$srcdir/tests/programs/$1-explicit.c" "bigmul-$1"
    "$work/explicit"
}

# GMP reaches mpn_sqrmod_bnm1 only from a large mpn_sqr, so fuzz/gmp.c calls that one directly.
check gmp 'mpn_mul mpn_sqr' 'mpn_mul_n mpn_mulmod_bnm1 '
check tommath 'mp_mul mp_sqr' mp_exptmod
