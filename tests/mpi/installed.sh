#!/bin/bash
# The manual's example, built against the installed library with pkg-config and with CMake.
# shellcheck disable=SC2016
. "$srcdir/tests/mpi/common.sh"
need nm cmake
use_stage

prints bigmul_mpi_mul awk '$3 !~ /^_(init|fini)$/ { print $3 }' <(nm -D --defined-only "$libraries/libbigmul-mpi.so")

sed -n '/^```c mpi$/,/^```$/{/^```/!p}' "$srcdir/docs/mpi.md" >"$work/example.c"
expected=$(sed -n 's|.*/\* prints: \(.*\) \*/|\1|p' "$work/example.c")
[ -n "$expected" ] || fail 'the example does not say what it prints'
build example "$work/example.c" bigmul-mpi
prints "$expected" on_ranks 4 "$work/example"

cat >"$work/CMakeLists.txt" <<'END'
cmake_minimum_required(VERSION 3.13)
project(user C)
find_package(bigmul 1.1 REQUIRED COMPONENTS mpi PATHS "${STAGED}")
add_executable(example example.c)
target_link_libraries(example bigmul::mpi)
END
unset MAKEFLAGS
cmake -S "$work" -B "$work/build" -DSTAGED="$libraries/cmake/bigmul" ${MPICC:+"-DMPI_C_COMPILER=$MPICC"}
cmake --build "$work/build"
prints "$expected" on_ranks 3 "$work/build/example"
