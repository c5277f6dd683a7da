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

static FORCE_INLINE vec scaled(const struct garner *g, unsigned prime, size_t i)
{
    const vec residue = vec_load(g->residues[prime] + i);
    check_narrow(residue, &g->m[prime]);
    return vec_mul(residue, &g->scale[prime], &g->m[prime]);
}

/* x - v w. Takes and gives narrow x. */
static FORCE_INLINE vec subtract_multiple(vec x, vec v, const twiddle *w, const modulus *m)
{
    return vec_fold(vec_difference(x, vec_mul(v, w, m), m), m);
}

enum {
    GARNER_BATCH = LANES > 1 ? 4 : 1
}; /* vectors that go through the long chain of operations side by side */

/* v[0], v[1], v[2] <- `count` coefficients from `first` on. */
static FORCE_INLINE void garner_run(uint64_t *const v[PRIME_COUNT], const struct garner *g,
                                    size_t first, size_t count)
{
    const modulus *m = g->m;
    for (size_t i = 0; i < count; i += (size_t)GARNER_BATCH * LANES) {
        vec v0[GARNER_BATCH], v1[GARNER_BATCH], v2[GARNER_BATCH];
        UNROLL
        for (size_t k = 0; k < GARNER_BATCH; k++)
            v0[k] = vec_canonical(scaled(g, 0, first + i + k * LANES), &m[0]);
        UNROLL
        for (size_t k = 0; k < GARNER_BATCH; k++)
            v1[k] =
                subtract_multiple(scaled(g, 1, first + i + k * LANES), v0[k], &g->v0_for_v1, &m[1]);
        UNROLL
        for (size_t k = 0; k < GARNER_BATCH; k++) {
            v1[k] = vec_canonical(v1[k], &m[1]);
            v2[k] =
                subtract_multiple(scaled(g, 2, first + i + k * LANES), v0[k], &g->v0_for_v2, &m[2]);
        }
        UNROLL
        for (size_t k = 0; k < GARNER_BATCH; k++)
            v2[k] = subtract_multiple(v2[k], v1[k], &g->v1_for_v2, &m[2]);
        UNROLL
        for (size_t k = 0; k < GARNER_BATCH; k++) {
            words_store(v[0] + i + k * LANES, words_from_vec(v0[k]));
            words_store(v[1] + i + k * LANES, words_from_vec(v1[k]));
            words_store(v[2] + i + k * LANES, words_from_vec(vec_canonical(v2[k], &m[2])));
        }
    }
}

static void store_garner(uint64_t *const v[PRIME_COUNT], const struct bm_residues *residues)
{
    struct garner g;
    garner_init(&g, residues);
    garner_run(v, &g, 0, residues->count);
}

#endif
