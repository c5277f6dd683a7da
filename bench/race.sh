# shellcheck shell=bash
# Sourced by the benchmarks that time whole processes. Their first argument is the build folder.
set -euo pipefail

[ -x "${1:-}/bigmul" ] || { echo "usage: $0 BUILD_FOLDER [...]" >&2; exit 2; }
build=$(realpath "$1")
cd "$(dirname "$0")/.."
. packaging/common.sh
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export LD_LIBRARY_PATH=$build/.libs
echo "# $("$build/bigmul" --version)"

# Processes that take turns would otherwise take turns on the cores too, and those differ in their load.
taskset -pc "$(taskset -pc $$ | grep -oE '[0-9]+$')" $$ >/dev/null

declare -A best

forget_laps() {
    best=()
}

# lap NAME COMMAND...: keeps the best time in ${best[NAME]}, and the output in $work/NAME.
lap() {
    local start=${EPOCHREALTIME/[.,]/}
    "${@:2}" >"$work/$1" </dev/null
    local microseconds=$((${EPOCHREALTIME/[.,]/} - start))
    ((${best[$1]:-0} > 0 && ${best[$1]:-0} < microseconds)) || best[$1]=$microseconds
}

# row LABEL NAME OTHER: both times, and the second over the first.
row() {
    awk -v label="$1" -v a="${best[$2]}" -v b="${best[$3]}" \
        'BEGIN { printf "%-40s %8.3f s %8.3f s %6.2fx\n", label, a / 1e6, b / 1e6, b / a }'
}
