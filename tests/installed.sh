#!/bin/bash
# The installed library, as its users meet it.
. "$srcdir/tests/common.sh"
need nm readelf
use_stage

# exports_exactly LIBRARY <NAMES
exports_exactly() {
    nm -D --defined-only "$libraries/$1.so" | awk '$3 !~ /^_(init|fini)$/ { print $3 }' | sort >"$work/exported"
    sort | diff "$work/exported" -
}

declared() {
    cat "$@" | tr '\n' ' ' | grep -oE 'BIGMUL_API [a-z_ ]+[ *]bigmul[a-z_]*\(' |
        grep -oE 'bigmul[a-z_]*\($' | tr -d '('
}

declared "$headers"/bigmul.h "$headers"/bigmul/{arith,sec,poly}.h | exports_exactly libbigmul
if [ -e "$libraries/libbigmul-gmp.so" ]; then
    exports_exactly libbigmul-gmp <<<bigmul_gmp_anchor
fi
if [ -e "$libraries/libbigmul-tommath.so" ]; then
    { declared "$headers/bigmul/tommath.h"; echo bigmul_tommath_anchor; } | exports_exactly libbigmul-tommath
fi

dynamic=$(readelf -d "$libraries/libbigmul.so")
grep -q 'SONAME.*\[libbigmul.so.1\]' <<<"$dynamic" || fail 'wrong soname'
grep NEEDED <<<"$dynamic" | grep -vE 'lib(c|pthread)\.|ld-linux' && fail 'needs more than libc'
nm -Du "$libraries/libbigmul.so" | grep -E ' (abort|_?exit|.*printf.*|f?puts|fwrite|__assert_fail)(@|$)' &&
    fail 'the library can abort or print'

build shared "$srcdir/examples/lucas-lehmer.c" bigmul
prints '2^9689 - 1 is prime' "$work/shared" 9689
build static "$srcdir/examples/lucas-lehmer.c" '--static bigmul' -static
prints '2^9689 - 1 is prime' env -u LD_LIBRARY_PATH "$work/static" 9689
prints 6 "$(find "$stage" -type f -name bigmul)" 2 3

$CC -O2 -pthread -I"$headers" "$srcdir/tests/programs/unload.c" -ldl -o "$work/unload"
"$work/unload" "$libraries/libbigmul.so"

for header in "$headers"/bigmul.h "$headers"/bigmul/*.h; do
    [[ $header != */mpi.h ]] || continue # which tests/mpi/installed.sh builds with
    $CC -std=c99 -pedantic -Wall -Wextra -Werror -I"$headers" -fsyntax-only -x c "$header"
done
