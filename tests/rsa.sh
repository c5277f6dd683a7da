#!/bin/bash
# The RSA example agrees with OpenSSL on fresh keys.
. "$srcdir/tests/common.sh"
need openssl basenc

# The bytes of the key's N-th integer.
integer() {
    openssl rsa -in "$work/key" -traditional 2>/dev/null | openssl asn1parse |
        sed -n 's/.*INTEGER *://p' | sed -n "$1p" | basenc --base16 -d
}

for bits in 1032 2048 3072; do
    openssl genrsa -out "$work/key" $bits 2>/dev/null
    integer 2 >"$work/n"
    integer 4 >"$work/d"
    { printf '\1'; head -c $((bits / 8 - 1)) /dev/urandom; } >"$work/input"
    openssl pkeyutl -decrypt -inkey "$work/key" -pkeyopt rsa_padding_mode:none \
        -in "$work/input" -out "$work/expected"
    examples/rsa-private "$work/n" "$work/d" "$work/input" | cmp - "$work/expected"
done
