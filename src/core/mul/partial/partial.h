/* Parts of products, which cost less than the whole. B is 2^64. Nothing here can fail.
 *
 * Each kind is planned once, for an, bn >= 1, and may then be run any number of times under the
 * same job. A plan for several `uses` of the same b may take room for b's spectrum from the arena.
 * It has to be prepared before the first use, and b is still passed to each. Outputs and scratch
 * overlap nothing, unless a function says so.
 */
#ifndef BM_MUL_PARTIAL_PARTIAL_H
#define BM_MUL_PARTIAL_PARTIAL_H

#include "mul/multiply.h"

/* The limbs [from, to) of a product of an by bn limbs, where from < to <= an + bn. */
struct bm_range {
    size_t an, bn, from, to;
    bool square; /* b is a */
};

/* A small range takes less time than planning it would. It goes to the kernel's `range` where this
 * says so, and otherwise comes from the whole schoolbook product. */
enum { SMALL_RANGE_PRODUCT = 256, SMALL_RANGE_OPERAND = 64 };

static inline bool is_small_range(const struct bm_kernel *kernel, const struct bm_range *range,
                                  bool *by_kernel)
{
    const size_t an = range->an, bn = range->bn, area = kernel->tuning.products.short_area;
    if (an + bn > SMALL_RANGE_PRODUCT || min_size(an, bn) >= SMALL_RANGE_OPERAND ||
        !is_plain_schoolbook(kernel, an, bn))
        return false;
    *by_kernel = kernel->limbs.range_limbs != 0 && an * bn >= area && !range->square;
    return kernel->limbs.range_limbs != 0 || an * bn < 2 * area;
}

struct bm_range_plan {
    struct bm_range range; /* without the limbs of a and b that cannot reach it */
    size_t a_from, b_from; /* where what is left of them begins */
    bool swap;             /* they change places in `range` */
    enum { BY_KERNEL, BY_STRIPS, BY_WHOLE, BY_WINDOW } method;
    struct bm_choice product; /* for the whole; of a window, only its `how` */
    size_t padding;           /* zero limbs that go below a */
    size_t made, skipped;     /* limbs that the product or window has, and those below the range */
    struct bm_spectrum spectrum;
    size_t scratch;
};

void bm_plan_range(struct bm_range_plan *plan, const struct bm_job *job,
                   const struct bm_range *asked, size_t uses, struct bm_arena *arena);

void bm_prepare_range(const struct bm_job *job, const struct bm_range_plan *plan, const limb *b);

/* r[0 .. to - from) <- those limbs of a b. Exact if from is 0. Otherwise r may be 1 too small,
 * modulo B^(to - from). */
void bm_range_product(const struct bm_job *job, const struct bm_range_plan *plan, limb *r,
                      const limb *a, const limb *b, limb *scratch);

/* Whether a range's limb products cost less than a transform of so many limbs. */
bool bm_is_short_product(const struct bm_job *job, const struct bm_range *range, size_t limbs);

/* c - a b, for numbers of cn, an and bn limbs, where it is known that |c - a b| < B^n / 2. It costs
 * about a transform of n >= 1 limbs. */
struct bm_difference {
    size_t an, bn, cn, n;
    bool square; /* b is a */
};

struct bm_difference_plan {
    struct bm_difference shape;
    size_t k; /* limbs of the cyclic product; 0 if `low` is all of the difference */
    struct bm_transformed how; /* of that product */
    struct bm_spectrum spectrum;
    struct bm_range_plan low;
};

void bm_plan_difference(struct bm_difference_plan *plan, const struct bm_job *job,
                        const struct bm_difference *shape, size_t uses, struct bm_arena *arena);

void bm_prepare_difference(const struct bm_job *job, const struct bm_difference_plan *plan,
                           const limb *b);

/* r[0 .. n) <- c - a b, in two's complement. r may be c. */
void bm_difference(const struct bm_job *job, const struct bm_difference_plan *plan, limb *r,
                   const limb *c, const limb *a, const limb *b, limb *scratch);

/* Whether an operand of so many products is worth its spectrum. */
static inline bool may_prepare(const struct bm_job *job, size_t uses)
{
    return uses > 1 && !job->frugal;
}

#endif
