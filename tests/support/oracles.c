#include "support/oracles.h"

#include <stdlib.h>
#include <string.h>

#include "base/limb.h"
#include "support/numbers.h"

/* How far libtommath confirms GMP. Its products are at best Toom-3. */
enum {
    TOMMATH_MAX_LIMBS = FUZZING ? 200 : 6000,
    TOMMATH_MAX_MODULUS = FUZZING ? 16 : 256,
};

void requirement_failed(const char *file, int line, const char *condition)
{
    (void)fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, condition);
    abort();
}

void gmp_from_limbs(mpz_t z, const uint64_t *x, size_t n)
{
    mpz_init(z);
    if (n != 0)
        mpz_import(z, n, -1, sizeof *x, 0, 0, x);
}

void limbs_from_gmp(uint64_t *x, size_t n, const mpz_t z)
{
    REQUIRE(mpz_sgn(z) == 0 || (mpz_sizeinbase(z, 2) + 63) / 64 <= n);
    memset(x, 0, n * sizeof *x);
    (void)mpz_export(x, NULL, -1, sizeof *x, 0, 0, z);
}

void tommath_from_limbs(mp_int *z, const uint64_t *x, size_t n)
{
    const int digits = (int)(UINT64_C(64) * n / MP_DIGIT_BIT) + 1;
    REQUIRE(mp_init_size(z, digits) == MP_OKAY);
    for (int i = 0; i < digits; i++)
        z->dp[i] = (mp_digit)limbs_field(x, n, (uint64_t)i * MP_DIGIT_BIT, MP_DIGIT_BIT);
    z->used = digits;
    mp_clamp(z);
}

void limbs_from_tommath(uint64_t *x, size_t n, const mp_int *z)
{
    mpz_t copy;
    mpz_init(copy);
    mpz_import(copy, (size_t)z->used, -1, sizeof *z->dp, 0, 8 * sizeof *z->dp - MP_DIGIT_BIT,
               z->dp);
    limbs_from_gmp(x, n, copy);
    mpz_clear(copy);
}

/* By GMP, so that no operand depends on the code under test. */
void find_quotient(uint64_t *q, const uint64_t *a, size_t an, const uint64_t *d, size_t dn)
{
    mpz_t x, y;
    gmp_from_limbs(x, a, an);
    gmp_from_limbs(y, d, dn);
    mpz_tdiv_q(x, x, y);
    limbs_from_gmp(q, an - dn + 1, x);
    mpz_clears(x, y, NULL);
}

void relate(enum relation relation, uint64_t *a, size_t an, uint64_t *b, size_t bn)
{
    if (an == 0 || bn == 0)
        return;
    if (relation == ALL_ONES_PAIR)
        fill_ones_pair(a, an, b, bn);
    else
        fill_cofactor(b, bn, a, an, relation == JUST_ABOVE, find_quotient);
}

/* Three operands in both libraries. The first is overwritten by the result. */
struct both {
    mpz_t gmp[3];
    mp_int tommath[3];
    int use_tommath;
};

static void set_operand(struct both *both, size_t i, const uint64_t *x, size_t n)
{
    gmp_from_limbs(both->gmp[i], x, n);
    tommath_from_limbs(&both->tommath[i], x, both->use_tommath ? n : 0);
}

static uint64_t *agreed_result(struct both *both, size_t n)
{
    uint64_t *result = new_limbs(n);
    limbs_from_gmp(result, n, both->gmp[0]);
    if (both->use_tommath) {
        uint64_t *second = new_limbs(n);
        limbs_from_tommath(second, n, &both->tommath[0]);
        REQUIRE(memcmp(result, second, n * sizeof *result) == 0);
        free(second);
    }
    for (size_t i = 0; i < 3; i++) {
        mpz_clear(both->gmp[i]);
        mp_clear(&both->tommath[i]);
    }
    return result;
}

uint64_t *expected_product(const uint64_t *a, size_t an, const uint64_t *b, size_t bn)
{
    struct both x = {.use_tommath = an + bn <= TOMMATH_MAX_LIMBS};
    set_operand(&x, 0, NULL, 0);
    set_operand(&x, 1, a, an);
    set_operand(&x, 2, b, bn);
    mpz_mul(x.gmp[0], x.gmp[1], x.gmp[2]);
    REQUIRE(mp_mul(&x.tommath[1], &x.tommath[2], &x.tommath[0]) == MP_OKAY);
    return agreed_result(&x, an + bn);
}

