#!/bin/bash
# A program that loads a GMP of its own with RTLD_DEEPBIND, as Julia does, keeps it and is reached.
. "$srcdir/tests/adapters/launcher/common.sh"
need_glibc 3

$CC -O2 -shared -fPIC -DEXPONENT=100000 "$programs/gmp-module.c" -lgmp -o "$work/module.so"
system=$(ldd "$work/module.so" | awk '/libgmp\.so/ { print $3 }')
[[ $(readelf -rW "$system") == *' __gmpn_mul '* ]] || skip "the system's GMP is closed"
copy_of_gmp "$system" "$work/own"
$CC -O2 -D_GNU_SOURCE -DSCOPE=RTLD_DEEPBIND "$programs/modules.c" -ldl \
    -Wl,--disable-new-dtags,-rpath,"$work/own" -o "$work/julia"
cp "$work/julia" "$work/unknown"

"$work/julia" "$work/module.so" >"$work/expected"
grep -q '^0\.' "$work/expected" || fail 'its own GMP is not told apart'
same_output "$run" "$work/unknown" "$work/module.so"
grep -q 'mpn_mul: 0 taken, 0 forwarded' "$work/statistics" || fail 'a preload alone reaches it'
reaches "$run" --gmp "$work/own/libgmp.so.10" "$work/unknown" "$work/module.so"
reaches "$run" "$work/julia" "$work/module.so"
