#!/bin/bash
# Long work shows a progress bar on a terminal, and nowhere else.
. "$srcdir/tests/command/common.sh"
need script
script -qec true /dev/null </dev/null || skip 'no pseudo-terminals'

# The small limit makes the product slow.
repeat 9 30000000 >"$work/many"
slow=(timeout --foreground 3 ./bigmul --memory 64K "@$work/many" "@$work/many" -o "$work/out")

script -qc "${slow[*]}" /dev/null >"$work/screen" </dev/null || true
grep -q '\] *[0-9]*%' "$work/screen" || fail 'no progress bar on a terminal'

"${slow[@]}" 2>"$work/errors" || true
[ ! -s "$work/errors" ] || fail 'a progress bar in a file'
