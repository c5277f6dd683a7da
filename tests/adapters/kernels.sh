# shellcheck shell=bash
# kernels SOURCE_FOLDER BUILD_FOLDER: prints those that this CPU runs. Each has a folder in src/core/kernel.
kernels() {
    local folder
    for folder in "$1"/src/core/kernel/*/; do
        folder=$(basename "$folder")
        if BIGMUL_KERNEL=$folder "$2/bigmul" --version | grep -w "kernel $folder" >/dev/null; then
            echo "$folder"
        fi
    done | grep .
}
