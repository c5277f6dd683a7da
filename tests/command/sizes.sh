#!/bin/bash
# Files of bytes that are too long are refused before they are read.
. "$srcdir/tests/common.sh"
cd "$work"
bigmul=$OLDPWD/bigmul

[ "$(getconf LONG_BIT)" = 64 ] || skip 'the sizes are those of a 64-bit system'
truncate -s 16M probe
(($(du -k probe | cut -f 1) < 1024)) || skip 'no sparse files here'
truncate -s 257G beyond
truncate -s 129G half
echo 1 >short
echo old >out

# refuses MESSAGE A B. Should the command start to read, the limit saves the machine's memory.
refuses() {
    (ulimit -v 500000 && exec "$bigmul" --raw "${@:2}" -o out) 2>err && fail "${*:2}: accepted"
    grep -q "$1" err || fail "${*:2}: $(<err)"
    prints old cat out
}

refuses 'beyond: .*too large' @beyond @short
refuses 'beyond: .*too large' @short @beyond
refuses 'half: .*too large' @half @half
refuses 'standard input: .*too large' @short @- <beyond

# One that is within the limit but not within the memory stays unread too.
{
    refuses 'not enough memory' @- @short
    [ ! -d /proc/self/fdinfo ] || prints $'pos:\t0' head -n 1 /proc/self/fdinfo/0
} <half

# What has been read of standard input does not count.
printf '\3' >>beyond
printf '\2' >two
{
    dd bs=1M skip=$((257 * 1024)) count=0 2>/dev/null
    "$bigmul" --raw @- @two | cmp - <(printf '\6\0')
} <beyond
