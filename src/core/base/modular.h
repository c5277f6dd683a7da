/* Montgomery arithmetic modulo one odd number below 2^64. R is 2^64, and x R is x's "form".
 * Residues are canonical, that is in [0, p). Only `modular_power` branches, on its exponent. */
#ifndef BM_BASE_MODULAR_H
#define BM_BASE_MODULAR_H

#include <stdbool.h>

#include "base/limb.h"

struct bm_modular {
    limb p;
    limb inverse; /* 1 / p mod R */
    limb one;     /* the form of 1 */
    limb r;       /* the form of R */
};

static inline limb modular_sub(limb a, limb b, const struct bm_modular *m)
{
    return a - b + (m->p & mask_if_below(a, b));
}

static inline limb modular_add(limb a, limb b, const struct bm_modular *m)
{
    return modular_sub(a, m->p - b, m);
}

/* a b / R mod p, for any a, and b < p. A form times a plain residue is a plain residue. */
static inline limb modular_mul(limb a, limb b, const struct bm_modular *m)
{
    const pair product = pair_product(a, b);
    return modular_sub(pair_high(product), limb_mul_high(pair_low(product) * m->inverse, m->p), m);
}

static inline limb modular_form(limb a, const struct bm_modular *m)
{
    return modular_mul(a, m->r, m);
}

/* Takes and gives a form. */
static inline limb modular_power(limb base, uint64_t exponent, const struct bm_modular *m)
{
    limb power = m->one;
    for (; exponent != 0; exponent /= 2) {
        if (exponent % 2 != 0)
            power = modular_mul(power, base, m);
        base = modular_mul(base, base, m);
    }
    return power;
}

/* The arithmetic for an odd p >= 3. */
struct bm_modular bm_modular_of(limb p);

bool bm_is_prime(const struct bm_modular *m);

/* The form of a root of unity of order 2^k, the largest power of two that divides p - 1, for a
 * prime p: the least quadratic non-residue, raised to (p - 1) / 2^k. */
limb bm_modular_root(const struct bm_modular *m);

#endif
