#!/bin/bash
# The manual's ways of using an adapter in a program that is built with AddressSanitizer.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
export BIGMUL_TAKE_ALL=1 ASAN_OPTIONS=detect_leaks=0 # which needs ptrace

for CC in gcc clang; do
    if ! $CC -O1 -fsanitize=address -pthread "$programs/small-stack.c" -lgmp -o "$work/plain" ||
        ! "$work/plain" thread 1024 400 >"$work/expected"; then
        skip "no AddressSanitizer that works with $CC"
    fi
    build linked "$programs/small-stack.c" bigmul-gmp -fsanitize=address -pthread
    same_output "$work/linked" thread 1024 400
    was_taken mpn_mul mpn_tdiv_qr
    runtime=
    [ $CC = clang ] || runtime=$($CC -print-file-name=libasan.so)
    same_output env LD_PRELOAD="$runtime ${preload#*=}" "$work/plain" thread 1024 400
    was_taken mpn_mul mpn_tdiv_qr
done
