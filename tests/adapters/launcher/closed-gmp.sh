#!/bin/bash
# A GMP that keeps its calls to itself is reached through the drop-in, which no program gets in place
# of another GMP.
. "$srcdir/tests/adapters/launcher/common.sh"
need_drop_in
. "$srcdir/tests/adapters/launcher/closing.sh"
install_with_closed_gmp "$srcdir" "$libraries"

$CC -O2 -pthread "$programs/small-stack.c" -lgmp -o "$work/user"
user=("$work/user" thread 256 40000)
"${user[@]}" >"$work/expected"
BIGMUL_TAKE_ALL=1 same_output env "$preload" "${user[@]}"
grep -q 'mpn_mul: 0 taken, 0 forwarded' "$work/statistics" || fail 'this GMP is not closed'
reaches "$run" "${user[@]}"
reaches env LD_LIBRARY_PATH="$work/lib/bigmul-launcher" "${user[@]}"
"$run" --check | grep 'reached, through the drop-in'

# It reaches a module, beside one that bundles another GMP.
copy_of_gmp "$closed" "$work/own"
LC_ALL=C sed 's/libgmp\.so/libown.so/g' "$work/own/libgmp.so.10" >"$work/own/libown.so.10"
module=(-O2 -shared -fPIC -DEXPONENT=100000 "$programs/gmp-module.c")
$CC "${module[@]}" -lgmp -o "$work/system.so"
$CC "${module[@]}" "$work/own/libown.so.10" -Wl,-rpath,"$work/own" -o "$work/bundled.so"
$CC -O2 "$programs/modules.c" -ldl -o "$work/modules"
"$work/modules" "$work/bundled.so" "$work/system.so" >"$work/expected"
grep -q '^0\.' "$work/expected" || fail 'the bundled GMP is not told apart'
reaches "$run" "$work/modules" "$work/bundled.so" "$work/system.so"

# A script's interpreter gets it, and does not pass it on.
cat >"$work/script" <<'END'
#!/usr/bin/env bash
echo "$LD_LIBRARY_PATH"
grep -c 'LD_LIBRARY_PATH=[^:]*/bigmul-launcher:\|restore\.so' <(env) || true
grep -q 'restore\.so' /proc/$$/maps
END
chmod +x "$work/script"
prints "$LD_LIBRARY_PATH"$'\n0' "$run" "$work/script"

# A program keeps a GMP that it finds by its own path.
$CC -O2 "$programs/modules.c" -ldl -Wl,--no-as-needed,--disable-new-dtags,-rpath,"$work/own" -lgmp -o "$work/rpath"
"$run" --check "$work/rpath" >"$work/report" && fail 'a closed GMP of its own is said to be reached'
grep -q '/own/libgmp.so.10, version 0\.' "$work/report"
$CC -O2 "$programs/modules.c" -ldl -Wl,--no-as-needed,--enable-new-dtags,-rpath,"$work/own" -lgmp -o "$work/runpath"
[[ $(LD_LIBRARY_PATH=$work/lib "$run" "$work/runpath" "$work/system.so") == 0.* ]]

# So does one that would have its own copy of a variable of GMP's.
echo 'extern void *__gmp_free_func; int main(void) { return !__gmp_free_func; }' | $CC -x c - -lgmp -o "$work/copier"
"$run" "$work/copier" 2>&1 | grep "left out: the program uses one of GMP's variables"

echo >>"$closed"
"$run" "${user[@]}" 2>&1 >/dev/null | grep 'left out: .* has changed'
"$run" --check >"$work/report" && fail 'a changed GMP is said to be reached'
grep -q 'NOT reached' "$work/report"
