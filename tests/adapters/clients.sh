#!/bin/bash
# Programs that know nothing of bigmul give the same output through an adapter, however it is linked,
# and bigmul does the work.
. "$srcdir/tests/adapters/common.sh"

# same_and_taken "FUNCTION..." COMMAND...
same_and_taken() {
    counted "${@:2}" | cmp - "$work/expected"
    # shellcheck disable=SC2086
    was_taken $1
}

# check LIBRARY "FUNCTIONS ON ANY KERNEL" "MORE ON VECTOR KERNELS"
check() {
    local source=$programs/$1-client.c functions=$2 kernel
    use_adapter "$1"
    ! has_vector_kernel || functions+=" $3"
    $CC -O2 -pthread "$source" "-l$1" -o "$work/plain"
    "$work/plain" >"$work/expected"

    build linked "$source" "bigmul-$1" -pthread
    build static "$source" "--static bigmul-$1" -static
    same_and_taken "$functions" env "$preload" "$work/plain"
    same_and_taken "$functions" "$work/linked"
    same_and_taken "$functions" "$work/static"
    for kernel in "${kernels[@]}"; do
        [[ $(./bigmul --version) != *"kernel $kernel"* ]] || continue # which has just run
        functions=$2
        ! BIGMUL_KERNEL=$kernel has_vector_kernel || functions+=" $3"
        same_and_taken "$functions" env BIGMUL_KERNEL="$kernel" BIGMUL_THREADS=3 "$work/linked"
        grep -q "kernel $kernel, threads 3" "$work/statistics"
    done

    # Without statistics, small calls take another path.
    "$work/linked" 2>&1 | cmp - "$work/expected"

    build explicit "$programs/$1-explicit.c" "bigmul-$1"
    "$work/explicit"
}

# GMP reaches mpn_sqrmod_bnm1 only from a large mpn_sqr, so fuzz/harnesses/gmp.c calls that one directly.
check gmp 'mpn_mul mpn_sqr' 'mpn_mul_n mpn_mulmod_bnm1 mpn_tdiv_qr mpn_div_q mpn_sqrtrem mpn_get_str
    mpn_set_str mpn_gcd mpn_gcdext mpz_powm mpz_powm_sec'
check tommath 'mp_mul mp_sqr mp_div mp_sqrt mp_gcd mp_invmod mp_to_radix mp_radix_size mp_read_radix' mp_exptmod
