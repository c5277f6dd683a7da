#!/bin/bash
# PHP's gmp extension is reached, with the drop-in and without.
. "$srcdir/tests/adapters/launcher/common.sh"
need php
php -r 'exit(extension_loaded("gmp") ? 0 : 1);' || skip "no gmp extension in PHP"

# shellcheck disable=SC2016
program='$x = gmp_fact(20000); $y = gmp_sqrt($x); echo md5(gmp_strval($x / $y * ($y + 1))), "\n";'
php -r "$program" >"$work/expected"
reaches "$run" php -r "$program"
was_taken mpn_get_str mpn_sqrtrem

cp -a "$libraries" "$work/lib"
rm -f "$work"/lib/bigmul-launcher/libgmp*
export LD_LIBRARY_PATH=$work/lib
"$run" --check php >"$work/report" || skip "the system's GMP is closed"
grep -q 'reached, by preloading it' "$work/report"
reaches "$run" php -r "$program"
