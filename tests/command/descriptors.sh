#!/bin/bash
# The name of an open descriptor stands for the descriptor, not for the file behind it.
. "$srcdir/tests/common.sh"
[[ -e /dev/stdout && -e /proc/self/fd/1 ]] || skip 'descriptors have no names here'

log=$work/log
ln -s /dev/stdout "$work/link"
ln -s /dev/fd "$work/descriptors"
for name in /dev/stdout /dev/stderr /dev/fd/3 /proc/self/fd/1 "$work/link" "$work/descriptors/3"; do
    echo before >"$log"
    ./bigmul 6 7 -o "$name" >>"$log" 2>&1 3>&1
    prints $'before\n42' cat "$log"
    { echo before && ./bigmul 6 7 -o "$name" && echo after; } >"$log" 2>&1 3>&1
    prints $'before\n42\nafter' cat "$log"
done
prints 42 ./bigmul 6 7 -o /dev/stdout

echo before >"$log"
exec 3>>"$log"
(./bigmul 6 7 -o /proc/$$/fd/3 3>&-)
echo after >&3
prints $'before\n42\nafter' cat "$log"

echo 6 >"$log"
./bigmul 6 7 -o /dev/stdin <"$log" 2>"$work/err" && fail 'wrote to a descriptor that is for reading'
grep -q 'stdin: Bad file descriptor' "$work/err"
prints 6 cat "$log"
./bigmul 6 7 -o /dev/fd/9 9>&- 2>/dev/null && fail 'wrote to a closed descriptor'

./bigmul 6 7 -o "$work/1" >"$log"
prints 42 cat "$work/1" "$log"
