#!/bin/bash
# The CMake package serves C and C++.
. "$srcdir/tests/common.sh"
need cmake "${CXX%% *}"
use_stage

{
    (cd "$headers" && printf '#include <%s>\n' bigmul.h bigmul/*.h | grep -v mpi.h)
    echo 'int main() { bigmul_field f; return bigmul_field_init(&f, 17) + (bigmul_sec_mont_limbs(1) == 0) + !bigmul_kernel(); }'
} >"$work/headers.cpp"
cp "$srcdir/examples/lucas-lehmer.c" "$work"
cat >"$work/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.13)
project(user C CXX)
function(expect wanted version)
  find_package(bigmul ${version} QUIET PATHS "${STAGED}" NO_DEFAULT_PATH)
  if(NOT bigmul_FOUND EQUAL wanted)
    message(FATAL_ERROR "find_package(bigmul ${version}) gave ${bigmul_FOUND}")
  endif()
endfunction()
expect(0 2)
expect(1 0.9)
if(CMAKE_VERSION VERSION_GREATER_EQUAL 3.19)
  expect(0 0.1...0.9)
  expect(0 0.1...<${VERSION})
  expect(0 2...3)
  expect(1 0.1...${VERSION})
  expect(1 1...<2)
endif()
function(expect_none_for_other_pointers)
  math(EXPR CMAKE_SIZEOF_VOID_P "12 - ${CMAKE_SIZEOF_VOID_P}")
  expect(0 1)
endfunction()
expect_none_for_other_pointers()
expect(0 "1;COMPONENTS;nonsense")
expect(1 "1;COMPONENTS;fuzz;OPTIONAL_COMPONENTS;nonsense")
find_package(bigmul 1.0 REQUIRED PATHS "${STAGED}")
add_executable(lucas-lehmer lucas-lehmer.c)
add_executable(headers headers.cpp)
target_link_libraries(lucas-lehmer bigmul::bigmul)
target_link_libraries(headers bigmul::bigmul)
END
unset MAKEFLAGS
cmake -S "$work" -B "$work/build" -DSTAGED="$libraries/cmake/bigmul" \
    -DVERSION="$(pkg-config --modversion bigmul)"
cmake --build "$work/build"
prints '2^9689 - 1 is prime' "$work/build/lucas-lehmer" 9689
"$work/build/headers"
