/* From residues to coefficients in Garner's form, by the formulas in base/primes.h. */
#ifndef BM_KERNEL_GENERIC_GARNER_H
#define BM_KERNEL_GENERIC_GARNER_H

#include "kernel/generic/twiddles.h"

struct garner {
    const uint64_t *residues[PRIME_COUNT];
    modulus m[PRIME_COUNT];
    twiddle scale[PRIME_COUNT];
    twiddle v0_for_v1, v0_for_v2, v1_for_v2;
};

static FORCE_INLINE void garner_init(struct garner *g, const struct bm_residues *residues)
{
    const struct bm_garner plain = bm_garner_constants(residues->levels, PRODUCT_SHIFT);
    UNROLL
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        g->residues[prime] = residues->of_prime[prime];
        g->m[prime] = tables[prime].modulus;
        g->scale[prime] = twiddle_of_residue(plain.scale[prime], &g->m[prime]);
    }
    g->v0_for_v1 = twiddle_of_residue(plain.v0_for_v1, &g->m[1]);
    g->v0_for_v2 = twiddle_of_residue(plain.v0_for_v2, &g->m[2]);
    g->v1_for_v2 = twiddle_of_residue(plain.v1_for_v2, &g->m[2]);
}

/* x - v w. Takes and gives narrow x. */
static FORCE_INLINE vec subtract_multiple(vec x, vec v, twiddle w, const modulus *m)
{
    return vec_fold(vec_difference(x, vec_mul(v, w, m), m), m);
}

/* v <- the coefficients from the i-th on. */
static FORCE_INLINE void garner_at(words v[PRIME_COUNT], const struct garner *g, size_t i)
{
    vec x[PRIME_COUNT];
    UNROLL
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        const vec residue = vec_load(g->residues[prime] + i);
        check_narrow(residue, &g->m[prime]);
        x[prime] = vec_mul(residue, g->scale[prime], &g->m[prime]);
    }
    const vec v0 = vec_canonical(x[0], &g->m[0]);
    const vec v1 = vec_canonical(subtract_multiple(x[1], v0, g->v0_for_v1, &g->m[1]), &g->m[1]);
    x[2] = subtract_multiple(x[2], v0, g->v0_for_v2, &g->m[2]);
    const vec v2 = vec_canonical(subtract_multiple(x[2], v1, g->v1_for_v2, &g->m[2]), &g->m[2]);
    v[0] = words_from_vec(v0);
    v[1] = words_from_vec(v1);
    v[2] = words_from_vec(v2);
}

static FORCE_INLINE void garner_run(uint64_t *const v[PRIME_COUNT], const struct garner *g,
                                    size_t first, size_t count)
{
    for (size_t i = 0; i < count; i += LANES) {
        words lanes[PRIME_COUNT];
        garner_at(lanes, g, first + i);
        UNROLL
        for (unsigned prime = 0; prime < PRIME_COUNT; prime++)
            words_store(v[prime] + i, lanes[prime]);
    }
}

static void store_garner(uint64_t *const v[PRIME_COUNT], const struct bm_residues *residues)
{
    struct garner g;
    garner_init(&g, residues);
    garner_run(v, &g, 0, residues->count);
}

#endif
