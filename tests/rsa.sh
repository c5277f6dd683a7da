#!/bin/bash
# The RSA example agrees with OpenSSL on fresh keys, and gives out no wrong result.
. "$srcdir/tests/common.sh"
need openssl basenc

# The bytes of the key's N-th integer.
integer() {
    openssl rsa -in "$work/key" -traditional 2>/dev/null | openssl asn1parse |
        sed -n 's/.*INTEGER *://p' | sed -n "$1p" | basenc --base16 -d
}

# operate N E P Q DP DQ QINV INPUT, by their names in $work
operate() {
    examples/rsa-private "${@/#/$work/}"
}

refuses() {
    ! operate "$@" >"$work/output" 2>"$work/error" || fail "$*: accepted"
    [ ! -s "$work/output" ] || fail "$*: gave out a result"
    [ -s "$work/error" ] || fail "$*: no message"
}

for bits in 1032 2048 3072; do
    openssl genrsa -out "$work/key" $bits 2>/dev/null
    place=2
    for part in n e d p q dp dq qinv; do
        integer $((place++)) >"$work/$part"
    done
    { printf '\1'; head -c $((bits / 8 - 1)) /dev/urandom; } >"$work/random"
    head -c $((bits / 8)) /dev/zero >"$work/zero"
    { head -c $((bits / 8 - $(wc -c <"$work/p"))) /dev/zero; cat "$work/p"; } >"$work/prime"
    for input in random zero prime; do
        openssl pkeyutl -decrypt -inkey "$work/key" -pkeyopt rsa_padding_mode:none \
            -in "$work/$input" -out "$work/expected"
        operate n e p q dp dq qinv $input | cmp - "$work/expected"
    done
    { head -c 9 /dev/zero; cat "$work/p"; } >"$work/padded" # which leaves zero limbs on top of both
    operate n e padded q dp dq qinv prime | cmp - "$work/expected"
    refuses n e zero q dp dq qinv random
    refuses n e p q dq dq qinv random # one half is wrong, as after a fault
    refuses n e p q dp dq qinv n
    refuses n d p q dp dq qinv random
    refuses n e p q dp dq missing random
done
