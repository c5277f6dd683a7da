# shellcheck shell=bash
# Sourced, at the top of the source tree, by the scripts that build for Windows and run under Wine.
. packaging/common.sh

host=x86_64-w64-mingw32
folder=$(realpath -m "${BIGMUL_WINDOWS_BUILD:-build-windows}")
stage=$folder/stage
export WINEPREFIX=$folder/wine WINEDEBUG=-all WINEPATH=$stage/bin LC_ALL=C.UTF-8
export WINEDLLOVERRIDES='mscoree,mshtml,winedbg.exe,winemenubuilder.exe=' # a crash then ends the program

install_packages "${build_packages[@]}" gcc-mingw-w64-x86-64-win32 wine wine64 xz-utils openssl

# Debian's Wine reserves no addresses, so a randomly placed heap can cover the fixed page that it needs, and then it
# does not start. setarch -R turns that randomness off for a command and its children, where it is allowed.
unrandomised='setarch -R'
setarch -R true 2>/dev/null || unrandomised='env'
wine() {
    $unrandomised wine "$@" || { local status=$? && echo "wine $1: status $status" >&2 && return $status; }
}

# One server, for this prefix alone, lasts until the script ends. It cannot start beside another, and any
# Wine program leaves one behind for a moment.
start_server() {
    mkdir -p "$WINEPREFIX"
    trap 'wineserver -k || true' EXIT
    wineserver -k || true
    quietly "$WINEPREFIX/server.log" wineserver -p
}

# build_for_windows [TARGET...]: also installs in $stage. Wine comes first, since libtool runs winepath.
build_for_windows() {
    start_server
    quietly "$folder/wine.log" wine wineboot
    [ -d "$folder/root" ] || quietly "$folder/libraries.log" tests/mingw/libraries "$folder/root"
    configure_in "$folder" --host=$host --enable-werror --prefix="$stage" CFLAGS=-O2 \
        CPPFLAGS="-isystem $folder/root/include" LDFLAGS="-L$folder/root/lib"
    quietly "$folder/make.log" make -C "$folder" -j"$(nproc)" all "$@"
    quietly "$folder/install.log" make -C "$folder" install
}
