/* The public `mont` array: a tag, and then these parts of n limbs each. */
#ifndef BM_SEC_FORMS_H
#define BM_SEC_FORMS_H

#include "sec/secrets.h"

enum mont_part {
    MONT_MODULUS,
    MONT_INVERSE,
    MONT_R_SQUARED,
    MONT_POWER_R_SQUARED, /* R^2 mod m for the R of a power, which in digits is larger */
    MONT_PARTS
};

static inline size_t mont_at(enum mont_part part, size_t n)
{
    return 1 + part * n;
}

/* The first limb. It catches most arrays that were never filled, or were filled for another n. */
static inline limb mont_tag(size_t n)
{
    return ~(limb)n;
}

static inline bigmul_status check_mont(const limb *mont, size_t n)
{
    return n != 0 && mont != NULL && mont[0] == mont_tag(n) ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT;
}

#endif
