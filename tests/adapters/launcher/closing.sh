# shellcheck shell=bash
# install_with_closed_gmp SOURCE_FOLDER LIBRARY_FOLDER: copies the libraries to $work/lib, as if they had
# been built for a system whose GMP keeps its calls to itself. That GMP is $closed.
install_with_closed_gmp() {
    mkdir "$work/lib" "$work/system"
    cp -a "$2"/libbigmul*.so* "$2/bigmul-launcher" "$work/lib"
    closed=$(realpath "$work/system")/libgmp.so.10
    ${CC:-cc} -shared -fPIC "$1/src/adapters/launcher/streams.c" -Wl,-soname,libgmp.so.10,-Bsymbolic,-z,noexecstack \
        -Wl,--wrap=std{in,out,err} -Wl,--whole-archive,-l:libgmp.a,--no-whole-archive -o "$closed"
    cksum "$closed" >"$work/lib/bigmul-launcher/origin"
    export LD_LIBRARY_PATH=$work/lib:$work/system
}
