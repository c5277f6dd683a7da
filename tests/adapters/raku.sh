#!/bin/bash
# Raku prints and divides through the adapter.
. "$srcdir/tests/adapters/common.sh"
need raku
use_adapter tommath

# shellcheck disable=SC2016
program='my $x = 2 ** 30000; say $x; say (-$x).base(36); say $x div -7 ** 3000'
raku -e "$program" >"$work/expected"
same_output env "$preload" raku -e "$program"
was_taken mp_to_radix mp_div
