/* Ranges of products. */
#include "../input.h"

enum { MOST_LIMBS = 6000 };

struct problem {
    const uint64_t *a, *b, *product;
    size_t an, bn, from, to;
};

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const size_t n = p->to - p->from;
    uint64_t *r = new_limbs(n);
    REQUIRE(bigmul_ctx_mul_range(setup->ctx, r, p->a, p->an, p->b, p->bn, p->from, p->to) ==
            BIGMUL_OK);
    if (p->from != 0 && n != 0 && r[0] != p->product[p->from]) {
        for (size_t i = 0; i < n && ++r[i] == 0; i++) /* it may be 1 too small */
            continue;
    }
    require_equal(r, p->product + p->from, n);
    free(r);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    const size_t kind = take_below(&input, 4), an = take_length(&input, MOST_LIMBS);
    const size_t bn = kind < 2 ? an : kind == 2 ? an / 2 : take_length(&input, MOST_LIMBS);
    const size_t ends[] = {0, bn, an, an + bn, take_below(&input, an + bn + 1)};
    const size_t one = ends[take_below(&input, 5)], other = ends[take_below(&input, 5)];
    uint64_t *a = NULL, *second = NULL;
    take_factors(&input, &a, an, &second, bn);
    const uint64_t *b = kind == 0 ? a : second;
    uint64_t *product = expected_product(a, an, b, bn);
    for_each_variant(
        seed, an + bn, check,
        &(struct problem){a, b, product, an, bn, min_size(one, other), max_size(one, other)});
    free(a);
    free(second);
    free(product);
    return 0;
}
