#!/bin/bash
# A module that bundles a GMP under another name keeps it, beside one that uses the system's.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp

$CC -O2 "$programs/modules.c" -ldl -o "$work/modules"
$CC -O2 -shared -fPIC "$programs/gmp-module.c" -lgmp -o "$work/system.so"
read -r version _ < <("$work/modules" "$work/system.so")

# The bundled GMP is the system's, with its name and version changed in place.
system=$(ldd "$work/system.so" | awk '/libgmp\.so/ { print $3 }')
LC_ALL=C sed -e 's/libgmp\.so/libown.so/g' -e "s/${version//./\\.}\\x00/0${version:1}\\x00/" \
    "$system" >"$work/libown.so.${system##*.so.}"
$CC -O2 -shared -fPIC "$programs/gmp-module.c" "$work"/libown.so.* -Wl,-rpath,"$work" -o "$work/bundled.so"

# check MODULE...
check() {
    "$work/modules" "$@" >"$work/expected"
    grep -q "^0${version:1} " "$work/expected" || fail 'the bundled GMP is not told apart'
    same_output env "$preload" "$work/modules" "$@"
    was_taken mpn_mul
}
check "$work/bundled.so"
was_only_forwarded mpn_mulmod_bnm1 mpn_div_q # internal to a version that is not known
check "$work/system.so" "$work/bundled.so" "$work/system.so"
check "$work/bundled.so" "$work/system.so" "$work/bundled.so"
! has_vector_kernel || was_taken mpn_mulmod_bnm1 mpn_div_q
