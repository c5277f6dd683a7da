/* Division, roots and text. The operands lie beside what needs a correction: multiples, squares and
 * multiples of powers of the base. */
#include "support/arithmetic.h"
#include "../input.h"
#include "bigmul/arith.h"

enum { MOST_LIMBS = 4000, MOST_CHARACTERS = 40 };

static const char all_digits[] =
    "00112233445566778899aAbBcCdDeEfFgGhHiIjJkKlLmMnNoOpPqQrRsStTuUvVwWxXyYzZ";

struct problem {
    enum { DIVISION, ROOT, TEXT, RAW_TEXT, KINDS } kind;
    uint64_t seed;
    mpz_t a, d;
    size_t padding;
    unsigned base;
    char raw[MOST_CHARACTERS + 1];
};

/* GMP skips white space and takes a sign, so the judge of the characters is strspn. */
static void check_raw_text(const struct setup *setup, const struct problem *p)
{
    char digits[sizeof all_digits] = "";
    memcpy(digits, all_digits, (size_t)2 * p->base);
    const size_t length = strlen(p->raw), rn = bigmul_text_limbs(length, p->base);
    const bool is_valid = length != 0 && strspn(p->raw, digits) == length;
    uint64_t *r = new_limbs(rn), *expected = new_limbs(rn);
    if (is_valid) {
        mpz_t z;
        REQUIRE(mpz_init_set_str(z, p->raw, (int)p->base) == 0);
        limbs_from_gmp(expected, rn, z);
        mpz_clear(z);
    }
    REQUIRE(bigmul_from_text(setup->ctx, r, rn, p->raw, length, p->base) ==
            (is_valid ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT));
    require_equal(r, expected, rn);
    free(r);
    free(expected);
}

static void check(struct setup *variant, const void *argument)
{
    const struct problem *p = argument;
    struct setup setup;
    setup_open_like(&setup, variant, p->seed);
    if (p->kind == DIVISION)
        require_division(&setup, p->a, p->padding, p->d);
    else if (p->kind == ROOT)
        require_root(&setup, p->a, p->padding);
    else if (p->kind == TEXT)
        require_text(&setup, p->a, p->padding, p->base);
    else
        check_raw_text(&setup, p);
    setup_close(&setup);
}

/* Makes a into a d, a^2 or a base^k, and then leaves it or moves it by 1. */
static void relate_operands(struct input *input, struct problem *p, size_t how)
{
    if (p->kind == TEXT)
        mpz_ui_pow_ui(p->d, p->base, take_below(input, 1 + 20 * limbs_in_gmp(p->d)));
    mpz_mul(p->a, p->a, p->kind == ROOT ? p->a : p->d);
    mpz_add_ui(p->a, p->a, how == 1);
    mpz_sub_ui(p->a, p->a, how == 2 && mpz_sgn(p->a) != 0);
}

/* Mostly digits of the base, with a few bytes of any kind. */
static void take_raw_text(struct input *input, struct problem *p)
{
    for (size_t i = take_below(input, MOST_CHARACTERS + 1); i-- > 0;) {
        const size_t choice = take_below(input, 256);
        p->raw[i] = (char)(choice < 248 ? (uint64_t)all_digits[choice % ((size_t)2 * p->base)]
                                        : take_bytes(input, 1));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    struct problem p = {.seed = take_bytes(&input, 3)};
    p.kind = take_below(&input, 2 * KINDS - 1) % KINDS;
    const size_t base = take_below(&input, 50), how = take_below(&input, 5);
    p.base = base < 35 ? 2 + (unsigned)base : 10;
    p.padding = excess(take_below(&input, 12), 7);
    if (p.kind == RAW_TEXT)
        take_raw_text(&input, &p);
    mpz_inits(p.a, p.d, NULL);
    take_gmp(&input, p.a, MOST_LIMBS);
    take_gmp(&input, p.d, MOST_LIMBS);
    mpz_add_ui(p.d, p.d, mpz_sgn(p.d) == 0);
    if (how < 3)
        relate_operands(&input, &p, how);
    for_each_variant(p.seed, 10 * limbs_in_gmp(p.a), check, &p);
    mpz_clears(p.a, p.d, NULL);
    return 0;
}
