#!/bin/bash
# What is particular to the command on Windows: names, bytes, and files that appear whole or not at all.
. "$srcdir/tests/command/common.sh"
cd "$work"

bigmul() {
    wine bigmul.exe "$@"
}

# fails_with MESSAGE ARGUMENT...
fails_with() {
    ! bigmul "${@:2}" 2>err || fail "${*:2}: accepted"
    grep -qF "$1" err || fail "${*:2}: $(<err)"
}

deep=$(repeat d 150)/$(repeat e 150)
for name in число 数/字 'αβ عدد' 🔢 "$deep/long"; do
    mkdir -p "$(dirname "$name")"
    echo 6 >"$name"
    bigmul "@$name" 7 -o "$name.out"
    bigmul "@${name//\//\\}.out" "@$name" -o "$name"
    prints 252 cat "$name"
done
fails_with 'нет: No such file' @нет 1
fails_with 'put @ before' число 1
fails_with 'Is a directory' 2 3 -o 数
fails_with 'No such file' 2 3 -o missing/out
fails_with 'Invalid argument' 2 3 -o 'a?b'

# Every byte, and what text mode would change: CR LF, LF and Ctrl-Z.
printf '\r\n\x1a%b' "$(printf '\\x%02x' {0..255})" >bytes
printf '\1' >one
{ cat bytes; printf '\0'; } >product
bigmul --raw @bytes @one | cmp - product
bigmul --raw @- @one <bytes | cmp - product
bigmul --raw @one @bytes -o copy
cmp copy product

truncate -s 257G beyond
(ulimit -v 16000000 && fails_with 'beyond: the result would be too large' --raw @one @beyond)
(ulimit -v 16000000 && fails_with 'input: the result would be too large' --raw @- @one <beyond)

n=1000001
repeat 9 $n >nines
square_of_nines $n >square
for kernel in avx512ifma avx2 portable; do
    BIGMUL_KERNEL=$kernel bigmul --threads 3 @nines @nines | cmp - square
done
bigmul --memory=1M --threads=2 @nines @nines | cmp - square

mkdir folder
is_as_before() {
    [[ $(<folder/out) == 6 && $(ls -A folder) == out ]] || fail "$1 harmed the old file or left another"
}
bigmul 2 3 -o folder/out
is_as_before success
fails_with "'x'" 2 x -o folder/out
is_as_before 'bad input'
fails_with 'not enough memory' --memory 1 @nines @nines -o folder/out
is_as_before 'a lack of memory'
! bigmul 2 3 >/dev/full 2>err || fail 'wrote to a full device'
grep -q 'standard output' err
prints '' bigmul 2 3 -o NUL
[ ! -e NUL ] || fail 'the device became a file'

# The small limit makes the product slow. Wine's server deletes the file a moment after the process has gone.
repeat 9 30000000 >many
wine bigmul.exe --memory 64K @many @many -o folder/out &
for _ in {1..600}; do
    compgen -G 'folder/.bigmul-*' >/dev/null && break
    sleep 0.05
done
sleep 0.2
compgen -G 'folder/.bigmul-*' >/dev/null || fail 'there is no temporary file'
kill -s KILL $!
wait $! 2>/dev/null && fail 'survived SIGKILL'
for _ in {1..200}; do
    compgen -G 'folder/.bigmul-*' >/dev/null || break
    sleep 0.05
done
is_as_before 'being killed'

# Wine shows a file's mode as its access list, but cannot tell its owner from its group.
# A second link shows that the old file was not written to.
chmod 600 folder/out
ln folder/out old
umask 022
bigmul 6 7 -o folder/out
bigmul 6 7 -o folder/new
prints 644 stat -c %a folder/new
[[ $(<folder/out) == 42 && $(<old) == 6 ]] || fail 'the file was not replaced'
[[ $(stat -c %a folder/out) == ??0 ]] || fail 'the new file is open to others'

# The umask narrows the list that the file is created with, so this one has to be set again.
chmod 666 folder/out
bigmul 6 7 -o folder/out
[[ $(stat -c %a folder/out) == ??[67] ]] || fail 'others can no longer write to the file'
