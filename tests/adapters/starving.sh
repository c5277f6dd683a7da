#!/bin/bash
# What an adapter has no memory for goes to the original, with the operands as they were.
. "$srcdir/tests/adapters/common.sh"
getconf GNU_LIBC_VERSION >/dev/null 2>&1 || skip 'the stand-in for malloc needs glibc'
$CC -O2 -D_GNU_SOURCE -shared -fPIC "$programs/starve.c" -o "$work/starve.so"

# check LIBRARY FUNCTION...: the functions always need memory.
check() {
    use_adapter "$1"
    $CC -O2 -pthread "$programs/$1-client.c" "-l$1" -o "$work/plain"
    "$work/plain" >"$work/expected"
    counted env STARVE_PERIOD=1 "$preload $work/starve.so" "$work/plain" | cmp - "$work/expected"
    was_only_forwarded "${@:2}"
    counted env STARVE_PERIOD=3 "$preload $work/starve.so" "$work/plain" | cmp - "$work/expected"
}

check gmp mpn_tdiv_qr mpn_div_q mpn_sqrtrem mpn_get_str mpn_set_str
check tommath mp_div mp_sqrt mp_to_radix mp_read_radix
