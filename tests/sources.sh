#!/bin/bash
# The list from which every build takes the core library has just the files that are there.
. "$srcdir/tests/common.sh"

(cd "$srcdir" && find src/core -type f -name '*.[cS]') | sort >"$work/present"
grep -v '^#' "$srcdir/src/core/sources.am" | grep -o 'src/core/[^ ]*' | sort | diff - "$work/present"
