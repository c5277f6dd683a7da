#!/bin/bash
# The CMake package serves C and C++.
. "$srcdir/tests/common.sh"
need cmake "${CXX%% *}"
use_stage

{
    (cd "$headers" && printf '#include <%s>\n' bigmul.h bigmul/*.h)
    echo 'int main() { bigmul_field f; return bigmul_field_init(&f, 17) + (bigmul_sec_mont_limbs(1) == 0) + !bigmul_kernel(); }'
} >"$work/headers.cpp"
cp "$srcdir/examples/lucas-lehmer.c" "$work"
cat >"$work/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.13)
project(user C CXX)
find_package(bigmul 2 QUIET)
if(bigmul_FOUND)
  message(FATAL_ERROR "version 1 was taken for version 2")
endif()
find_package(bigmul 1.0 REQUIRED PATHS "${STAGED}")
add_executable(lucas-lehmer lucas-lehmer.c)
add_executable(headers headers.cpp)
target_link_libraries(lucas-lehmer bigmul::bigmul)
target_link_libraries(headers bigmul::bigmul)
END
unset MAKEFLAGS
cmake -S "$work" -B "$work/build" -DSTAGED="$libraries/cmake/bigmul"
cmake --build "$work/build"
prints '2^9689 - 1 is prime' "$work/build/lucas-lehmer" 9689
"$work/build/headers"
