#!/bin/bash
# quickstart and CI say what they did. Stand-ins take the place of the build and the tests.
. "$srcdir/tests/common.sh"

mkdir -p "$work"/{bin,packaging,tests,build/tests,results/tests}
cp "$srcdir/quickstart" "$work"
cp "$srcdir/tests/summary" "$work/tests"
echo 'test_packages=(); install_packages() { :; }; configure_in() { :; }' >"$work/packaging/common.sh"
printf '%s\n' '#!/bin/sh' 'cp -r results/. build; echo "# TOTAL: 3"; ! grep -rq FAIL results' >"$work/bin/make"
printf '%s\n' '#!/bin/sh' 'echo x86_64' >"$work/bin/uname"
chmod +x "$work"/bin/*

# result TEST RESULT LINE...
result() {
    echo ":test-result: $2" >"$work/results/tests/$1.trs"
    printf '%s\n' "${@:3}" >"$work/results/tests/$1.log"
}

# ends STATUS LINE...: all that follows the first line.
ends() {
    local status=0
    PATH=$work/bin:$PATH "$work/quickstart" test >"$work/out" 2>&1 || status=$?
    prints "$(printf '%s\n' "${@:2}")" tail -n +2 "$work/out"
    [ $status = "$1" ] || fail "status $status, not $1"
}

ends 1 'No test has run.'

good=('[ RUN      ] good' '[       OK ] good')
result script PASS
result shipped PASS 'kernels: avx512ifma avx2 portable' "${good[@]}" "${good[@]}" '[  PASSED  ] 2 test(s).'
ends 0 '3 passed, 0 failed, 0 skipped'

result script SKIP 'skipped: no cmake'
result shipped PASS 'kernels: avx2 portable' "${good[@]}" '[ RUN      ] long' 'skipped: too long' \
    '[  SKIPPED ] long' '[  SKIPPED ] 1 test(s), listed below:' '[  SKIPPED ] long'
ends 0 'skipped: tests/script: no cmake' 'skipped: tests/shipped long: too long' \
    'skipped: the avx512ifma kernel: this CPU or compiler lacks it' '1 passed, 0 failed, 3 skipped'

result script FAIL
result shipped FAIL '[ RUN      ] bad' '[  FAILED  ] bad' '[  FAILED  ] bad' "${good[@]}" '[ RUN      ] crash'
ends 1 'failed: tests/script' 'failed: tests/shipped bad' 'failed: tests/shipped crash' \
    '1 passed, 3 failed, 0 skipped'

# The results of a test that is gone do not count.
rm "$work"/results/tests/script.*
result shipped PASS "${good[@]}"
ends 0 '1 passed, 0 failed, 0 skipped'

ci() {
    bash -euo pipefail -c ". '$srcdir/.ci/steps.sh'; $1; conclude" | grep -vE '^(==|$|skipped|taint|1 passed)'
}

prints 'All passed.' ci 'step echo 1 passed, 0 failed, 0 skipped'
prints 'All passed.' ci 'step echo skipped: no BOUNDS; made_up_for BOUNDS'
prints $'Not run:\n  no IFMA\n  taint: avx2 skipped, since\nNo step failed, but 2 checks were not run.' \
    ci 'step echo skipped: no IFMA; step echo skipped: no IFMA; step echo taint: avx2 skipped, since'
ci 'halts() { false; echo; }; step halts' >"$work/out" && fail 'CI went on after a failure'
[ ! -s "$work/out" ] || fail "CI concluded after a failure: $(<"$work/out")"
prints $'second\nfirst\nAll passed.' ci 'a() { echo first; }; b() { echo second; }; step together a b'
for pair in 'halts true' 'true halts'; do
    ci "halts() { false; echo; }; step together $pair" >"$work/out" && fail "CI went on after together $pair"
done

# A command that fails without a word is still named.
. "$srcdir/packaging/common.sh"
prints '' quietly "$work/log" echo chatter
quietly "$work/log" sh -c 'exit 2' 2>"$work/out" && fail 'a quiet failure passed'
prints 'sh -c exit 2: failed with status 2' cat "$work/out"
