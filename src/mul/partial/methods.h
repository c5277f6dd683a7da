/* What range.c and difference.c share. */
#ifndef BM_MUL_PARTIAL_METHODS_H
#define BM_MUL_PARTIAL_METHODS_H

#include <string.h>

#include "mul/methods.h"
#include "mul/partial/partial.h"

/* The products of limbs a[i] b[j] with from <= i + j < to. Roughly, and for lengths below 2^31. */
static inline uint64_t range_area(struct bm_range range)
{
    const uint64_t below = range.from, above = range.an + range.bn - range.to;
    const uint64_t shorter = min_size(range.an, range.bn), longer = max_size(range.an, range.bn);
    uint64_t area = 2 * shorter * longer;
    for (int side = 0; side < 2; side++) {
        const uint64_t corner = side == 0 ? below : above;
        const uint64_t past_shorter = excess((size_t)corner, (size_t)shorter);
        const uint64_t past_longer = excess((size_t)corner, (size_t)longer);
        area -= corner * corner - past_shorter * past_shorter - past_longer * past_longer;
    }
    return area / 2;
}

/* Whether those products cost less than a transform of so many limbs. */
static inline bool is_short_product(const struct bm_job *job, struct bm_range range, size_t limbs)
{
    return (range.an | range.bn) >> 31 == 0 &&
           range_area(range) < (uint64_t)job->kernel->thresholds.short_product * limbs;
}

/* For a small range, planning would cost as much as the product. */
enum { SMALL_RANGE_LIMBS = 256, SMALL_RANGE_SHORTER = 64 };

static inline bool is_small_range(const struct bm_kernel *kernel, struct bm_range range)
{
    const bool is_short = range.an + range.bn <= SMALL_RANGE_LIMBS &&
                          min_size(range.an, range.bn) < SMALL_RANGE_SHORTER &&
                          is_plain_schoolbook(kernel, range.an, range.bn);
    return is_short &&
           (kernel->range_limbs != 0 || range.an * range.bn < 2 * kernel->thresholds.short_area);
}

/* The scratch has an + bn limbs, and from < to. */
static inline void small_range(const struct bm_kernel *kernel, struct bm_range range, limb *r,
                               const limb *a, const limb *b, limb *scratch)
{
    const size_t an = range.an, bn = range.bn;
    if (kernel->range_limbs != 0 && an * bn >= kernel->thresholds.short_area &&
        (a != b || an != bn)) {
        kernel->range(r, an < bn ? b : a, max_size(an, bn), an < bn ? a : b, min_size(an, bn),
                      range.from, range.to);
    } else {
        plain_schoolbook(kernel, scratch, a, an, b, bn);
        memcpy(r, scratch + range.from, (range.to - range.from) * sizeof *r);
    }
}

/* The spectrum of b for a window. */
static inline struct bm_spectrum spectrum_for_window(const struct bm_job *job,
                                                     struct bm_transformed how)
{
    struct bm_plan plan;
    bm_plan(&plan, job,
            (struct bm_request){how.kind, FACTOR_ROWS, INTEGER_PRIMES, how.bits, how.digits});
    return (struct bm_spectrum){NULL, plan_digits(&plan), how.bits};
}

/* The shape of a b, where b's spectrum, unless it is null, has been prepared in `memory`. */
static inline struct bm_shape shape_with(struct bm_spectrum *spectrum, const limb *memory,
                                         const limb *a, size_t an, const limb *b, size_t bn)
{
    if (memory == NULL)
        return (struct bm_shape){an, bn, a == b && an == bn, NULL};
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): rows are only read */
    spectrum->rows = align_to_line((limb *)(uintptr_t)memory);
    return (struct bm_shape){an, bn, false, spectrum};
}

#endif
