#!/bin/bash
# Each C or Python block in the README and docs/ is a program that runs, and prints what its "prints:" comments say.
. "$srcdir/tests/common.sh"
use_stage
[ -e "$headers/bigmul/gmp.h" ] || { echo 'skipped: no GMP'; exit 77; }

awk -v folder="$work" '
    /^```$/ { file = "" }
    file { print > file }
    /^```c$/ { file = folder "/example" ++count ".c" }
    /^```python$/ { file = folder "/example" ++count ".py" }
' "$srcdir/README.md" "$srcdir"/docs/*.md

for source in "$work"/example*.c; do
    build example "$source" bigmul -lgmp
    expected=$(sed -n 's|.*/\* prints: \(.*\) \*/|\1|p' "$source")
    [ -n "$expected" ] || fail "an example does not say what it prints: $(cat "$source")"
    prints "$expected" "$work/example"
done

if [ ! -e "$libraries/libbigmul.so.1" ] || ! /usr/bin/python3 -c 'import ctypes' 2>/dev/null; then
    echo "skipped: the manual's Python: no shared library, or no Python with ctypes"
    exit
fi
for source in "$work"/example*.py; do
    prints "$(sed -n 's|.*# prints: ||p' "$source")" /usr/bin/python3 "$source"
done
