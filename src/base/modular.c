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
    return modular_power(candidate, (m->p - 1) >> __builtin_ctzll(m->p - 1), m);
}
