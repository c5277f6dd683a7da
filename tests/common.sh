# shellcheck shell=bash
# Sourced by the script tests, which run at the top of the build tree. $work is removed at exit.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
: "${srcdir:?run this through make check}"

fail() {
    echo "FAIL: $*" >&2
    exit 1
}

skip() {
    echo "skipped: $*"
    exit 77
}

# Skips the test unless these commands exist.
need() {
    for command; do
        command -v "$command" >/dev/null || skip "no $command"
    done
}

# prints EXPECTED COMMAND...
prints() {
    local wanted=$1 got
    shift
    got=$("$@") || fail "$*: exit status $?"
    [ "$got" = "$wanted" ] || fail "$*: printed '${got:0:200}', not '${wanted:0:200}'"
}

# Points the tools at the copy that make has installed under tests/stage.
use_stage() {
    need pkg-config
    stage=$PWD/tests/stage
    [ -d "$stage" ] || fail "there is no $stage"
    grep -qx build_libtool_libs=yes libtool || skip 'no shared libraries'
    libraries=$(dirname "$(find "$stage" -name libbigmul.so)")
    headers=$(dirname "$(find "$stage" -name bigmul.h)")
    export LD_LIBRARY_PATH=$libraries PKG_CONFIG_PATH=$libraries/pkgconfig
}

# build PROGRAM SOURCE "PKG-CONFIG ARGUMENTS" [FLAG...]
build() {
    local flags
    # shellcheck disable=SC2086
    read -ra flags <<<"$(pkg-config --define-variable="libdir=$libraries" \
        --define-variable="includedir=$headers" --cflags --libs $3)"
    $CC -O2 -Wall -Wextra -Werror "$2" "${flags[@]}" "${@:4}" -o "$work/$1"
}
