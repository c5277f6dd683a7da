# shellcheck shell=bash
# Sourced by the fuzzing scripts. Reads harnesses.tsv.

# shellcheck disable=SC2034
usual_seconds=60
harnesses=()
declare -A share longest
while read -r name part bytes; do
    harnesses+=("$name")
    # shellcheck disable=SC2034
    share[$name]=$part longest[$name]=$bytes
done < <(grep '^[a-z]' "$(dirname "${BASH_SOURCE[0]}")/harnesses.tsv")

# choose_harnesses [NAME...]: sets `names` to these, or else to all.
choose_harnesses() {
    local name
    names=("$@")
    (($#)) || names=("${harnesses[@]}")
    for name in "${names[@]}"; do
        [ -n "${share[$name]:-}" ] || { echo "$0: there is no harness '$name'" >&2; exit 2; }
    done
}

# seconds_for NAME SECONDS AMONG...: one harness's part of the time, rounded up.
seconds_for() {
    local name total=0
    for name in "${@:3}"; do
        total=$((total + ${share[$name]}))
    done
    echo $((($2 * ${share[$1]} - 1) / total + 1))
}

# A run frees all that it allocates, so a longer quarantine would only keep the caches cold.
export ASAN_OPTIONS=quarantine_size_mb=16:${ASAN_OPTIONS:-}

# corpora_of NAME: sets `corpora` to the folder for new inputs, and then the committed one, if any.
corpora_of() {
    corpora=("build-fuzz/corpus/$1")
    mkdir -p "${corpora[0]}"
    [ ! -d "fuzz/corpus/$1" ] || corpora+=("fuzz/corpus/$1")
}
