#!/bin/bash
# Powers that libtommath does faster are left to it, on every kernel, and the others are taken.
. "$srcdir/tests/adapters/common.sh"
use_adapter tommath
$CC -O2 "$programs/tommath-power.c" -ltommath -o "$work/power"

# repeat TEXT COUNT
repeat() {
    printf "$1%.0s" $(seq "$2")
}

# check was_taken|was_only_forwarded BASE EXPONENT MODULUS
check() {
    "$work/power" "${@:2}" >"$work/expected"
    same_output env "$preload" "$work/power" "${@:2}"
    $1 mp_exptmod
}

base=123456789ABCDEF01 exponent=$(repeat 9D 70) general=$(repeat B7 2000)
for kernel in avx512ifma avx2 portable; do
    export BIGMUL_KERNEL=$kernel
    check was_only_forwarded $base "$exponent" "1$(repeat F 4984)" # 2^19937 - 1
    check was_only_forwarded $base "$exponent" "$(repeat F 3000)$(repeat B7 500)"
    check was_only_forwarded 2 "$exponent" "7$(repeat F 61)ED" # 2^255 - 19
    check was_only_forwarded $base 3 "$general"
    check was_taken $base "$exponent" "$general"
done

# libtommath would fold by this one too, a few bits at a time.
unset BIGMUL_KERNEL
! has_vector_kernel || check was_taken $base "$exponent" "1$(repeat B7 15)$(repeat F 120)"
