# shellcheck shell=bash
# Sourced, at the top of the source tree, by the scripts that have to work on a fresh Debian.

build_packages=(gcc libc6-dev make autoconf automake libtool pkg-config libgmp-dev libtommath-dev)
# shellcheck disable=SC2034
test_packages=("${build_packages[@]}" libcmocka-dev g++ cmake openssl)

# Installs those of the packages that are missing, and says so.
install_packages() {
    local missing=() package as_root=()
    if ! command -v dpkg-query >/dev/null; then
        echo "This is not Debian. Make sure that you have the likes of: $*"
        return
    fi
    for package; do
        [[ $(dpkg-query -Wf '${db:Status-Status}\n' "$package" 2>/dev/null) == installed* ]] ||
            missing+=("$package")
    done
    ((${#missing[@]})) || return 0
    echo "Installing the missing packages: ${missing[*]}"
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get -qq update
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Dpkg::Use-Pty=0 \
        --no-install-recommends install "${missing[@]}" >/dev/null
}

# quietly LOG COMMAND...: shows the command's output only if it fails.
quietly() {
    "${@:2}" >"$1" 2>&1 || {
        local status=$?
        tail -n 100 "$1" >&2
        echo "${*:2}: failed with status $status" >&2
        return 1
    }
}

# configure_in FOLDER [ARGUMENT...]: again only if the arguments or the installed
# packages have changed.
configure_in() {
    local folder=$1 top=$PWD settings
    shift
    mkdir -p "$folder"
    [ -x configure ] || quietly "$folder/autoreconf.log" autoreconf -fi
    settings="$* ${CC:-} ${CFLAGS:-} $(cksum /var/lib/dpkg/status 2>/dev/null || true)"
    [[ -e $folder/Makefile && $(cat "$folder/settings" 2>/dev/null) == "$settings" ]] && return
    (
        cd "$folder" || exit
        [ ! -e Makefile ] || make clean >/dev/null 2>&1 || true
        quietly configure.log "$top/configure" "$@" && echo "$settings" >settings
    )
}
