#!/bin/bash
# Each C block in the README and docs/ is a program that runs, and prints what its "prints:" comments say.
. "$srcdir/tests/common.sh"
use_stage
[ -e "$headers/bigmul/gmp.h" ] || { echo 'skipped: no GMP'; exit 77; }

awk -v folder="$work" '
    /^```$/ { file = "" }
    file { print > file }
    /^```c$/ { file = folder "/example" ++count ".c" }
' "$srcdir/README.md" "$srcdir"/docs/*.md

for source in "$work"/example*.c; do
    build example "$source" bigmul -lgmp
    expected=$(sed -n 's|.*/\* prints: \(.*\) \*/|\1|p' "$source")
    [ -n "$expected" ] || fail "an example does not say what it prints: $(cat "$source")"
    prints "$expected" "$work/example"
done
