/* Products and squares. */
#include "../input.h"
#include "bigmul/sec.h"

enum { MOST_LIMBS = 40000 };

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

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const struct factors f = take_product(&input, MOST_LIMBS);
    uint64_t *expected = expected_product(f.a, f.an, f.b, f.bn);
    for_each_variant(seed, f.an + f.bn, check, &(struct problem){f.a, f.b, expected, f.an, f.bn});
    free_factors(&f);
    free(expected);
    return 0;
}
