/* Products and squares. */
#include "bigmul/sec.h"
#include "input.h"

enum { MOST_LIMBS = 40000 };

/* What the second operand is. */
enum kind { SQUARE, AS_LONG, OWN_LOW_PART, UNRELATED, SOMEWHAT_SHORTER, SOMEWHAT_LONGER, KINDS };

struct problem {
    const uint64_t *a, *b, *expected;
    size_t an, bn;
};

/* Short products keep their scratch on the stack, where a limb too many goes unseen. This runs the
 * same methods in scratch of exactly the stated size. */
static void check_scratch(const struct problem *p, uint64_t *r)
{
    const size_t limbs = bigmul_sec_mul_scratch(p->an, p->bn);
    uint64_t *scratch = new_limbs(limbs);
    REQUIRE(bigmul_sec_mul(r, p->a, p->an, p->b, p->bn, scratch, limbs) == BIGMUL_OK);
    require_equal(r, p->expected, p->an + p->bn);
    free(scratch);
}

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const bool square = p->a == p->b && p->an == p->bn;
    uint64_t *r = new_limbs(p->an + p->bn);
    if (setup->shrunken)
        REQUIRE(bigmul_ctx_mul(setup->ctx, r, p->a, p->an, p->b, p->bn) == BIGMUL_OK);
    else
        REQUIRE((square ? bigmul_sqr(r, p->a, p->an) : bigmul(r, p->a, p->an, p->b, p->bn)) ==
                BIGMUL_OK);
    require_equal(r, p->expected, p->an + p->bn);

    size_t bytes = 0;
    REQUIRE(bigmul_ctx_mul_memory(setup->ctx, &bytes, p->an, p->bn) == BIGMUL_OK);
    if (setup->shrunken && bytes == 0)
        check_scratch(p, r);
    free(r);
}

static size_t take_second_length(struct input *input, enum kind kind, size_t an)
{
    switch (kind) {
    case OWN_LOW_PART:
        return take_length(input, an);
    case UNRELATED:
        return take_length(input, MOST_LIMBS);
    case SOMEWHAT_SHORTER:
        return an - take_below(input, an / 2 + 1);
    case SOMEWHAT_LONGER:
        return an + take_below(input, min_size(an, MOST_LIMBS - an) + 1);
    default:
        return an;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const enum kind kind = (enum kind)take_below(&input, KINDS);
    const size_t an = take_length(&input, MOST_LIMBS), bn = take_second_length(&input, kind, an);
    uint64_t *a = NULL, *other = NULL;
    take_factors(&input, &a, an, &other, bn);
    const uint64_t *b = kind == SQUARE || kind == OWN_LOW_PART ? a : other;
    uint64_t *expected = expected_product(a, an, b, bn);
    for_each_variant(seed, an + bn, check, &(struct problem){a, b, expected, an, bn});
    free(a);
    free(other);
    free(expected);
    return 0;
}
