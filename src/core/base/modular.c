#include "base/modular.h"

struct bm_modular bm_modular_of(limb p)
{
    struct bm_modular m = {.p = p, .inverse = limb_inverse(p), .one = (0 - p) % p};
    m.r = modular_add(m.one, m.one, &m); /* the form of 2, squared six times */
    for (int i = 0; i < 6; i++)
        m.r = modular_mul(m.r, m.r, &m);
    return m;
}

limb bm_modular_root(const struct bm_modular *m)
{
    limb candidate = m->one;
    while (modular_power(candidate, m->p / 2, m) == m->one)
        candidate = modular_add(candidate, m->one, m);
    return modular_power(candidate, (m->p - 1) >> trailing_zeros(m->p - 1), m);
}

/* One round of the Miller-Rabin test. */
static bool passes_for_base(const struct bm_modular *m, limb base)
{
    const unsigned twos = trailing_zeros(m->p - 1);
    limb x = modular_power(modular_form(base, m), (m->p - 1) >> twos, m);
    bool passes = x == m->one || base == m->p;
    for (unsigned i = 0; i < twos; i++) {
        passes |= x == m->p - m->one;
        x = modular_mul(x, x, m);
    }
    return passes;
}

/* The least composites that pass for the first four primes, and for the first seven (Pomerance,
 * Selfridge and Wagstaff, 1980; Jaeschke, 1993). None below 3 * 10^23 passes for the first twelve
 * (Sorenson and Webster, 2017). */
#define PASSES_FOUR UINT64_C(3215031751)
#define PASSES_SEVEN UINT64_C(341550071728321)

bool bm_is_prime(const struct bm_modular *m)
{
    static const limb bases[] = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
    const size_t count = m->p < PASSES_FOUR ? 4 : m->p < PASSES_SEVEN ? 7 : 12;
    for (size_t i = 0; i < count; i++) {
        if (!passes_for_base(m, bases[i]))
            return false;
    }
    return true;
}
