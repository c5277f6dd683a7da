#!/bin/bash
# A call that is too small to take makes no system call, and one that is taken only those in the manual.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp

$CC -O2 "$programs/sandbox.c" -lgmp -o "$work/sandbox"
"$work/sandbox" 10 || skip 'no seccomp filter can be set'
env "$preload" "$work/sandbox" 10 || fail 'a forwarded call made a system call'

# shellcheck disable=SC2016
numbers=$(sed -n 's/^| every taken call | //p' "$srcdir/docs/backend.md" | grep -oE '`[a-z_0-9]+`' | tr -d '`' |
    sed 's/^/SYS_/' | $CC -E -P -include sys/syscall.h - | grep -xE ' *[0-9]+')
for limbs in 10 300 60000; do
    # shellcheck disable=SC2086
    BIGMUL_TAKE_ALL=1 env "$preload" "$work/sandbox" $limbs $numbers || fail "$limbs limbs: a call that is not listed"
done
