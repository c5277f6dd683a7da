/* Operands for which divsteps (sec/divsteps.h) take nearly as long as their bound allows. Random
 * ones take about 2.1 steps a bit, and so would never show that a few of the 2.9 are missing.
 *
 * The search goes backwards from the end, f = 1 and g = 0. For each small delta it keeps the few
 * pairs that have grown least, by the paper's measure f^2 + 4 g^2. */
#ifndef TESTS_SUITES_SEC_SLOW_H
#define TESTS_SUITES_SEC_SLOW_H

#include <stdbool.h>
#include <stdlib.h>

#include "suites/sec/answers.h"

enum { MAX_DELTA = 4, DELTAS = 2 * MAX_DELTA + 1, KEPT_PAIRS = 8 };

/* In rising order of size, with f > 0. The last place is for a newcomer. */
struct beam {
    struct slow_pair {
        mpz_t f, g, size;
    } pairs[KEPT_PAIRS + 1];
    size_t count;
};

/* Offers (ff f + fg g, gf f + gg g) to the beam for `delta`. */
static inline void offer_pair(struct beam beams[DELTAS], int delta, const struct slow_pair *from,
                              int ff, int fg, int gf, int gg)
{
    if (abs(delta) > MAX_DELTA)
        return;
    struct beam *beam = &beams[MAX_DELTA + delta];
    struct slow_pair *p = &beam->pairs[beam->count];
    mpz_mul_si(p->f, from->f, ff);
    mpz_mul_si(p->size, from->g, fg);
    mpz_add(p->f, p->f, p->size);
    mpz_mul_si(p->g, from->f, gf);
    mpz_mul_si(p->size, from->g, gg);
    mpz_add(p->g, p->g, p->size);
    mpz_mul_si(p->g, p->g, mpz_sgn(p->f));
    mpz_abs(p->f, p->f);
    mpz_mul(p->size, p->g, p->g);
    mpz_mul_2exp(p->size, p->size, 2);
    mpz_addmul(p->size, p->f, p->f);
    for (; p != beam->pairs && mpz_cmp(p->size, p[-1].size) < 0; p--) {
        mpz_swap(p->f, p[-1].f);
        mpz_swap(p->g, p[-1].g);
        mpz_swap(p->size, p[-1].size);
    }
    beam->count += beam->count < KEPT_PAIRS;
}

static inline void step_back(struct beam before[DELTAS], const struct beam after[DELTAS])
{
    for (size_t i = 0; i < DELTAS; i++)
        before[i].count = 0;
    for (int delta = -MAX_DELTA; delta <= MAX_DELTA; delta++) {
        const struct beam *beam = &after[MAX_DELTA + delta];
        for (const struct slow_pair *p = beam->pairs; p < beam->pairs + beam->count; p++) {
            if (mpz_sgn(p->g) != 0) /* g was even, and the end had not come yet */
                offer_pair(before, delta - 1, p, 1, 0, 0, 2);
            if (delta <= 1) /* g was odd */
                offer_pair(before, delta - 1, p, 1, 0, -1, 2);
            if (delta <= 0) /* g was odd, and they swapped */
                offer_pair(before, 1 - delta, p, 1, -2, 1, 0);
        }
    }
}

/* Checks the inverse of g modulo f, if both are positive and have n limbs. Returns whether so. */
static inline bool require_inverse_if_fit(const struct slow_pair *p, size_t n)
{
    const bool fits = mpz_sizeinbase(p->f, 2) <= 64 * n && mpz_sizeinbase(p->g, 2) <= 64 * n;
    if (!fits || mpz_sgn(p->g) <= 0)
        return false;
    uint64_t *both = new_limbs(2 * n);
    limbs_from_gmp(both, n, p->g);
    limbs_from_gmp(both + n, n, p->f);
    REQUIRE(require_inverse(both, both + n, n));
    free(both);
    return true;
}

/* Checks all pairs of n limbs that the search meets beyond 2.5 steps a bit. Returns the most steps
 * that one takes. */
static inline size_t require_slow_inverses(size_t n)
{
    struct beam beams[2 * DELTAS];
    for (struct beam *beam = beams; beam < beams + (size_t)2 * DELTAS; beam++) {
        for (size_t i = 0; i <= KEPT_PAIRS; i++)
            mpz_inits(beam->pairs[i].f, beam->pairs[i].g, beam->pairs[i].size, NULL);
        mpz_set_ui(beam->pairs[0].f, 1);
        beam->count = 1;
    }
    size_t most = 0;
    for (size_t steps = 1; steps < n * 64 * 3; steps++) {
        struct beam *now = beams + steps % 2 * DELTAS;
        step_back(now, beams + (steps + 1) % 2 * DELTAS);
        const struct beam *start = &now[MAX_DELTA + 1];
        for (size_t i = 0; steps > n * 160 && i < start->count; i++) {
            if (require_inverse_if_fit(&start->pairs[i], n))
                most = steps;
        }
    }
    for (struct beam *beam = beams; beam < beams + (size_t)2 * DELTAS; beam++) {
        for (size_t i = 0; i <= KEPT_PAIRS; i++)
            mpz_clears(beam->pairs[i].f, beam->pairs[i].g, beam->pairs[i].size, NULL);
    }
    return most;
}

#endif
