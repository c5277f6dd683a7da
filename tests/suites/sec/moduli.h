/* Moduli for the tests of Montgomery arithmetic. */
#ifndef TESTS_SUITES_SEC_MODULI_H
#define TESTS_SUITES_SEC_MODULI_H

#include "suites/suites.h"

/* `count` odd numbers of n limbs. Many are close to 2^(64 n), where results are hardest to hold. */
static inline uint64_t *new_moduli(size_t n, size_t count)
{
    uint64_t *moduli = new_limbs(count * n);
    for (uint64_t *m = moduli; m < moduli + count * n; m += n) {
        fill_limbs(m, n, any_pattern(), &seed);
        if (random_below(&seed, 3) == 0)
            m[n - 1] = ALL_ONES;
        m[0] |= 1;
    }
    return moduli;
}

#endif
