#!/bin/bash
# The manual's example, built against the installed library with pkg-config and with CMake, as C and as C++.
# shellcheck disable=SC2016
. "$srcdir/tests/mpi/common.sh"
need nm cmake "${CXX%% *}"
use_stage

prints bigmul_mpi_mul awk '$3 !~ /^_(init|fini)$/ { print $3 }' <(nm -D --defined-only "$libraries/libbigmul-mpi.so")

sed -n '/^```c mpi$/,/^```$/{/^```/!p}' "$srcdir/docs/mpi.md" >"$work/example.c"
expected=$(sed -n 's|.*/\* prints: \(.*\) \*/|\1|p' "$work/example.c")
[ -n "$expected" ] || fail 'the example does not say what it prints'
build example "$work/example.c" bigmul-mpi
prints "$expected" on_ranks 4 "$work/example"
{ echo '#include <mpi.h>' && cat "$work/example.c"; } >"$work/example.cpp"
CC=$CXX build example "$work/example.cpp" bigmul-mpi -Wno-cast-function-type # in Open MPI's own header
prints "$expected" on_ranks 2 "$work/example"

# with_cmake LANGUAGES SOURCE
with_cmake() {
    rm -rf "$work/build"
    cat >"$work/CMakeLists.txt" <<END
cmake_minimum_required(VERSION 3.13)
project(user $1)
find_package(bigmul 1.1 REQUIRED COMPONENTS mpi PATHS "$libraries/cmake/bigmul")
add_executable(example $2)
target_link_libraries(example bigmul::mpi)
END
    cmake -S "$work" -B "$work/build" ${MPICC:+"-DMPI_C_COMPILER=$MPICC" "-DMPI_CXX_COMPILER=${MPICC/mpicc/mpicxx}"}
    cmake --build "$work/build"
    prints "$expected" on_ranks 3 "$work/build/example"
}
unset MAKEFLAGS
with_cmake C example.c
with_cmake 'C CXX' example.cpp
with_cmake CXX example.cpp
