/* The functions of <bigmul/sec.h>, in scratch of exactly the stated size. */
#include "bigmul/sec.h"
#include "input.h"

struct problem {
    uint64_t *a, *b, *m, *expected;
    size_t n, bn, bits;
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

static void check_power(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t limbs = bigmul_sec_powm_scratch(p->n, p->bits);
    uint64_t *r = new_limbs(p->n), *scratch = new_limbs(limbs);
    (void)setup;
    REQUIRE(bigmul_sec_powm(r, p->a, p->b, p->bits, p->m, p->n, scratch, limbs) == BIGMUL_OK);
    require_equal(r, p->expected, p->n);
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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const size_t kind = take_below(&input, 6);
    const bool product = kind < 2, power = kind >= 4, same = !power && kind % 2 != 0;
    struct problem p = {.n = product ? take_length(&input, 5000)
                                     : 1 + take_length(&input, power ? 135 : 450)};
    p.bits = take_length(&input, 4000 / (p.n + 4));
    p.bn = power ? (p.bits + 63) / 64 : kind == 0 ? take_length(&input, 5000) : p.n;
    uint64_t *other = take_number(&input, p.bn);
    p.a = take_number(&input, p.n);
    p.b = same ? p.a : other;
    p.m = take_number(&input, p.n);
    if (product) {
        p.expected = expected_product(p.a, p.n, p.b, p.bn);
        check_bytes(p.a, p.n, excess(8 * p.n + 9, take_below(&input, 32)));
        for_each_variant(seed, p.n + p.bn, check_product, &p);
    } else {
        p.m[0] |= 1;
        if (kind == 5) /* a multiple of the modulus */
            memcpy(p.a, p.m, p.n * sizeof *p.a);
        p.expected = power ? expected_power(p.a, p.b, p.bits, p.m, p.n)
                           : expected_modular_product(p.a, p.b, p.m, p.n);
        for_each_variant(seed, 30 * p.n, power ? check_power : check_forms, &p);
    }
    free(p.a);
    free(other);
    free(p.m);
    free(p.expected);
    return 0;
}
