#!/bin/sh
echo "Most tests need cmocka, GMP and libtommath. Install them and run configure again."
exit 77
