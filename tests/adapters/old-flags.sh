#!/bin/bash
# The flags that pkg-config gave in 1.0.0 and 1.1.0 still link the adapters.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
use_adapter tommath

# link_with LIBRARY SOURCE [FLAG...]
link_with() {
    $CC -O2 "$programs/$2" -L"$libraries" -Wl,--as-needed \
        "-Wl,--push-state,--no-as-needed,-lbigmul-$1,--pop-state" -lbigmul "-l$1" "${@:3}" -o "$work/program"
}

link_with gmp power-of-3.c -static -pthread -Wl,-u,__wrap___gmpn_mul \
    -Wl,--wrap=__gmpn_{mul,mul_n,sqr,mulmod_bnm1,sqrmod_bnm1}
prints 91927826 counted "$work/program"
was_taken mpn_sqr

$CC -O2 "$programs/power-of-3.c" -L"$libraries" -static -lbigmul-gmp-anchor -lbigmul-gmp -lbigmul -lgmp -pthread \
    -Wl,--wrap=__gmp{n_{mul,mul_n,sqr,mulmod_bnm1,sqrmod_bnm1,tdiv_qr,div_q,sqrtrem,get_str,set_str},z_powm} \
    -o "$work/program"
prints 91927826 counted "$work/program"
was_taken mpn_sqr

link_with tommath power-of-3.c -DTOMMATH -static -pthread -Wl,-u,__wrap_mp_mul -Wl,--wrap=mp_{mul,sqr,exptmod}
prints 158497 counted "$work/program"
was_taken mp_sqr

# This program calls only mpn_mul, so the linker drops GMP, and the adapter has to load it.
link_with gmp close-stderr.c
counted "$work/program" "$work/file" 3
was_only_forwarded mpn_mul
