#!/bin/bash
# What an original finishes early is left to it, on every kernel, and what only looks alike is taken.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
use_adapter tommath
$CC -O2 "$programs/calculator.c" -lgmp -ltommath -o "$work/calculator"

# repeat TEXT COUNT
repeat() {
    printf "$1%.0s" $(seq "$2")
}

# product A B, in hexadecimal
product() {
    ./bigmul --base 16 "0x$1" "0x$2" | sed 's/^0x//'
}

# check was_taken|was_only_forwarded FUNCTION NUMBER...
check() {
    echo "${BIGMUL_KERNEL:-}: line ${BASH_LINENO[0]}"
    "$work/calculator" "${@:2}" >"$work/expected"
    same_output env "$preload $libraries/libbigmul-gmp.so" "$work/calculator" "${@:2}"
    $1 "$2"
}

base=123456789ABCDEF01 exponent=$(repeat 9D 70) general=$(repeat B7 2000)
dense=$(seq -s '' 1000 3500) zeros=$(repeat 0 15000)
for kernel in "${kernels[@]}"; do
    export BIGMUL_KERNEL=$kernel
    check was_only_forwarded mp_exptmod $base "$exponent" "1$(repeat F 4984)" # 2^19937 - 1
    check was_only_forwarded mp_exptmod $base "$exponent" "$(repeat F 3000)$(repeat B7 500)"
    check was_only_forwarded mp_exptmod 2 "$exponent" "7$(repeat F 61)ED" # 2^255 - 19
    check was_only_forwarded mp_exptmod $base 3 "$general"
    check was_only_forwarded mp_exptmod 0 "$exponent" "$general"
    check was_taken mp_exptmod $base "$exponent" "$general"
done
unset BIGMUL_KERNEL

# Quotients that are nearly all zeros: 2^k, with and without a remainder; 1000001 2^k; 2^k + 1.
for shift in 300 301 9000 15000; do
    check was_only_forwarded mp_div "$dense${zeros:0:shift}" "$dense"
    check was_only_forwarded mp_div "$(product "$dense" F4241)${zeros:0:shift}" "$dense"
    check was_only_forwarded mp_div "$(product "$dense" "1${zeros:0:shift}1")" "$dense"
done
check was_only_forwarded mp_div "$dense$zeros$general" "$dense"
check was_only_forwarded mp_div "6$zeros" 3
check was_only_forwarded mp_div "1$zeros" "8${zeros:0:7000}"
check was_taken mp_div "$dense$zeros" "${dense:0:100}$general" # the same only at the top
check was_taken mp_div "1$zeros" "$dense"
check was_taken mp_div "$(product "$dense" "$(repeat F 15000)")" "$dense" # a quotient of ones
check was_taken mp_div "${dense}0$(repeat F 9000)" "${dense}1"            # (d 2^k - 1) / d

check was_only_forwarded mp_sqrt "1$zeros"
check was_only_forwarded mp_sqrt "1$zeros${general:0:3000}"
check was_taken mp_sqrt "4$zeros"
check was_taken mp_sqrt "1${zeros:0:1000}$dense${general}"

# The parts of a sparse product come back to the adapter, so only the first call is sure to count.
was_forwarded_first() {
    grep -qE ": $1: [0-9]+ taken, [1-9]" "$work/statistics" || fail "$1 was taken at once"
}
check was_forwarded_first mp_mul "1${zeros}1" "$dense"
check was_forwarded_first mp_sqr "1${zeros}1"
check was_taken mp_mul "1$zeros" "$dense"

has_vector_kernel || exit 0
# libtommath would fold by this one too, a few bits at a time.
check was_taken mp_exptmod $base "$exponent" "1$(repeat B7 15)$(repeat F 120)"
round=$(./bigmul --base 16 "7$zeros$zeros$zeros" 1 | sed 's/^0x//')
check was_only_forwarded mpn_get_str "$round"
was_only_forwarded mpn_set_str
check was_taken mpn_get_str "1$zeros$zeros$zeros"
was_taken mpn_set_str
