/* One call of a function of <bigmul/sec.h> against GMP, for the suites and the fuzzer alike.
 * Outputs and scratch are dirty, of exactly the promised size, and end at a guard page. */
#ifndef TESTS_SUITES_SEC_ANSWERS_H
#define TESTS_SUITES_SEC_ANSWERS_H

#include <stdlib.h>
#include <string.h>

#include "bigmul/sec.h"
#include "support/guard.h"
#include "support/numbers.h"
#include "support/oracles.h"

/* The fuzzers' sanitizer guards the heap, and is faster than mapping pages. */
static inline uint64_t *exact_new(size_t n)
{
    return FUZZING ? new_limbs(n) : guarded_new(n, true);
}

static inline void exact_free(uint64_t *x, size_t n)
{
    if (FUZZING)
        free(x);
    else
        guarded_free(x, n);
}

static inline bool equals_gmp(const uint64_t *x, size_t n, const mpz_t expected)
{
    mpz_t actual;
    gmp_from_limbs(actual, x, n);
    const bool equal = mpz_cmp(actual, expected) == 0;
    mpz_clear(actual);
    return equal;
}

/* Where a function's r is. */
enum place { APART, ON_A, ON_B, PLACES };

struct operands {
    uint64_t *r;
    const uint64_t *a, *b;
};

/* r has an >= bn limbs, and starts as a copy of the operand whose place it takes. */
static inline struct operands place_operands(enum place place, const uint64_t *a, size_t an,
                                             const uint64_t *b, size_t bn)
{
    uint64_t *r = exact_new(an);
    if (place != APART)
        memcpy(r, place == ON_A ? a : b, (place == ON_A ? an : bn) * sizeof *r);
    return (struct operands){r, place == ON_A ? r : a, place == ON_B ? r : b};
}

static inline void require_sums(enum place place, const uint64_t *a, size_t an, const uint64_t *b,
                                size_t bn)
{
    mpz_t x, y, z;
    gmp_from_limbs(x, a, an);
    gmp_from_limbs(y, b, bn);
    mpz_init(z);
    for (int minus = 0; minus < 2; minus++) {
        const struct operands o = place_operands(place, a, an, b, bn);
        uint64_t flag = 7;
        (minus ? mpz_sub : mpz_add)(z, x, y);
        REQUIRE((minus ? bigmul_sec_sub : bigmul_sec_add)(o.r, &flag, o.a, an, o.b, bn) ==
                BIGMUL_OK);
        REQUIRE(flag == (uint64_t)mpz_tstbit(z, (mp_bitcnt_t)(64 * an)));
        mpz_fdiv_r_2exp(z, z, (mp_bitcnt_t)(64 * an));
        REQUIRE(equals_gmp(o.r, an, z));
        exact_free(o.r, an);
    }
    mpz_clears(x, y, z, NULL);
}

static inline void require_order_and_choice(enum place place, const uint64_t *a, const uint64_t *b,
                                            size_t n, uint64_t choose_b)
{
    const struct operands o = place_operands(place, a, n, b, n);
    int order = 7;
    mpz_t x, y;
    gmp_from_limbs(x, a, n);
    gmp_from_limbs(y, b, n);
    REQUIRE(bigmul_sec_compare(&order, a, b, n) == BIGMUL_OK);
    REQUIRE(order == (mpz_cmp(x, y) > 0) - (mpz_cmp(x, y) < 0));
    REQUIRE(bigmul_sec_select(o.r, o.a, o.b, n, choose_b) == BIGMUL_OK);
    REQUIRE(equals_gmp(o.r, n, choose_b != 0 ? y : x));
    bigmul_sec_wipe(o.r, n * sizeof *o.r);
    for (size_t i = 0; i < n; i++)
        REQUIRE(o.r[i] == 0);
    exact_free(o.r, n);
    mpz_clears(x, y, NULL);
}

