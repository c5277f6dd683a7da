/* The libtommath adapter, called by the names that it has in the static library. The real functions
 * and GMP are the oracles. */
#include "bigmul/tommath.h"
#include "../input.h"
#include "adapted.h"

mp_err mul(const mp_int *a, const mp_int *b, mp_int *c) __asm__("__wrap_mp_mul");
mp_err sqr(const mp_int *a, mp_int *b) __asm__("__wrap_mp_sqr");
mp_err exptmod(const mp_int *g, const mp_int *x, const mp_int *p,
               mp_int *y) __asm__("__wrap_mp_exptmod");
__typeof__(mul) real_mul __asm__("__real_mp_mul");
__typeof__(exptmod) real_exptmod __asm__("__real_mp_exptmod");

enum operation { MUL, SQR, EXPLICIT_MUL, EXPTMOD };

struct problem {
    enum operation operation;
    mp_int operands[4], expected; /* the last operand is only something to overwrite */
    size_t place;                 /* of the result */
    mp_err error;
};

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    mp_int x[4];
    (void)setup;
    for (size_t i = 0; i < 4; i++)
        REQUIRE(mp_init_copy(&x[i], &p->operands[i]) == MP_OKAY);
    mp_int *r = &x[p->place];
    const mp_err error = p->operation == MUL            ? mul(&x[0], &x[1], r)
                         : p->operation == SQR          ? sqr(&x[0], r)
                         : p->operation == EXPLICIT_MUL ? bigmul_mp_mul(&x[0], &x[1], r)
                                                        : exptmod(&x[0], &x[1], &x[2], r);
    REQUIRE(error == p->error && (error != MP_OKAY || mp_cmp(r, &p->expected) == MP_EQ));
    for (int i = r->used; i < r->alloc; i++)
        REQUIRE(r->dp[i] == 0);
    mp_clear_multi(&x[0], &x[1], &x[2], &x[3], NULL);
}

static void to_gmp(mpz_t z, const mp_int *x)
{
    const size_t n = (size_t)x->used;
    uint64_t *limbs = new_limbs(n);
    limbs_from_tommath(limbs, n, x);
    gmp_from_limbs(z, limbs, n);
    if (mp_isneg(x))
        mpz_neg(z, z);
    free(limbs);
}

static void find_expected(struct problem *p)
{
    const mp_int *x = p->operands, *second = &x[p->operation != SQR];
    REQUIRE(mp_init(&p->expected) == MP_OKAY);
    p->error = p->operation == EXPTMOD ? real_exptmod(x, second, &x[2], &p->expected)
                                       : real_mul(x, second, &p->expected);
    mpz_t a, b, m, expected;
    to_gmp(a, x);
    to_gmp(b, second);
    to_gmp(m, &x[2]);
    to_gmp(expected, &p->expected);
    const bool plain_power = mpz_sgn(b) >= 0 && mpz_cmp_ui(m, 1) > 0 && mpz_odd_p(m);
    if (p->operation != EXPTMOD)
        mpz_mul(a, a, b);
    else if (plain_power)
        mpz_powm(a, a, b, m);
    REQUIRE((p->operation == EXPTMOD && !plain_power) || mpz_cmp(a, expected) == 0);
    mpz_clears(a, b, m, expected, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3), flags = take_bytes(&input, 1);
    struct problem p = {.operation = (enum operation)(flags % 4), .place = flags / 4 % 4};
    size_t total = 0;
    for (size_t i = 0; i < 4; i++) {
        const size_t n = take_length(&input, p.operation != EXPTMOD ? 1500 : i == 1 ? 2 : 20);
        uint64_t *limbs = take_number(&input, n);
        tommath_from_limbs(&p.operands[i], limbs, n);
        if (flags >> (4 + i) & 1)
            REQUIRE(mp_neg(&p.operands[i], &p.operands[i]) == MP_OKAY);
        total += p.operation == EXPTMOD ? 30 * n : n;
        free(limbs);
    }
    if (p.operation != EXPTMOD || !mp_iszero(&p.operands[2])) {
        find_expected(&p);
        for_each_variant(seed, total, check, &p);
    }
    mp_clear_multi(&p.operands[0], &p.operands[1], &p.operands[2], &p.operands[3], &p.expected,
                   NULL);
    return 0;
}
