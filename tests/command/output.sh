#!/bin/bash
# What the command writes: long products, and files that appear whole or not at all.
. "$srcdir/tests/command/common.sh"

n=3000001
repeat 9 $n >"$work/nines"
square_of_nines $n >"$work/square"
{ printf 0x; repeat f $n; } >"$work/fs"
{ printf 0x; tr 98 fe <"$work/square"; } >"$work/hex-square"
for options in '' '--threads 3' '--memory=1M --threads=2'; do
    # shellcheck disable=SC2086
    ./bigmul $options "@$work/nines" "@$work/nines" | cmp - "$work/square"
    # shellcheck disable=SC2086
    ./bigmul $options "@$work/fs" "@$work/fs" | cmp - "$work/hex-square"
done

mkdir "$work/folder"
out=$work/folder/out
is_as_before() {
    [[ $(cat "$out") == 6 && $(ls -A "$work/folder") == out ]] || fail "$1 harmed the old file or left another"
}

prints '' ./bigmul 2 3 -o "$out"
is_as_before success
./bigmul 2 x -o "$out" 2>/dev/null && fail 'accepted x'
is_as_before 'bad input'
repeat 9 30000000 >"$work/many"
(ulimit -v 120000 && exec ./bigmul "@$work/many" "@$work/many" -o "$out") 2>"$work/err" &&
    fail 'ran without memory'
grep -q 'cannot multiply: not enough memory' "$work/err"
is_as_before 'a lack of memory'
(ulimit -f 100 && exec ./bigmul "@$work/nines" 7 -o "$out") 2>"$work/err" && fail 'wrote past the limit'
grep -q 'out: File too large' "$work/err"
is_as_before 'a failed write'
./bigmul 2 3 >/dev/full 2>"$work/err" && fail 'wrote to a full device'
grep -q 'standard output: No space' "$work/err"
./bigmul 2 3 -o "$work/missing/out" 2>/dev/null && fail 'wrote into a missing folder'

# The small limit makes the product slow. Job control keeps SIGINT from being ignored.
slow=(./bigmul --memory 64K "@$work/many" "@$work/many" -o "$out")
set -m
for signal in INT TERM; do
    env --default-signal "${slow[@]}" &
    for _ in {1..600}; do
        compgen -G "$work/folder/.bigmul-*" >/dev/null && break
        sleep 0.05
    done
    kill -s $signal $!
    wait $! && fail "survived SIG$signal"
    is_as_before "SIG$signal"
done
set +m

# timeout sends its signal twice in a row: to the command, and to its group.
for _ in {1..12}; do
    timeout 0.3 "${slow[@]}" && fail 'survived timeout'
    is_as_before timeout
done

chmod 640 "$out"
ln -s out "$work/folder/link"
./bigmul "@$out" "@$out" -o "$work/folder/link"
[[ -L $work/folder/link && $(cat "$out") == 36 && $(stat -c %a "$out") == 640 ]] || fail 'link or mode lost'

# Links to a file that is yet to be: a relative one, read in its own folder, behind an absolute one.
ln -s ../new "$work/folder/ahead"
ln -s "$work/folder/ahead" "$work/far"
(umask 027 && ./bigmul 6 7 -o "$work/far")
[[ -L $work/far && -L $work/folder/ahead && $(cat "$work/new") == 42 ]] || fail 'a link was not followed'
prints 640 stat -c %a "$work/new"
ln -s loop "$work/loop"
ln -s missing/out "$work/astray"
for link in loop astray; do
    ./bigmul 6 7 -o "$work/$link" 2>/dev/null && fail "wrote through $link"
    [ -L "$work/$link" ] || fail "$link was replaced"
done

mkfifo "$work/pipe"
./bigmul 2 3 -o "$work/pipe" &
prints 6 timeout 60 cat "$work/pipe"
wait $!
[ -p "$work/pipe" ] || fail 'the pipe was replaced'
