#!/bin/bash
# Operands in different bases, and --base.
. "$srcdir/tests/common.sh"

prints 160 ./bigmul 0x10 10
prints -160 ./bigmul 10 -0x10
prints 0xa0 ./bigmul --base 16 -10 -0x10
prints 0x64 ./bigmul 10 10 --base=16
prints 256 ./bigmul --base 10 0x10 0x10
prints 100 ./bigmul --base 10 10 10
prints 0x0 ./bigmul --base 16 -000 7
prints 0 ./bigmul -0x00000000000000000000 7
prints 18446744073709551616 ./bigmul 0x0010000000000000000 1
prints 0xde0b6b3a7640000 ./bigmul --base 16 1,000,000,000,000,000,000 1

# A conversion that does not fit the limit leaves the output as it was.
seq -s '' 1 50000 >"$work/long"
echo old >"$work/out"
./bigmul --base 16 --memory 64K "@$work/long" 3 -o "$work/out" 2>"$work/err" && fail 'passed the limit'
grep -q -- --memory "$work/err"
prints old cat "$work/out"

need python3
# Every way to fill the last word of either base, and lengths that reach the transform.
python3 - "$work" >"$work/cases" <<'END'
import random, sys
getattr(sys, "set_int_max_str_digits", int)(0)
random.seed(1)
for n in [*range(1, 38), 1000, 30001]:
    a, b = random.choice([10**n - 1, random.randrange(10**n)]), -random.randrange(16**(n - 1), 16**n)
    for name, text in ("a", a), ("b", hex(b)), ("10", a * b), ("16", hex(a * b)):
        print(text, file=open(f"{sys.argv[1]}/{n}.{name}", "w"))
    print(n)
END
while read -r n; do
    ./bigmul "@$work/$n.a" "@$work/$n.b" | cmp - "$work/$n.10"
    ./bigmul --base 16 --threads 2 "@$work/$n.b" "@$work/$n.a" | cmp - "$work/$n.16"
done <"$work/cases"
