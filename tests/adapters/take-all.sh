#!/bin/bash
# With BIGMUL_TAKE_ALL=1 even the smallest calls are taken, on every kernel, with the same results.
. "$srcdir/tests/adapters/common.sh"

# check LIBRARY FLAG FUNCTION...
check() {
    local kernel
    use_adapter "$1"
    $CC -O2 -pthread "$2" "$programs/small-stack.c" "-l$1" -o "$work/tiny"
    "$work/tiny" thread 256 400 >"$work/expected"
    same_output env "$preload" "$work/tiny" thread 256 400
    was_only_forwarded "$3"
    for kernel in "${kernels[@]}"; do
        same_output env BIGMUL_KERNEL="$kernel" BIGMUL_TAKE_ALL=1 "$preload" "$work/tiny" thread 256 400
        was_taken "${@:3}"
    done

    $CC -O2 -pthread "$programs/$1-client.c" "-l$1" -o "$work/client"
    "$work/client" >"$work/expected"
    BIGMUL_TAKE_ALL=1 env "$preload" "$work/client" | cmp - "$work/expected"
}

check gmp -DGMP mpn_mul mpn_tdiv_qr mpn_sqrtrem mpn_get_str mpn_set_str mpz_powm mpz_powm_sec
check tommath -DTOMMATH mp_mul mp_sqr mp_div mp_sqrt mp_to_radix mp_radix_size mp_read_radix mp_exptmod
