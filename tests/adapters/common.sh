# shellcheck shell=bash
# Sourced by the tests of the adapters, in place of tests/common.sh.
. "$srcdir/tests/common.sh"
. "$srcdir/tests/adapters/kernels.sh"
use_stage
# shellcheck disable=SC2034
programs=$srcdir/tests/adapters/programs
mapfile -t kernels < <(kernels "$srcdir" .)
((${#kernels[@]})) || fail 'no kernel was found'

# use_adapter LIBRARY: skips the test unless that adapter was built, and sets $preload for env.
use_adapter() {
    local file
    for file in "$libraries/libbigmul-$1".{so,a}; do
        [ -e "$file" ] || { echo "skipped: ${file##*/} was not built"; exit 77; }
    done
    # shellcheck disable=SC2034
    preload=LD_PRELOAD=$libraries/libbigmul-$1.so
}

has_vector_kernel() {
    [[ $(./bigmul --version) == *avx* ]]
}

need_vector_kernel() {
    has_vector_kernel || { echo 'skipped: this kernel leaves such sizes to the host'; exit 77; }
}

# need_glibc MINOR_VERSION
need_glibc() {
    [[ $(getconf GNU_LIBC_VERSION 2>/dev/null) =~ \ 2\.([0-9]+) && ${BASH_REMATCH[1]} -ge $1 ]] ||
        skip "no glibc 2.$1 or later"
}

# counted COMMAND...: keeps the adapter's statistics for the two functions below.
counted() {
    BIGMUL_STATS=1 "$@" 2>"$work/statistics" || fail "$*: exit status $?: $(cat "$work/statistics")"
}

# was_taken FUNCTION...
was_taken() {
    local function
    for function; do
        grep -qE ": $function: [1-9][0-9]* taken" "$work/statistics" ||
            fail "$function was not taken: $(cat "$work/statistics")"
    done
}

# was_only_forwarded FUNCTION...
was_only_forwarded() {
    local function
    for function; do
        grep -qE ": $function: 0 taken, [1-9]" "$work/statistics" ||
            fail "$function was not just forwarded: $(cat "$work/statistics")"
    done
}

was_left_alone() {
    ! grep -E ': mpn?_(mul|sqr): [1-9]' "$work/statistics" || fail 'a call was taken'
}

# same_output COMMAND...: prints what $work/expected holds. Small calls take another path when they
# are counted, so it runs both ways.
same_output() {
    "$@" 2>&1 | cmp - "$work/expected"
    counted "$@" | cmp - "$work/expected"
}
