/* The functions of <bigmul/poly.h>. */
#include "../input.h"
#include "bigmul/poly.h"
#include "kernel/sums.h"

struct problem {
    const uint64_t *a, *b, *expected;
    size_t an, bn, limit;
    uint64_t modulus; /* 0 for the exact product */
    unsigned bits, threads;
    bool twisted;
    uint64_t twist;
    size_t schoolbook; /* the threshold of a shrunken setup */
};

static bigmul_status multiply(struct setup *setup, uint64_t *r, const struct problem *p)
{
    if (p->twisted)
        return bigmul_poly_mul_twisted(setup->ctx, r, p->a, p->b, p->an, p->twist, p->modulus);
    return p->modulus != 0 ? bigmul_poly_mul_mod(r, p->a, p->an, p->b, p->bn, p->modulus)
                           : bigmul_poly_mul(setup->ctx, r, p->a, p->an, p->b, p->bn, p->bits);
}

static void check_product(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t count = p->twisted ? p->an : p->an + p->bn - 1;
    const size_t words = count * (p->modulus != 0 ? 1 : BIGMUL_POLY_WIDE_LIMBS);
    uint64_t *r = new_limbs(words);
    for (size_t kind = 0; setup->shrunken && kind < MODULUS_KINDS; kind++)
        setup->kernel.tuning.poly_schoolbook[kind] = p->schoolbook;
    REQUIRE(bigmul_ctx_set_threads(setup->ctx, p->threads) == BIGMUL_OK);
    REQUIRE(bigmul_ctx_set_memory_limit(setup->ctx, p->limit) == BIGMUL_OK);
    const bigmul_status status = multiply(setup, r, p);
    /* Only a limit under 64 KiB may be too small. */
    const bool is_tight = (p->modulus == 0 || p->twisted) && p->limit != 0 && p->limit < 65536;
    REQUIRE(status == BIGMUL_OK || (status == BIGMUL_ERR_MEMORY && is_tight));
    if (status == BIGMUL_OK)
        require_equal(r, p->expected, words);
    else
        REQUIRE(is_untouched(r, words));
    free(r);
}

/* Looks for a prime among c 2^k + 1, and checks each verdict on the way. It may lie just beside a
 * place where the arithmetic changes. */
static bool take_field(struct input *input, bigmul_field *field)
{
    const size_t k = 1 + take_below(input, 40), kind = take_below(input, 16);
    const uint64_t edges[] = {LAZY_PRIME_BOUND, UINT64_C(1) << 63, 0, GOLDILOCKS_PRIME};
    const uint64_t step = kind % 2 == 0 ? UINT64_C(1) << k : 0 - (UINT64_C(1) << k);
    uint64_t candidate = kind < 8 ? take_bytes(input, 1 + kind) << k | 1 : edges[kind / 2 - 4] | 1;
    for (int tries = 0; tries < 60; tries++, candidate += step) {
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

/* Half of the lengths are powers of two, and most twists are 1 or -1. */
static void take_twist(struct input *input, struct problem *p)
{
    const size_t choice = take_below(input, 8);
    p->twisted = true;
    p->an = p->bn =
        choice & 4 ? floor_power_of_two(min_size(p->an, p->bn)) : min_size(p->an, p->bn);
    if (choice == 3) /* among these are the lengths of the complex transform */
        p->an = p->bn = max_size(p->an / 64 * 64, min_size(p->an, 64));
    p->twist = choice % 4 == 0 ? take_bytes(input, 8) : choice % 4 == 1 ? 1 : p->modulus - 1;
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
    p.schoolbook = take_below(input, MAX_TERMS + 2);
    bigmul_field field;
    if (p.modulus != 0 && take_below(input, 4) == 1 && take_field(input, &field))
        p.modulus = field.prime;
    if (p.modulus != 0 && flags & 128)
        take_twist(input, &p);
    p.a = a;
    p.b = (flags & 72) == 72 ? a : b;
    uint64_t *expected = p.twisted ? expected_twisted(p.a, p.b, p.an, p.twist, p.modulus)
                                   : expected_polynomial(p.a, p.an, p.b, p.bn, p.modulus);
    p.expected = expected;
    for_each_variant(seed, p.an + p.bn, check_product, &p);
    free(a);
    free(b);
    free(modulus);
    free(expected);
}

enum { SAMPLES = 4 };

struct evaluation {
    bigmul_field field;
    uint64_t *a;
    size_t length, places[SAMPLES];
    bool from_values; /* a holds the values, and the inverse goes first */
};

static void check_transform(struct setup *setup __attribute__((unused)), const void *argument)
{
    const struct evaluation *e = argument;
    const bigmul_field *field = &e->field;
    const bool allowed = (e->length - 1) >> min_size((size_t)field->two_adicity, 20) == 0;
    const bigmul_status status = allowed ? BIGMUL_OK : BIGMUL_ERR_TOO_LARGE;
    uint64_t *x = new_limbs(e->length);
    memcpy(x, e->a, e->length * sizeof *x);
    REQUIRE((e->from_values ? bigmul_itft : bigmul_tft)(field, x, e->length) == status);
    for (size_t k = 0; allowed && k < SAMPLES; k++) {
        const size_t i = e->places[k];
        const uint64_t value = expected_value(e->from_values ? x : e->a, e->length, field->root,
                                              (unsigned)field->two_adicity, i, field->prime);
        REQUIRE(value == (e->from_values ? e->a[i] % field->prime : x[i]));
    }
    REQUIRE((e->from_values ? bigmul_tft : bigmul_itft)(field, x, e->length) == status);
    for (size_t i = 0; i < e->length; i++)
        REQUIRE(x[i] == (allowed ? e->a[i] % field->prime : e->a[i]));
    free(x);
}

static void fuzz_transform(struct input *input, size_t flags)
{
    struct evaluation e = {.from_values = (flags & 2) != 0};
    if (!take_field(input, &e.field))
        return;
    const uint64_t seed = take_bytes(input, 1);
    e.length = 1 + take_length(input, 5000);
    e.a = take_number(input, e.length);
    for (size_t k = 0; k < SAMPLES; k++)
        e.places[k] = k == 0 ? e.length - 1 : take_below(input, e.length);
    for (size_t i = 0; flags & 4 && i < e.length; i++)
        e.a[i] = e.field.prime - 1 - e.a[i] % 2;
    for_each_variant(seed, e.length, check_transform, &e);
    free(e.a);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const size_t flags = take_below(&input, 256);
    if (flags & 1)
        fuzz_product(&input, flags);
    else
        fuzz_transform(&input, flags);
    return 0;
}
