# shellcheck shell=bash
# close_gmp SOURCE_FOLDER: makes $closed, the system's GMP with no way into its calls of its own functions, and
# puts it in the place of that one for all that follows.
close_gmp() {
    mkdir "$work/system"
    closed=$work/system/libgmp.so.10
    cp "$(${CC:-cc} -print-file-name=libgmp.so.10)" "$closed"
    ${CC:-cc} -O2 "$1/tests/adapters/programs/close-library.c" -o "$work/close-library"
    "$work/close-library" "$closed"
    export LD_LIBRARY_PATH+=:$work/system
}
