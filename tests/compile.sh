# shellcheck shell=bash
# Sourced by checks that need the library under many compilers and flags, which would take too long
# through configure. Run from the top of the source tree. $work is removed at exit.

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
ulimit -c 0

# compile PROGRAM "COMPILER FLAG..." SOURCE_OR_LINK_FLAG...
compile() {
    local program=$1 top=$PWD objects cc
    read -ra cc <<<"$2"
    shift 2
    cc+=(-std=c11 -pthread -D_GNU_SOURCE "-I$top/include" "-I$top/src" "-I$top/tests"
        "-DPACKAGE_VERSION=\"$(sed -n 's/^AC_INIT(.*, \[\(.*\)\])/\1/p' configure.ac)\"")
    objects=$(mktemp -d -p "$work")

    # group FOLDER FLAG...: objects take their sources' names, so each folder's are kept apart.
    group() {
        local folder
        for folder in $(find "src/$1" -name '*.[cS]' -printf '%h\n' | sort -u); do
            (cd "$(mktemp -d -p "$objects")" &&
                find "$top/$folder" -maxdepth 1 -name '*.[cS]' ! -name windows.c -exec "${cc[@]}" "${@:2}" -c {} +)
        done
    }
    case $("${cc[@]}" -dumpmachine) in
    x86_64*)
        cc+=(-DHAVE_X86_KERNELS)
        group kernel/avx2 -mavx2 -mfma -mbmi2
        group kernel/avx512ifma -mavx512{f,dq,bw,ifma,vbmi} -mbmi2
        ;;
    aarch64*)
        cc+=(-DHAVE_NEON_KERNEL)
        group kernel/neon
        ;;
    esac
    group kernel/avx512ifma -DPLAIN_LANES -DNO_TEMPLATES
    for folder in base kernel/dispatch.c kernel/portable run ntt fft mul arith sec poly; do
        group "$folder"
    done
    "${cc[@]}" "$objects"/*/*.o "$@" -o "$program"
}

# compile_suites PROGRAM "COMPILER FLAG..." [LINK_FLAG...]
compile_suites() {
    compile "$1" "$2" tests/{suites,suites/*,suites/kernel/intervals,support}/*.c -Wl,--wrap=malloc,--wrap=pthread_create "${@:3}" \
        -lcmocka -lgmp -ltommath -lm
}
