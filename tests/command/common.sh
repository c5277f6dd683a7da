# shellcheck shell=bash
# Sourced by the tests of the command. TEXT is the contents of a file, with escapes.
. "$srcdir/tests/common.sh"

# repeat CHARACTER COUNT
repeat() {
    head -c "$2" /dev/zero | tr '\0' "$1"
}

# square_of_nines N: (10^N - 1)^2 is N - 1 nines, an eight, N - 1 zeros and a one.
square_of_nines() {
    repeat 9 $(($1 - 1))
    printf 8
    repeat 0 $(($1 - 1))
    echo 1
}

# reads VALUE TEXT [OPTION...]
reads() {
    local one=1
    [[ $1 == *0x* ]] && one=0x1
    printf '%b' "$2" >"$work/in.txt"
    prints "$1" ./bigmul "${@:3}" "@$work/in.txt" $one 2>"$work/err"
}

# The same, and there is no warning.
reads_quietly() {
    reads "$@"
    [ ! -s "$work/err" ] || fail "'$2': $(<"$work/err")"
}

digits_of() {
    printf '%b' "$1" | tr -dc '0-9x-' | sed -E 's/^0+([0-9])/\1/'
}

# has_warned "COUNT PARTS": about the text that was read last.
has_warned() {
    [[ $(<"$work/err") == *"in.txt: warning: $1 were read as one number"*--join* ]] ||
        fail "'$(<"$work/in.txt")': no warning of $1"
}

# warns "COUNT PARTS" TEXT: the text is the number of its digits, with a warning unless --join is given.
warns() {
    reads "$(digits_of "$2")" "$2"
    has_warned "$1"
    is_quiet "$2" --join
}

# is_quiet TEXT [OPTION...]: the text is the number of its digits, with no warning.
is_quiet() {
    reads_quietly "$(digits_of "$1")" "$@"
}

# refuses PLACE CAUSE TEXT [OPTION...]: one line names the file, the place and the cause, and there is no output.
refuses() {
    printf '%b' "$3" >"$work/in.txt"
    ./bigmul "${@:4}" "@$work/in.txt" 1 >"$work/out" 2>"$work/err" && fail "accepted '$3'"
    [[ ! -s $work/out && $(wc -l <"$work/err") == 1 ]] || fail "'$3': not one line alone"
    grep -q "in.txt: line ${1%:*}, column ${1#*:}: .*$2" "$work/err" || fail "'$3': $(cat "$work/err")"
}
