#!/bin/bash
# A GMP that keeps its calls to itself is reached through the private copy, which stands in for no other GMP.
. "$srcdir/tests/adapters/launcher/common.sh"
need_copy
. "$srcdir/tests/adapters/launcher/closing.sh"
close_gmp "$srcdir"

$CC -O2 -pthread "$programs/gmp-client.c" -lgmp -o "$work/client"
"$work/client" >"$work/expected"
reaches "$run" "$work/client"
reaches "$run" sh -c "$work/client; :"
"$run" --check | grep 'reached, through a copy'

# The program's streams, functions for memory and errors stay those of its own GMP.
$CC -O2 "$programs/gmp-state.c" -lgmp -o "$work/state"
echo 12345 >"$work/in"
"$work/state" "$work/in" "$work/expected" <<<999
BIGMUL_TAKE_ALL=1 prints '' counted "$run" "$work/state" "$work/in" "$work/out" <<<999
cmp "$work/out" "$work/expected"
was_taken mpn_sqr mpn_get_str

# A module keeps the GMP that its RUNPATH finds, and one that it bundles beside the system's.
copy_of_gmp "$closed" "$work/own"
LC_ALL=C sed 's/libgmp\.so/libown.so/g' "$work/own/libgmp.so.10" >"$work/own/libown.so.10"
module=(-O2 -shared -fPIC -DEXPONENT=100000 "$programs/gmp-module.c")
$CC "${module[@]}" -lgmp -o "$work/system.so"
$CC "${module[@]}" "$work/own/libown.so.10" -Wl,-rpath,"$work/own" -o "$work/bundled.so"
$CC "${module[@]}" -lgmp -Wl,--enable-new-dtags,-rpath,"$work/own" -o "$work/runpath.so"
$CC -O2 "$programs/modules.c" -ldl -o "$work/modules"
"$work/modules" "$work/bundled.so" "$work/system.so" "$work/system.so" >"$work/expected"
grep -q '^0\.' "$work/expected" || fail 'the bundled GMP is not told apart'
reaches "$run" "$work/modules" "$work/bundled.so" "$work/system.so" "$work/system.so"
[[ $(LD_LIBRARY_PATH=$libraries "$run" "$work/modules" "$work/runpath.so") == 0.* ]]

# Another closed GMP is left alone, and --check says so.
$CC -O2 "$programs/modules.c" -ldl -Wl,--no-as-needed,--disable-new-dtags,-rpath,"$work/own" -lgmp -o "$work/rpath"
"$work/rpath" "$work/system.so" >"$work/expected"
BIGMUL_TAKE_ALL=1 same_output "$run" "$work/rpath" "$work/system.so"
was_left_alone
"$run" --check "$work/rpath" >"$work/report" && fail 'a closed GMP of its own is said to be reached'
grep -A 1 '/own/libgmp.so.10, version 0\.' "$work/report" | grep 'NOT reached'
