#!/bin/bash
# A program that loads a GMP of its own with RTLD_DEEPBIND, as Julia does, keeps it and is reached, whatever its
# name and however it is started.
. "$srcdir/tests/adapters/launcher/common.sh"
need_glibc 3

$CC -O2 -shared -fPIC -DEXPONENT=100000 "$programs/gmp-module.c" -lgmp -o "$work/module.so"
system=$(ldd "$work/module.so" | awk '/libgmp\.so/ { print $3 }')
[[ $(readelf -rW "$system") == *' __gmpn_mul '* ]] || skip "the system's GMP is closed"
copy_of_gmp "$system" "$work/my own"
$CC -O2 -D_GNU_SOURCE -DSCOPE=RTLD_DEEPBIND "$programs/modules.c" -ldl \
    -Wl,--disable-new-dtags,-rpath,"$work/my own" -o "$work/host"

"$work/host" "$work/module.so" >"$work/expected"
grep -q '^0\.' "$work/expected" || fail 'its own GMP is not told apart'
reaches "$run" "$work/host" "$work/module.so"
reaches "$run" --gmp "$work/my own/libgmp.so.10" "$work/host" "$work/module.so"
"$run" --check --gmp "$work/my own/libgmp.so.10" | grep -A 1 'my own.*version 0' | grep 'calls are reached'
