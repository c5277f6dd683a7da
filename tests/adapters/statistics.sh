#!/bin/bash
# BIGMUL_STATS reports on the standard error that the program started with, and nowhere else.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
$CC -O2 "$programs/close-stderr.c" -lgmp -o "$work/close"

counted env "$preload" "$work/close" "$work/file" 3
was_only_forwarded mpn_mul
[ ! -s "$work/file" ] || fail "the statistics went into the program's file"

# One that closes it earlier gets no report, and whoever reads it sees its end.
$CC -O2 "$programs/daemon.c" -o "$work/daemon"
mkfifo "$work/alive"
exec 5<>"$work/alive"
BIGMUL_STATS=1 env "$preload" "$work/daemon" "$work/alive" 2>&1 5>&- | timeout 20 cat || fail 'a daemon holds the pipe'
exec 5>&-

# With every descriptor gone there is nowhere to report.
counted env "$preload" "$work/close" "$work/file" 64
[ ! -s "$work/file" ] || fail "the statistics went into the program's file"

env "$preload" "$work/close" "$work/file" 3 2>"$work/statistics"
[ ! -s "$work/statistics" ] || fail 'statistics that nobody asked for'