uint64_t *expected_power(const uint64_t *base, const uint64_t *exponent, size_t bits,
                         const uint64_t *m, size_t n)
{
    struct both x = {.use_tommath = n <= TOMMATH_MAX_MODULUS};
    set_operand(&x, 0, base, n);
    set_operand(&x, 1, exponent, (bits + 63) / 64);
    set_operand(&x, 2, m, n);
    mpz_tdiv_r_2exp(x.gmp[1], x.gmp[1], bits);
    mpz_powm(x.gmp[0], x.gmp[0], x.gmp[1], x.gmp[2]);
    if (x.use_tommath) {
        REQUIRE(mp_mod_2d(&x.tommath[1], (int)bits, &x.tommath[1]) == MP_OKAY);
        REQUIRE(mp_exptmod(&x.tommath[0], &x.tommath[1], &x.tommath[2], &x.tommath[0]) == MP_OKAY);
        REQUIRE(mp_mod(&x.tommath[0], &x.tommath[2], &x.tommath[0]) == MP_OKAY); /* x^0 mod 1 */
    }
    return agreed_result(&x, n);
}

uint64_t *expected_modular_product(const uint64_t *a, const uint64_t *b, const uint64_t *m,
                                   size_t n)
{
    struct both x = {.use_tommath = n <= TOMMATH_MAX_MODULUS};
    set_operand(&x, 0, a, n);
    set_operand(&x, 1, b, n);
    set_operand(&x, 2, m, n);
    mpz_mul(x.gmp[0], x.gmp[0], x.gmp[1]);
    mpz_mod(x.gmp[0], x.gmp[0], x.gmp[2]);
    if (x.use_tommath)
        REQUIRE(mp_mulmod(&x.tommath[0], &x.tommath[1], &x.tommath[2], &x.tommath[0]) == MP_OKAY);
    return agreed_result(&x, n);
}

/* Kronecker's substitution: a coefficient for every three limbs. */
static uint64_t *spread(const uint64_t *a, size_t n)
{
    uint64_t *x = new_limbs(3 * n);
    for (size_t i = 0; i < 3 * n; i++)
        x[i] = i % 3 == 0 ? a[i / 3] : 0;
    return x;
}

uint64_t *expected_polynomial(const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                              uint64_t modulus)
{
    uint64_t *wide_a = spread(a, an), *wide_b = spread(b, bn);
    uint64_t *product = expected_product(wide_a, 3 * an, wide_b, 3 * bn);
    mpz_t m, coefficient;
    gmp_from_limbs(m, &modulus, 1);
    for (size_t i = 0; modulus != 0 && i < an + bn - 1; i++) {
        gmp_from_limbs(coefficient, product + 3 * i, 3);
        mpz_mod(coefficient, coefficient, m);
        limbs_from_gmp(product + i, 1, coefficient);
        mpz_clear(coefficient);
    }
    mpz_clear(m);
    free(wide_a);
    free(wide_b);
    return product;
}

uint64_t *expected_twisted(const uint64_t *a, const uint64_t *b, size_t n, uint64_t twist,
                           uint64_t modulus)
{
    uint64_t *product = expected_polynomial(a, n, b, n, modulus);
    mpz_t m, factor, low, high;
    gmp_from_limbs(m, &modulus, 1);
    gmp_from_limbs(factor, &twist, 1);
    for (size_t i = 0; i + 1 < n; i++) {
        gmp_from_limbs(low, product + i, 1);
        gmp_from_limbs(high, product + n + i, 1);
        mpz_addmul(low, high, factor);
        mpz_mod(low, low, m);
        limbs_from_gmp(product + i, 1, low);
        mpz_clears(low, high, NULL);
    }
    mpz_clears(m, factor, NULL);
    return product;
}

uint64_t expected_value(const uint64_t *x, size_t length, uint64_t root, unsigned bits, size_t i,
                        uint64_t prime)
{
    mpz_t p, point, value, term;
    gmp_from_limbs(p, &prime, 1);
    gmp_from_limbs(point, &root, 1);
    mpz_inits(value, term, NULL);
    for (unsigned bit = 0; bit < bits; bit++) {
        if (((uint64_t)i >> bit & 1) != 0)
            mpz_setbit(term, bits - 1 - bit);
    }
    mpz_powm(point, point, term, p);
    while (length-- > 0) {
        mpz_import(term, 1, -1, sizeof *x, 0, 0, x + length);
        mpz_addmul(term, value, point);
        mpz_mod(value, term, p);
    }
    uint64_t result = 0;
    limbs_from_gmp(&result, 1, value);
    mpz_clears(p, point, value, term, NULL);
    return result;
}
