/* Products and squares. */
#include "input.h"
#include "mul/multiply.h"

struct problem {
    const uint64_t *a, *b, *expected;
    size_t an, bn;
};

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const bool square = p->a == p->b && p->an == p->bn, shipped = !setup->shrunken;
    uint64_t *r = new_limbs(p->an + p->bn);
    if (shipped || p->an == 0 || p->bn == 0) {
        REQUIRE((square ? bigmul_sqr(r, p->a, p->an) : bigmul(r, p->a, p->an, p->b, p->bn)) ==
                BIGMUL_OK);
    } else { /* with scratch of exactly the stated size, even where the stack would have served */
        const struct bm_job job = bm_job_of(setup->ctx);
        const struct bm_shape shape = {p->an, p->bn, square, NULL};
        uint64_t *scratch = new_limbs(bm_multiply_scratch(&job, shape));
        bm_multiply(&job, (struct bm_product){r, p->a, p->b, shape}, scratch);
        free(scratch);
    }
    require_equal(r, p->expected, p->an + p->bn);
    free(r);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const size_t kind = take_below(&input, 6), an = take_length(&input, 40000);
    const size_t bn = kind < 2 ? an : take_length(&input, kind == 2 ? an : 40000);
    uint64_t *a = NULL, *other = NULL;
    take_factors(&input, &a, an, &other, bn);
    const uint64_t *b = kind == 0 || kind == 2 ? a : other;
    uint64_t *expected = expected_product(a, an, b, bn);
    for_each_variant(seed, an + bn, check, &(struct problem){a, b, expected, an, bn});
    free(a);
    free(other);
    free(expected);
    return 0;
}
