/* The functions of <bigmul/sec.h>, in scratch of exactly the stated size. */
#include "../input.h"
#include "bigmul/sec.h"

struct problem {
    uint64_t *a, *b, *m, *expected;
    size_t n, bn, bits, count;
};

static void check_product(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t limbs = bigmul_sec_mul_scratch(p->n, p->bn);
    uint64_t *r = new_limbs(p->n + p->bn), *scratch = new_limbs(limbs);
    (void)setup;
    REQUIRE((p->a == p->b
                 ? bigmul_sec_sqr(r, p->a, p->n, scratch, limbs)
                 : bigmul_sec_mul(r, p->a, p->n, p->b, p->bn, scratch, limbs)) == BIGMUL_OK);
    require_equal(r, p->expected, p->n + p->bn);
    free(r);
    free(scratch);
}

static void check_prepared_powers(const struct problem *p, uint64_t *scratch, size_t limbs)
{
    const size_t n = p->n, few = bigmul_sec_powm_scratch(n, 0);
    uint64_t *r = new_limbs(n), *mont = new_limbs(bigmul_sec_mont_limbs(n));
    REQUIRE(bigmul_sec_mont_init(mont, p->m, n, scratch, limbs) == BIGMUL_OK);
    REQUIRE(bigmul_sec_mont_powm(r, p->a, p->b, p->bits, mont, n, scratch, limbs) == BIGMUL_OK);
    require_equal(r, p->expected, n);
    if (p->bits <= 64) {
        const uint64_t exponent = p->bits != 0 ? limbs_field(p->b, 1, 0, (unsigned)p->bits) : 0;
        memcpy(r, p->a, n * sizeof *r);
        REQUIRE(bigmul_sec_mont_powm_public(r, r, exponent, mont, n, scratch + limbs - few, few) ==
                BIGMUL_OK);
        require_equal(r, p->expected, n);
    }
    free(r);
    free(mont);
}

static void check_powers(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t n = p->n, limbs = bigmul_sec_powm_many_scratch(n, p->bits, p->count);
    uint64_t *r = new_limbs(p->count * n), *scratch = new_limbs(limbs);
    (void)setup;
    REQUIRE((p->count == 1 ? bigmul_sec_powm(r, p->a, p->b, p->bits, p->m, n, scratch, limbs)
                           : bigmul_sec_powm_many(r, p->a, p->b, p->bits, p->m, n, p->count,
                                                  scratch, limbs)) == BIGMUL_OK);
    require_equal(r, p->expected, p->count * n);
    if (p->count == 1)
        check_prepared_powers(p, scratch, limbs);
    free(r);
    free(scratch);
}

static void check_forms(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t n = p->n, limbs = bigmul_sec_mont_scratch(n);
    uint64_t *x = new_limbs(n), *y = new_limbs(n), *scratch = new_limbs(limbs);
    uint64_t *mont = new_limbs(bigmul_sec_mont_limbs(n));
    (void)setup;
    REQUIRE(bigmul_sec_mont_init(mont, p->m, n, scratch, limbs) == BIGMUL_OK);
    REQUIRE(bigmul_sec_mont_in(x, p->a, mont, n, scratch, limbs) == BIGMUL_OK);
    REQUIRE(bigmul_sec_mont_in(y, p->b, mont, n, scratch, limbs) == BIGMUL_OK);
    REQUIRE((p->a == p->b ? bigmul_sec_mont_sqr(x, x, mont, n, scratch, limbs)
                          : bigmul_sec_mont_mul(x, x, y, mont, n, scratch, limbs)) == BIGMUL_OK);
    REQUIRE(bigmul_sec_mont_out(y, x, mont, n, scratch, limbs) == BIGMUL_OK);
    require_equal(y, p->expected, n);
    free(x);
    free(y);
    free(scratch);
    free(mont);
}

static void check_bytes(const uint64_t *a, size_t n, size_t length)
{
    mpz_t z, back;
    gmp_from_limbs(z, a, n);
    mpz_init(back);
    const bool fits = mpz_sgn(z) == 0 || mpz_sizeinbase(z, 256) <= length;
    uint8_t *bytes = malloc(length + 1);
    uint64_t *r = new_limbs(n);
    REQUIRE(bigmul_sec_to_bytes(bytes + 1, length, a, n) ==
            (fits ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT));
    if (fits) {
        mpz_import(back, length, 1, 1, 0, 0, bytes + 1);
        REQUIRE(mpz_cmp(z, back) == 0 &&
                bigmul_sec_from_bytes(r, n, bytes + 1, length) == BIGMUL_OK);
        require_equal(r, a, n);
    }
    mpz_clears(z, back, NULL);
    free(bytes);
    free(r);
}

static uint64_t *take_numbers(struct input *input, size_t n, size_t count)
{
    uint64_t *all = new_limbs(count * n);
    for (size_t k = 0; k < count; k++) {
        uint64_t *one = take_number(input, n);
        for (size_t i = 0; i < n; i++)
            all[k * n + i] = one[i];
        free(one);
    }
    return all;
}

/* Makes the moduli odd, and the bases equal to them if `multiples`. Returns the powers. */
static uint64_t *pose_powers(const struct problem *p, bool multiples)
{
    uint64_t *all = new_limbs(p->count * p->n);
    for (size_t k = 0; k < p->count; k++) {
        uint64_t *base = p->a + k * p->n, *m = p->m + k * p->n;
        m[0] |= 1;
        if (multiples)
            memcpy(base, m, p->n * sizeof *m);
        uint64_t *one = expected_power(base, p->b + k * p->bn, p->bits, m, p->n);
        memcpy(all + k * p->n, one, p->n * sizeof *one);
        free(one);
    }
    return all;
}

enum kind { PRODUCT, SQUARE, FORMS, SQUARED_FORM, POWER, POWER_OF_MODULUS, KINDS };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const size_t choice = take_below(&input, 256), kind = choice % KINDS;
    const bool product = kind < FORMS, power = kind >= POWER;
    struct problem p = {.n = product ? take_length(&input, 5000)
                                     : 1 + take_length(&input, power ? 135 : 450)};
    p.count = power && choice >= 128 ? 2 + choice / KINDS % 11 : 1;
    p.bits = take_length(&input, 4000 / (p.n + 4) / p.count);
    p.bn = power ? (p.bits + 63) / 64 : kind == PRODUCT ? take_length(&input, 5000) : p.n;
    uint64_t *other = take_numbers(&input, p.bn, p.count);
    p.a = take_numbers(&input, p.n, p.count);
    p.b = kind == SQUARE || kind == SQUARED_FORM ? p.a : other;
    p.m = take_numbers(&input, p.n, p.count);
    if (product) {
        p.expected = expected_product(p.a, p.n, p.b, p.bn);
        check_bytes(p.a, p.n, excess(8 * p.n + 9, take_below(&input, 32)));
        for_each_variant(seed, p.n + p.bn, check_product, &p);
    } else if (power) {
        p.expected = pose_powers(&p, kind == POWER_OF_MODULUS);
        for_each_variant(seed, 30 * p.n, check_powers, &p);
    } else {
        p.m[0] |= 1;
        p.expected = expected_modular_product(p.a, p.b, p.m, p.n);
        for_each_variant(seed, 30 * p.n, check_forms, &p);
    }
    free(p.a);
    free(other);
    free(p.m);
    free(p.expected);
    return 0;
}
