#!/bin/bash
# Programs that have nothing to gain run as they do without bigmul-run, by themselves and as children.
# shellcheck disable=SC2016
. "$srcdir/tests/adapters/launcher/common.sh"
need musl-gcc i686-linux-gnu-gcc gcc
programs=$(realpath "$programs")
mkdir "$work/folder"
cd "$work/folder"
ulimit -c "$(ulimit -Hc)"
echo mine >core

# is_unharmed COMMAND...
is_unharmed() {
    "$@" >"$work/expected" 2>&1 || skip "$* does not run here"
    "$run" "$@" 2>&1 | cmp - "$work/expected"
    "$run" sh -c '"$@"; exit' sh "$@" 2>&1 | cmp - "$work/expected"
    [[ $(ls) == core && $(<core) == mine ]] || fail "$* left a file"
}

$CC -O2 -DLIBRARY -shared -fPIC "$programs/namesake.c" -o "$work/libnamesake.so"
$CC -O2 "$programs/namesake.c" "$work/libnamesake.so" -o "$work/namesake"
is_unharmed "$work/namesake"
$CC -O2 "$programs/namesake.c" "$work/libnamesake.so" -Wl,--no-as-needed -ltommath -o "$work/namesake"
is_unharmed "$work/namesake"
prints '5040 7' env LD_PRELOAD=libbigmul-tommath.so.1 "$work/namesake"

echo 'int puts(const char *); int main(void) { return puts("hello") < 0; }' >"$work/hello.c"
$CC -static -no-pie "$work/hello.c" -o "$work/static"
musl-gcc "$work/hello.c" -o "$work/musl"
cross=/usr/i686-linux-gnu/lib
i686-linux-gnu-gcc "$work/hello.c" -Wl,--dynamic-linker=$cross/ld-linux.so.2,-rpath,$cross -o "$work/narrow"
for name in static musl narrow; do
    is_unharmed "$work/$name"
    "$run" --check "$work/$name" >"$work/report" && fail "$name is said to be reached"
    grep -q 'NOT reached' "$work/report"
done
prints hello env "$preload" "$work/musl"

gcc -fsanitize=address "$work/hello.c" -o "$work/sanitized"
is_unharmed env ASAN_OPTIONS=detect_leaks=0 "$work/sanitized"
