#!/bin/bash
# The adapter speeds up the builds of libtommath that it understands, and does the others no harm.
. "$srcdir/tests/adapters/common.sh"
use_adapter tommath
[ "$(getconf LONG_BIT)" = 64 ] || { echo 'skipped: the stand-in is for 64-bit hosts'; exit 77; }
mkdir "$work/lib"

# check was_taken|was_left_alone "FUNCTION..." preloaded|static-too [MACRO...]
# shellcheck disable=SC2086
check() {
    echo "a stand-in with: ${*:4}"
    $CC -O1 -fPIC "${@:4}" -c "$programs/stand-in-tommath.c" -o "$work/stand-in.o"
    $CC -shared -Wl,-soname,libtommath.so.1 "$work/stand-in.o" -o "$work/lib/libtommath.so.1"
    $CC -O1 "${@:4}" "$programs/stand-in-client.c" "$work/lib/libtommath.so.1" \
        -Wl,-rpath,"$work/lib" -o "$work/client"
    "$work/client" >"$work/expected"
    same_output env "$preload" "$work/client"
    $1 $2

    [ "$3" = static-too ] || return 0
    ar rcs "$work/lib/libtommath.a" "$work/stand-in.o"
    build static "$programs/stand-in-client.c" '--static bigmul-tommath' -static -L"$work/lib" "${@:4}"
    same_output "$work/static"
    $1 $2
}

power=
! has_vector_kernel || power=mp_exptmod
check was_taken "mp_mul mp_sqr mp_radix_size $power" static-too # as in 1.1.0
check was_taken "mp_mul $power" static-too -DNO_SQR -DLONG_SIZES # as on the development branch
was_only_forwarded mp_radix_size
check was_left_alone '' static-too -DDIGIT_BITS=28
check was_left_alone '' static-too -DDIGIT_BITS=59
check was_left_alone '' static-too -DPOINTER_FIRST
check was_left_alone '' preloaded -DNO_GROW
