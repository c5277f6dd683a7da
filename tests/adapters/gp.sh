#!/bin/bash
# gp survives its alarm in the midst of a product on two threads, and no worker is left behind.
. "$srcdir/tests/adapters/common.sh"
need gp
use_adapter gmp

cat >"$work/alarms.gp" <<'END'
a=2^(64*10^6)\3; b=a+1; print(errname(alarm(1,while(1,a*b))));
a=2^(64*10^6)\3; b=a+1; print(errname(alarm(1,while(1,a*b))));
p=2^61-1; print(a*b%p == (a%p)*(b%p)%p);
print(setsearch(Set(readstr("/proc/self/status")), "Threads:\t1") > 0);
END
prints $'e_ALARM\ne_ALARM\n1\n1' counted timeout -s KILL 60 env "$preload" BIGMUL_THREADS=2 \
    gp -q -f -s 200M <"$work/alarms.gp"
was_taken mpn_mul
