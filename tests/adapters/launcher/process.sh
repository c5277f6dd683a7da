#!/bin/bash
# bigmul-run passes on arguments, input, signals, the exit status and the user's preloads.
# shellcheck disable=SC2016
. "$srcdir/tests/adapters/launcher/common.sh"

# ends_with STATUS COMMAND...
ends_with() {
    local status=0
    "${@:2}" 2>"$work/message" || status=$?
    ((status == $1)) || fail "${*:2}: exit status $status, not $1"
}

prints '[--stats][a b][]' "$run" printf '[%s]' --stats 'a b' ''
prints input "$run" cat <<<input
ends_with 7 "$run" sh -c 'exit 7'
ends_with 143 "$run" sh -c 'kill -TERM $$'
"$run" sh -c 'echo $$' >"$work/number" &
wait $!
prints $! cat "$work/number"
ends_with 127 "$run" no-such-program
ends_with 126 "$run" "$work/number"
for wrong in '' '--threads 0 true' '--threads 2x true' '--check --gmp /dev/null' '--check no-such-program' '--what true'; do
    # shellcheck disable=SC2086
    ends_with 125 "$run" $wrong
    grep -q bigmul-run: "$work/message"
done
[[ $(LD_PRELOAD=libm.so.6 "$run" printenv LD_PRELOAD) == libm.so.6:*/bigmul-launcher/* ]]
for option in --check --help --version; do
    ends_with 125 "$run" $option >/dev/full
done

# It starts no process, so it needs none to spare and leaves no signal behind.
prints "$(env --block-signal=CHLD grep Pnd /proc/self/status)" env --block-signal=CHLD "$run" grep Pnd /proc/self/status
if command -v strace >/dev/null && strace -o "$work/calls" -e trace=process "$run" true; then
    ! grep -E 'clone|fork' "$work/calls" || fail 'it starts a process'
fi

# Only a process that has called the library reports, and under its name.
$CC -O2 -pthread "$programs/small-stack.c" -lgmp -o "$work/user"
"$run" --stats --threads 3 bash -c '"$0" thread 256 40000; /bin/true; :' "$work/user" 2>"$work/statistics"
grep -q '^bigmul-gmp in user\[[0-9]*\]: kernel .*, threads 3$' "$work/statistics"
! grep -v '^bigmul-gmp in user\[' "$work/statistics" || fail 'a report from another process'

"$run" --check >"$work/report"
grep -q "^Kernel: $(./bigmul --version | sed 's/.*kernel \(.*\))/\1/')" "$work/report"
grep -A 1 '^GMP: /' "$work/report" | grep 'calls are reached'
