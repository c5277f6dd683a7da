/* Parts of products, cut from the whole. */
#include "mul/partial.h"

#include <string.h>

#include "base/check.h"
#include "mul/multiply.h"

static size_t whole_scratch(const struct bm_job *job, size_t an, size_t bn)
{
    size_t limbs = bm_multiply_scratch(job, (struct bm_shape){.an = an, .bn = bn});
    if (an == bn)
        limbs = max_size(limbs, bm_multiply_scratch(job, (struct bm_shape){an, bn, true, NULL}));
    return an + bn + limbs;
}

/* scratch[0 .. an + bn) <- a b. */
static void multiply_whole(const struct bm_job *job, const limb *a, size_t an, const limb *b,
                           size_t bn, limb *scratch)
{
    const struct bm_shape shape = {an, bn, a == b && an == bn, NULL};
    bm_multiply(job, (struct bm_product){scratch, a, b, shape}, scratch + an + bn);
}

size_t bm_range_scratch(const struct bm_job *job, struct bm_range range)
{
    return whole_scratch(job, range.an, range.bn);
}

size_t bm_range_spectrum_limbs(const struct bm_job *job, struct bm_range range)
{
    (void)job, (void)range;
    return 0;
}

void bm_range_prepare(const struct bm_job *job, struct bm_range range, limb *spectrum,
                      const limb *b, limb *scratch)
{
    (void)spectrum, (void)b, (void)scratch;
    CHECK(bm_range_spectrum_limbs(job, range) != 0);
}

void bm_range_product(const struct bm_job *job, struct bm_range range, limb *r, const limb *a,
                      const limb *b, const limb *spectrum, limb *scratch)
{
    (void)spectrum;
    CHECK(range.an >= 1 && range.bn >= 1);
    CHECK(range.from <= range.to && range.to <= range.an + range.bn);
    multiply_whole(job, a, range.an, b, range.bn, scratch);
    memcpy(r, scratch + range.from, (range.to - range.from) * sizeof *r);
}

size_t bm_difference_scratch(const struct bm_job *job, struct bm_difference shape)
{
    return whole_scratch(job, shape.an, shape.bn);
}

size_t bm_difference_spectrum_limbs(const struct bm_job *job, struct bm_difference shape)
{
    (void)job, (void)shape;
    return 0;
}

void bm_difference_prepare(const struct bm_job *job, struct bm_difference shape, limb *spectrum,
                           const limb *b, limb *scratch)
{
    (void)spectrum, (void)b, (void)scratch;
    CHECK(bm_difference_spectrum_limbs(job, shape) != 0);
}

void bm_difference(const struct bm_job *job, struct bm_difference shape, limb *r, const limb *c,
                   const limb *a, const limb *b, const limb *spectrum, limb *scratch)
{
    (void)spectrum;
    CHECK(shape.an >= 1 && shape.bn >= 1 && shape.n >= 1);
    multiply_whole(job, a, shape.an, b, shape.bn, scratch);
    const size_t cn = min_size(shape.cn, shape.n);
    memmove(r, c, cn * sizeof *r);
    memset(r + cn, 0, (shape.n - cn) * sizeof *r);
    kernel_sub(job->kernel, r, r, shape.n, scratch, min_size(shape.an + shape.bn, shape.n));
}
