# shellcheck shell=bash
# Sourced by the tests of bigmul-run, in place of tests/adapters/common.sh.
. "$srcdir/tests/adapters/common.sh"
use_adapter gmp
# shellcheck disable=SC2034
run=$(find "$stage" -type f -name bigmul-run)

need_copy() {
    [ -e "$libraries/bigmul-launcher/libgmp-copy.so" ] || skip 'the copy of GMP was not built'
}

# reaches COMMAND...: it prints what $work/expected holds, and GMP's inner calls come to bigmul.
reaches() {
    BIGMUL_TAKE_ALL=1 same_output "$@"
    was_taken mpn_mul
}

# copy_of_gmp FILE FOLDER: the same GMP, with a version that begins with 0, and no build ID.
copy_of_gmp() {
    mkdir -p "$2"
    LC_ALL=C sed -E 's/([^_.0-9])[1-9](\.[0-9]\.[0-9]\x00)/\10\2/; s/\x03(\x00{3}GNU\x00)/\x00\1/' "$1" >"$2/libgmp.so.10"
}
