#include "peers.h"

#include <stdlib.h>
#include <string.h>

#ifdef HAVE_FLINT
#include <flint/mpn_extras.h>
#endif

#include "bigmul.h"
#include "support/numbers.h"

enum {
    TOMMATH_MAX_LIMBS = 40000,
    GMP_PER_LIMB = 64 / GMP_LIMB_BITS,
};

struct problem new_problem(size_t an, size_t bn, bool square)
{
    uint64_t state = an + bn;
    struct problem p = {.an = an, .bn = bn, .for_tommath = an + bn <= TOMMATH_MAX_LIMBS};
    p.a = new_number(an, RANDOM, &state);
    p.b = square ? p.a : new_number(bn, RANDOM, &state);
    p.r = new_limbs(an + bn);
    tommath_from_limbs(&p.tommath_a, p.a, p.for_tommath ? an : 0);
    tommath_from_limbs(&p.tommath_b, p.b, p.for_tommath ? bn : 0);
    tommath_from_limbs(&p.tommath_r, NULL, 0);
    return p;
}

void free_problem(struct problem *p)
{
    if (p->b != p->a)
        free(p->b);
    free(p->a);
    free(p->r);
    mp_clear_multi(&p->tommath_a, &p->tommath_b, &p->tommath_r, NULL);
}

static void run_bigmul(void *argument, size_t repeats)
{
    const struct problem *p = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE((p->a == p->b ? bigmul_sqr(p->r, p->a, p->an)
                              : bigmul(p->r, p->a, p->an, p->b, p->bn)) == BIGMUL_OK);
}

static void run_gmp(void *argument, size_t repeats)
{
    const struct problem *p = argument;
    const mp_size_t an = (mp_size_t)p->an * GMP_PER_LIMB, bn = (mp_size_t)p->bn * GMP_PER_LIMB;
    for (size_t i = 0; i < repeats; i++) {
        if (p->a == p->b)
            mpn_sqr((mp_ptr)p->r, (mp_ptr)p->a, an);
        else
            (void)mpn_mul((mp_ptr)p->r, (mp_ptr)p->a, an, (mp_ptr)p->b, bn);
    }
}

#ifdef HAVE_FLINT
static void run_flint(void *argument, size_t repeats)
{
    const struct problem *p = argument;
    for (size_t i = 0; i < repeats; i++) {
        if (p->a == p->b)
            flint_mpn_sqr(p->r, p->a, (mp_size_t)p->an);
        else
            (void)flint_mpn_mul(p->r, p->a, (mp_size_t)p->an, p->b, (mp_size_t)p->bn);
    }
}
#else
#define run_flint NULL
#endif

static void run_tommath(void *argument, size_t repeats)
{
    struct problem *p = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE((p->a == p->b ? mp_sqr(&p->tommath_a, &p->tommath_r)
                              : mp_mul(&p->tommath_a, &p->tommath_b, &p->tommath_r)) == MP_OKAY);
}

struct contender contender_for(enum peer peer, struct problem *problem)
{
    void (*const runs[PEERS])(void *, size_t) = {run_bigmul, run_gmp, run_flint,
                                                 problem->for_tommath ? run_tommath : NULL};
    return (struct contender){runs[peer], problem};
}

static uint64_t *product_by_gmp(const struct problem *problem)
{
    struct problem copy = *problem;
    copy.r = new_limbs(copy.an + copy.bn);
    run_gmp(&copy, 1);
    return copy.r;
}

static void require_equal(const struct problem *problem, const uint64_t *expected)
{
    const size_t bytes = (problem->an + problem->bn) * sizeof *expected;
    REQUIRE(memcmp(problem->r, expected, bytes) == 0);
    memset(problem->r, 0, bytes);
}

void require_product(const struct problem *problem)
{
    uint64_t *expected = product_by_gmp(problem);
    require_equal(problem, expected);
    free(expected);
}

void require_agreement(struct problem *problem)
{
    uint64_t *expected = product_by_gmp(problem);
    for (enum peer peer = BIGMUL; peer < PEERS; peer++) {
        const struct contender contender = contender_for(peer, problem);
        if (peer == GMP || contender.run == NULL)
            continue;
        contender.run(problem, 1);
        if (peer == TOMMATH)
            limbs_from_tommath(problem->r, problem->an + problem->bn, &problem->tommath_r);
        require_equal(problem, expected);
    }
    free(expected);
}

void print_versions(void)
{
    printf("# bigmul %s, kernel %s; GMP %s", bigmul_version(), bigmul_kernel(), gmp_version);
#ifdef HAVE_FLINT
    printf("; FLINT %s", flint_version);
#endif
    printf("\n");
}
