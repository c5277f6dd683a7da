#!/bin/bash
# Runs first-call.c, linked in both ways, on every kernel.
set -euo pipefail

kernels=$(tests/constant-time/kernels)
[ -n "$kernels" ]
for kernel in $kernels; do
    for linking in shared static; do
        echo "$kernel, $linking"
        BIGMUL_KERNEL=$kernel "tests/constant-time/first-call-$linking"
    done
done
