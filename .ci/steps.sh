# shellcheck shell=bash
# Sourced by .ci/run. Runs steps, and remembers what they say that they have skipped.

transcript=$(mktemp)
trap 'rm -f "$transcript" "$transcript.first"' EXIT

step() {
    printf '\n== %d:%02d  %s\n' $((SECONDS / 60)) $((SECONDS % 60)) "$*"
    "$@" | tee -a "$transcript"
}

# together FIRST SECOND: runs two commands that each keep only one core busy. The first one's output comes last.
together() {
    local first status=0
    "$1" >"$transcript.first" 2>&1 &
    first=$!
    "$2"
    wait $first || status=$?
    cat "$transcript.first"
    return $status
}

# made_up_for PATTERN: the next step runs what these skips left out.
made_up_for() {
    sed -i "/$1/d" "$transcript"
}

conclude() {
    local skips
    skips=$(sed -nE 's/^skipped: //p; t; /^[a-z-]+: .*skipped[ ,:]/p' "$transcript" | awk '!seen[$0]++')
    if [ -z "$skips" ]; then
        echo 'All passed.'
    else
        printf 'Not run:\n  %s\n' "${skips//$'\n'/$'\n  '}"
        echo "No step failed, but $(wc -l <<<"$skips") checks were not run."
    fi
}
