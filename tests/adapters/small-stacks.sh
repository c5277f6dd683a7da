#!/bin/bash
# Small numbers work on any stack that the plain library works on, and bigmul fits what it takes.
. "$srcdir/tests/adapters/common.sh"
getconf GNU_LIBC_VERSION >/dev/null 2>&1 || skip 'the coroutines need glibc'
(($(getconf PTHREAD_STACK_MIN) <= 16384)) || skip 'threads cannot have small stacks'

# check thread|coroutine KIB BITS
check() {
    echo "$*"
    "$work/program" "$@" >"$work/expected"
    same_output env "$preload" "$work/program" "$@"
}

# on_small_stacks LIBRARY [FLAG...]
on_small_stacks() {
    local stack kib
    use_adapter "$1"
    $CC -O2 -pthread "${@:2}" "$programs/small-stack.c" "-l$1" -o "$work/program"
    for stack in thread coroutine; do
        check $stack 20 256
        for kib in 24 32 48 64 76 80; do
            check $stack $kib 2048
        done
        check $stack 48 8192
    done
}

on_small_stacks tommath -DTOMMATH
check thread 80 256
was_taken mp_to_radix mp_radix_size mp_read_radix mp_sqrt
check coroutine 80 20000
was_taken mp_to_radix mp_div mp_sqrt

on_small_stacks gmp
has_vector_kernel || exit 0
check thread 128 40000
was_taken mpn_mul mpn_sqr
check coroutine 128 40000
was_taken mpn_mul mpn_sqr
