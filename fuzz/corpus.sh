#!/bin/bash
# Each harness replays its corpus.
. "$srcdir/tests/common.sh"

for corpus in "$srcdir"/fuzz/corpus/*; do
    "fuzz/${corpus##*/}" "$corpus"/*
done
