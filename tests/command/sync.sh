#!/bin/bash
# The command syncs its file, renames it and syncs its folder, and reports a step that fails.
. "$srcdir/tests/common.sh"
need strace
strace -o /dev/null true || skip 'processes cannot be traced here'
export ASAN_OPTIONS=detect_leaks=0 # that needs to trace the process too

mkdir "$work/folder"
out=$work/folder/out
ln -s folder/out "$work/link"
echo old >"$out"
strace -f -y -o "$work/calls" -e trace=/sync,/rename ./bigmul 6 7 -o "$work/link"
[[ $(<"$work/calls") == *fsync\(*/folder/.bigmul-*rename*fsync\(*/folder\>\)* ]] || fail "$(<"$work/calls")"

# ends STATUS CONTENTS FAULT
ends() {
    local status=0
    echo old >"$out"
    strace -f -o /dev/null -e "inject=$3" ./bigmul 6 7 -o "$out" 2>"$work/err" || status=$?
    [[ $status == "$1" && $(<"$out") == "$2" && $(ls -A "$work/folder") == out ]] ||
        fail "$3: status $status, contents $(<"$out"), files $(ls -A "$work/folder")"
    ((status == 0)) || grep -q 'out: \(Input/output\|I/O\) error' "$work/err"
}

ends 1 old fsync:error=EIO:when=1
ends 1 old /rename:error=EIO
ends 1 42 fsync:error=EIO:when=2
ends 0 42 fsync:error=EINVAL:when=2
ends 1 old listxattr:error=EIO
ends 0 42 listxattr:error=EOPNOTSUPP
