#!/bin/bash
# A call works on any stack on which the original has 512 bytes to spare, and bigmul fits what it takes.
. "$srcdir/tests/adapters/common.sh"
getconf GNU_LIBC_VERSION >/dev/null 2>&1 || skip 'the coroutines need glibc'
(($(getconf PTHREAD_STACK_MIN) <= 16384)) || skip 'threads cannot have small stacks'
export LD_BIND_NOW=1 # or the original would need kilobytes more, and hide what the adapter needs

use_adapter gmp
$CC -O2 -pthread "$programs/gmp-stacks.c" -lgmp -o "$work/plain"
build static "$programs/gmp-stacks.c" '--static bigmul-gmp' -static
$CC -O2 -pthread "$programs/gmp-stacks.c" -lgmp -static -o "$work/plain-static"

# fits PLAIN_PROGRAM KIND LIMBS WORK COMMAND...
fits() {
    local digest used bytes got more
    read -r digest used < <("$work/$1" "$2" 262144 "$3" "$4")
    bytes=$(((used + 512 + 63) / 64 * 64))
    ((bytes >= 16384)) || bytes=16384
    read -r got more < <("${@:5}" "$2" $bytes "$3" "$4")
    if [ "$got" != "$digest" ] || ((more > used + 512)); then
        fail "${*:2}: $got in $more bytes, not $digest in $used"
    fi
}
for kind in thread coroutine inner signal; do
    for case in 2:mul 30:mul 320:mul 3000:mul 320:div 500:sqrt 2000:text 32:powm 32:powm_sec; do
        fits plain $kind "${case%:*}" "${case#*:}" env "$preload" "$work/plain"
        fits plain $kind "${case%:*}" "${case#*:}" env BIGMUL_TAKE_ALL=1 "$preload" "$work/plain"
        fits plain-static $kind "${case%:*}" "${case#*:}" env BIGMUL_TAKE_ALL=1 "$work/static"
    done
done

# on_small_stacks LIBRARY [FLAG...]
on_small_stacks() {
    local stack kib
    use_adapter "$1"
    $CC -O2 -pthread "${@:2}" "$programs/small-stack.c" "-l$1" -o "$work/program"
    for stack in coroutine thread; do
        for kib in 24 48 76 80; do
            "$work/program" $stack $kib 2048 >"$work/expected"
            BIGMUL_TAKE_ALL=1 same_output env "$preload" "$work/program" $stack $kib 2048
        done
    done
}
on_small_stacks tommath -DTOMMATH
was_taken mp_to_radix mp_radix_size mp_read_radix mp_sqrt
on_small_stacks gmp
was_taken mpn_mul mpn_sqr
