#!/bin/bash
# Each harness replays its corpus, and some inputs that are drawn at random.
. "$srcdir/tests/common.sh"
. "$srcdir/fuzz/common.sh"
shopt -s nullglob

for name in "${harnesses[@]}"; do
    "fuzz/$name" --drawn "$srcdir/fuzz/corpus/$name"/*
done
