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
    local one=1 got
    [[ $1 == *0x* ]] && one=0x1
    printf '%b' "$2" >"$work/in.txt"
    got=$(./bigmul "${@:3}" "@$work/in.txt" $one 2>&1) || true
    [ "$got" = "$1" ] || fail "'${2:0:300}' gave ${got:0:200}"
}

digits_of() {
    printf '%b' "$1" | tr -dc '0-9x-' | sed -E 's/^(-?)0+([0-9])/\1\2/'
}

# is_one TEXT [OPTION...]: the text is the number of its digits.
is_one() {
    reads "$(digits_of "$1")" "$@"
}

# refuses PLACE CAUSE TEXT [OPTION...]: one line names the file, the place and the cause, and there is no output.
refuses() {
    printf '%b' "$3" >"$work/in.txt"
    ./bigmul "${@:4}" "@$work/in.txt" 1 >"$work/out" 2>"$work/err" && fail "accepted '$3'"
    [[ ! -s $work/out && $(wc -l <"$work/err") == 1 ]] || fail "'$3': not one line alone"
    grep -q "in.txt: line ${1%:*}, column ${1#*:}: .*$2" "$work/err" || fail "'$3': $(cat "$work/err")"
}

# needs_join PLACE TEXT: it is refused with the name of the option, which then reads it.
needs_join() {
    refuses "$1" 'list.*--join' "$2"
    is_one "$2" --join
}
