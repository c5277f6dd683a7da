#!/bin/bash
# PHP's gmp extension is reached on an open and on a closed GMP, and its fibers and its title are unharmed.
# shellcheck disable=SC2016
. "$srcdir/tests/adapters/launcher/common.sh"
. "$srcdir/tests/adapters/launcher/closing.sh"
need php
php -r 'exit(extension_loaded("gmp") ? 0 : 1);' || skip "no gmp extension in PHP"

cat >"$work/script" <<'END'
#!/usr/bin/env -S -u UNUSED php -d fiber.stack_size=32K
<?php
$x = gmp_fact(20000); $y = gmp_sqrt($x);
echo md5(gmp_strval($x / $y * ($y + 1))), "\n";
$z = gmp_pow(3, 13000);
(new Fiber(function () use ($z) { echo gmp_sign($z * $z % ($z + 2)), "\n"; }))->start();
cli_set_process_title(str_repeat('t', 200));
echo substr_count(file_get_contents('/proc/self/cmdline'), 't'), "\n";
END
chmod +x "$work/script"
"$work/script" >"$work/expected"
reaches "$run" "$work/script"
was_taken mpn_get_str mpn_sqrtrem

need_copy
close_gmp "$srcdir"
reaches "$run" "$work/script"
was_taken mpn_get_str
