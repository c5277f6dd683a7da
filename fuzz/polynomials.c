/* The functions of <bigmul/poly.h>. */
#include "bigmul/poly.h"
#include "input.h"

struct problem {
    const uint64_t *a, *b, *expected;
    size_t an, bn, limit;
    uint64_t modulus; /* 0 for the exact product */
    unsigned bits, threads;
};

static void check_product(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t words = (p->an + p->bn - 1) * (p->modulus != 0 ? 1 : BIGMUL_POLY_WIDE_LIMBS);
    uint64_t *r = new_limbs(words);
    REQUIRE(bigmul_ctx_set_threads(setup->ctx, p->threads) == BIGMUL_OK);
    REQUIRE(bigmul_ctx_set_memory_limit(setup->ctx, p->limit) == BIGMUL_OK);
    const bigmul_status status =
        p->modulus != 0 ? bigmul_poly_mul_mod(r, p->a, p->an, p->b, p->bn, p->modulus)
                        : bigmul_poly_mul(setup->ctx, r, p->a, p->an, p->b, p->bn, p->bits);
    /* Only a limit under 64 KiB may be too small. */
    REQUIRE(status == BIGMUL_OK ||
            (status == BIGMUL_ERR_MEMORY && p->modulus == 0 && p->limit != 0 && p->limit < 65536));
    if (status == BIGMUL_OK)
        require_equal(r, p->expected, words);
    else
        REQUIRE(is_untouched(r, words));
    free(r);
}

static void fuzz_product(struct input *input, size_t flags)
{
    const uint64_t seed = take_bytes(input, 3);
    struct problem p = {.threads = flags & 2 ? 2 : 1};
    p.an = 1 + take_length(input, 3000);
    p.bn = flags & 8 ? p.an : 1 + take_length(input, 3000);
    p.bits = flags & 16 ? 64 : 1 + (unsigned)take_below(input, 64);
    uint64_t *a = take_number(input, p.an), *b = take_number(input, p.bn),
             *modulus = take_number(input, 1);
    for (size_t i = 0; i < p.an + p.bn; i++)
        *(i < p.an ? &a[i] : &b[i - p.an]) >>= 64 - p.bits;
    p.modulus = *modulus >> take_below(input, 64);
    p.modulus = flags & 32 && p.modulus >= 2 ? p.modulus : 0;
    p.limit = flags & 4 ? 8192 * (3 + take_below(input, 6)) : 0;
    p.a = a;
    p.b = (flags & 72) == 72 ? a : b;
    uint64_t *expected = expected_polynomial(p.a, p.an, p.b, p.bn, p.modulus);
    p.expected = expected;
    for_each_variant(seed, p.an + p.bn, check_product, &p);
    free(a);
    free(b);
    free(modulus);
    free(expected);
}

/* Looks for a prime among c 2^k + 1, and checks each verdict on the way. */
static bool take_field(struct input *input, bigmul_field *field)
{
    const size_t k = 1 + take_below(input, 40);
    uint64_t candidate = take_bytes(input, 1 + take_below(input, 8)) << k | 1;
    for (int tries = 0; tries < 60; tries++, candidate += UINT64_C(1) << k) {
        mpz_t z;
        gmp_from_limbs(z, &candidate, 1);
        const bool prime = mpz_probab_prime_p(z, 1) != 0; /* exact below 2^64 */
        mpz_clear(z);
        REQUIRE((bigmul_field_init(field, candidate) == BIGMUL_OK) == prime);
        if (prime)
            return true;
    }
    return false;
}

static void fuzz_transform(struct input *input)
{
    bigmul_field field;
    if (!take_field(input, &field))
        return;
    const size_t length = 1 + take_length(input, 3000);
    const bool allowed = (length - 1) >> min_size((size_t)field.two_adicity, 20) == 0;
    uint64_t *a = take_number(input, length), *x = new_limbs(length);
    memcpy(x, a, length * sizeof *x);
    REQUIRE(bigmul_tft(&field, x, length) == (allowed ? BIGMUL_OK : BIGMUL_ERR_TOO_LARGE));
    for (size_t k = 0; allowed && k < 4; k++) {
        const size_t i = k == 0 ? length - 1 : take_below(input, length);
        REQUIRE(x[i] ==
                expected_value(a, length, field.root, (unsigned)field.two_adicity, i, field.prime));
    }
    for (size_t i = 0; allowed && i < length; i++)
        a[i] %= field.prime;
    REQUIRE((bigmul_itft(&field, x, length) == BIGMUL_OK) == allowed);
    require_equal(x, a, length);
    free(a);
    free(x);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const size_t flags = take_below(&input, 256);
    if (flags & 1)
        fuzz_product(&input, flags);
    else
        fuzz_transform(&input);
    return 0;
}
