#!/bin/bash
# The installed kit finds faults that are planted round GMP, explains them, and finds none in GMP or libtommath.
# shellcheck disable=SC2016
. "$srcdir/tests/common.sh"
need clang cmake nm
use_stage
[[ -e $headers/bigmul/gmp.h && -e $headers/bigmul/tommath.h ]] || skip 'no GMP or libtommath'
sources=$(cd "$srcdir" && pwd) bigmul=$PWD/bigmul
cd "$work"
echo 'int LLVMFuzzerTestOneInput(void) { return 0; }' >probe.c
clang -fsanitize=fuzzer probe.c -o probe || skip 'no libFuzzer'

nm -g --defined-only "$libraries/libbigmul-fuzz.a" | grep -E '^[0-9a-f]+ [A-Z] [a-zA-Z]' |
    grep -vE ' (bm_fuzz_|LLVMFuzzer)' && fail "names that may clash with the user's"

# The rarest fault takes some thousands of runs. A count, unlike a time, means the same on a busy machine.
most_runs=1000000

# finds FAULT MESSAGE [PROGRAM [SOUND_PROGRAM]]
finds() {
    rm -f bigmul-fuzz-* crash-*
    FAULT=$1 "./${3:-planted}" -seed=1 -runs=$most_runs 2>log && fail "$1: not found"
    grep -qE "^bigmul-fuzz: .*$2" log || fail "$1: $(tail -n 30 log)"
    read -r an bn < <(sed -nE 's/^bigmul-fuzz: an = ([0-9]+), bn = ([0-9]+).*/\1 \2/p' log) || true
    FAULT=$1 "./${3:-planted}" crash-* 2>/dev/null && fail "$1: the saved input does not replay"
    "./${4:-${3:-planted}}" crash-* 2>/dev/null || fail "$1: the saved input fails without the fault"
}

CC=clang build planted "$sources/fuzz/kit/planted.c" bigmul-fuzz -fsanitize=fuzzer -lgmp
finds carry 'yours is wrong'
finds square 'a square$'
finds overrun 'wrote to r'
grep -qF "r[$((an + bn))]" log || fail "$(<log)"
finds underrun 'wrote to r\[-1\]'
finds input 'wrote to b'
grep -qF "b[$((bn - 1))]" log || fail "$(<log)"

# The command reads the saved operands, and its product has the limb that the report gives as right.
finds shape 'yours is wrong'
((an % 8 == 5 && bn % 8 == 3)) || fail "$(<log)"
product=$("$bigmul" @"$(echo bigmul-fuzz-*-a.txt)" @"$(echo bigmul-fuzz-*-b.txt)")
product=$(printf "%0$((16 * (an + bn)))d" 0)${product#0x}
grep -q "differ at limb $an: .*bigmul's 0x${product: -16 * (an + 1):16}" log || fail "$(<log)"

CC=clang build blamed "$sources/fuzz/kit/planted.c" bigmul-fuzz -fsanitize=fuzzer -lgmp -DWRONG_REFERENCE
finds none "bigmul's is wrong" blamed planted

CC=clang build arithmetic "$sources/fuzz/kit/planted-arithmetic.c" bigmul-fuzz -fsanitize=fuzzer -lgmp
for function in divrem sqrt gcd powm invert; do
    finds $function "the function is bigmul_fuzz_$function" arithmetic
    "$bigmul" @"$(echo bigmul-fuzz-*-a.txt)" 1 >/dev/null
done
finds answer 'returned 1, where' arithmetic
for limit in 1 2 3 9; do
    LIMIT=$limit ./arithmetic -seed=1 -runs=5000 2>log || fail "a limit of $limit: $(tail -n 30 log)"
    [ "$(grep -cE ' took ([1-9][0-9]+) of \1 inputs' log)" = 5 ] || fail "$(tail log)"
done
LIMIT=16 DECLINE=1 ./arithmetic -seed=1 -runs=5000 2>log
awk '/_sqrt took/ { found = $4 > 0 && $4 < $6 } END { exit !found }' log || fail "$(tail log)"
: >empty.c
CC=clang build empty empty.c bigmul-fuzz -fsanitize=fuzzer
./empty -runs=1 2>log && fail 'ran with no function'
grep -q 'no function of' log

sed -n '/^```c fuzz$/,/^```$/{/^```/!p}' "$sources/docs/fuzzing.md" >manual.c
CC=clang build manual manual.c bigmul-fuzz -fsanitize=fuzzer -lgmp
./manual -seed=1 -runs=10000 2>log || fail "GMP: $(tail -n 30 log)"

# The example, by the lines of its workflow, but for a count of runs.
cp "$sources/examples/fuzz-tommath.c" .
lines=$(sed -n '/name: Fuzz$/,/- uses/s/^ \{10\}//p' "$sources/examples/fuzz-tommath.yml")
PKG_CONFIG_SYSROOT_DIR=$stage bash -ec "${lines/-max_total_time=60/-seed=1 -runs=2000}" 2>log ||
    fail "libtommath: $(tail -n 30 log)"
grep -q '^Done 2000 runs' log || fail "libtommath: $(tail -n 30 log)"

# From C++ and CMake, with neither GMP nor an engine.
cat >user.cpp <<'END'
#include <bigmul/fuzz.h>
static int calls;
void bigmul_fuzz_product(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b, size_t bn)
{
    calls += bigmul(r, a, an, b, bn) == BIGMUL_OK;
}
extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int main()
{
    const uint8_t input[] = {1, 0, 9};
    return LLVMFuzzerTestOneInput(input, sizeof input) != 0 || calls != 1;
}
END
cat >CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.13)
project(user CXX)
find_package(bigmul REQUIRED COMPONENTS fuzz PATHS "$libraries/cmake/bigmul")
add_executable(user user.cpp)
target_link_libraries(user bigmul::fuzz)
END
unset MAKEFLAGS
cmake -S . -B build
cmake --build build
build/user
