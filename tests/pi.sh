#!/bin/bash
# The example reproduces published digits of pi: the first 50, the six nines from place 762, and the 50 that
# end at place 1,000,000. Shorter runs give the same digits.
. "$srcdir/tests/common.sh"

million=$(examples/pi 1000000)
prints 1000002 echo ${#million}
prints 3.14159265358979323846264338327950288419716939937510 echo "${million:0:52}"
prints 999999 echo "${million:763:6}"
prints 56787961303311646283996346460422090106105779458151 echo "${million: -50}"

for places in 1 18 19 20 76 77 761 767 2400 4900 9800 20000; do
    prints "${million:0:places+2}" examples/pi $places
done