/* a + b, a - b, and the form a squared `times` times, after a and b are reduced modulo m. */
static inline void require_modular(enum place place, const uint64_t *any_a, const uint64_t *any_b,
                                   const uint64_t *m, size_t n, uint64_t times)
{
    const size_t limbs = bigmul_sec_powm_scratch(n, 0), size = bigmul_sec_mont_limbs(n);
    uint64_t *scratch = exact_new(limbs), *mont = exact_new(size);
    uint64_t *a = new_limbs(n), *b = new_limbs(n);
    mpz_t x, y, modulus, z, r_inverse;
    gmp_from_limbs(x, any_a, n);
    gmp_from_limbs(y, any_b, n);
    gmp_from_limbs(modulus, m, n);
    mpz_inits(z, r_inverse, NULL);
    mpz_mod(x, x, modulus);
    mpz_mod(y, y, modulus);
    limbs_from_gmp(a, n, x);
    limbs_from_gmp(b, n, y);
    REQUIRE(bigmul_sec_mont_init(mont, m, n, scratch, limbs) == BIGMUL_OK);
    for (int minus = 0; minus < 2; minus++) {
        const struct operands o = place_operands(place, a, n, b, n);
        (minus ? mpz_sub : mpz_add)(z, x, y);
        mpz_mod(z, z, modulus);
        REQUIRE((minus ? bigmul_sec_mont_sub : bigmul_sec_mont_add)(o.r, o.a, o.b, mont, n) ==
                BIGMUL_OK);
        REQUIRE(equals_gmp(o.r, n, z));
        exact_free(o.r, n);
    }

    const struct operands o = place_operands(place, a, n, b, n);
    mpz_setbit(r_inverse, (mp_bitcnt_t)(64 * n));
    (void)mpz_invert(r_inverse, r_inverse, modulus);
    for (uint64_t i = 0; i < times; i++) {
        mpz_mul(x, x, x);
        mpz_mul(x, x, r_inverse);
        mpz_mod(x, x, modulus);
    }
    REQUIRE(bigmul_sec_mont_sqr_times(o.r, o.a, times, mont, n, scratch, limbs) == BIGMUL_OK);
    REQUIRE(equals_gmp(o.r, n, x));
    mpz_clears(x, y, modulus, z, r_inverse, NULL);
    exact_free(o.r, n);
    exact_free(scratch, limbs);
    exact_free(mont, size);
    free(a);
    free(b);
}

enum wanted { WANT_BOTH, WANT_QUOTIENT, WANT_REMAINDER, WANTS };

static inline void require_division(enum wanted wanted, const uint64_t *a, size_t an,
                                    const uint64_t *d, size_t dn)
{
    const size_t limbs = bigmul_sec_divrem_scratch(an, dn), qn = an - dn + 1;
    uint64_t *scratch = exact_new(limbs), *q = exact_new(qn), *r = exact_new(dn);
    mpz_t x, y;
    gmp_from_limbs(x, a, an);
    gmp_from_limbs(y, d, dn);
    mpz_tdiv_qr(x, y, x, y);
    REQUIRE(bigmul_sec_divrem(wanted == WANT_REMAINDER ? NULL : q,
                              wanted == WANT_QUOTIENT ? NULL : r, a, an, d, dn, scratch,
                              limbs) == BIGMUL_OK);
    REQUIRE(wanted == WANT_REMAINDER || equals_gmp(q, qn, x));
    REQUIRE(wanted == WANT_QUOTIENT || equals_gmp(r, dn, y));
    mpz_clears(x, y, NULL);
    exact_free(scratch, limbs);
    exact_free(q, qn);
    exact_free(r, dn);
}

/* a <- the multiple of d at or below it, less 1 if `less` and that is not negative. */
static inline void round_to_multiple(uint64_t *a, size_t an, const uint64_t *d, size_t dn,
                                     bool less)
{
    mpz_t x, y;
    gmp_from_limbs(x, a, an);
    gmp_from_limbs(y, d, dn);
    mpz_mod(y, x, y);
    mpz_sub(x, x, y);
    mpz_sub_ui(x, x, less && mpz_sgn(x) > 0);
    limbs_from_gmp(a, an, x);
    mpz_clears(x, y, NULL);
}

/* Returns whether the inverse exists. */
static inline bool require_inverse(const uint64_t *a, const uint64_t *m, size_t n)
{
    const size_t limbs = bigmul_sec_invert_scratch(n);
    uint64_t *scratch = exact_new(limbs), *r = exact_new(n), exists = 7;
    mpz_t x, modulus;
    gmp_from_limbs(x, a, n);
    gmp_from_limbs(modulus, m, n);
    const bool expected = mpz_invert(x, x, modulus) != 0;
    if (!expected)
        mpz_set_ui(x, 0);
    REQUIRE(bigmul_sec_invert(r, &exists, a, m, n, scratch, limbs) == BIGMUL_OK);
    REQUIRE(exists == expected && equals_gmp(r, n, x));
    mpz_clears(x, modulus, NULL);
    exact_free(scratch, limbs);
    exact_free(r, n);
    return expected;
}

#endif
