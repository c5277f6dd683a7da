/* What every call of this layer shares. B is 2^64, and docs/arithmetic.md has the proofs.
 *
 * After a cancellation, products and passes leave their outputs unwritten. What follows them must
 * then end soon and stay within its arrays, whatever they hold.
 */
#ifndef BM_ARITH_CALL_H
#define BM_ARITH_CALL_H

#include "base/check.h"
#include "base/size.h"
#include "mul/partial/partial.h"

/* Sizes that shape the work. Tests shrink them, so that small operands take the paths of huge ones.
 * Lengths are in limbs, and all members are at least 1. */
struct bm_tuning {
    size_t schoolbook_divisor;    /* a divisor up to this long goes limb by limb, */
    size_t schoolbook_products;   /* as does any division that takes up to so many limb products */
    size_t schoolbook_reciprocal; /* the longest reciprocal without Newton's method; at least 2 */
    size_t schoolbook_root;       /* the longest root that goes limb by limb; at least 3 */
    size_t block_weight;          /* a quotient goes in about sqrt(block_weight qn / dn) blocks, */
    size_t longest_block;         /* which are no longer than this or the divisor */
    size_t root_blocks;           /* that follow the top part of a root, */
    size_t root_block;            /* as far as each has this length */
    size_t written_leaf, read_leaf; /* the longest numbers that are converted word by word */
    size_t pass;                    /* of a linear pass, between looks at the cancellation */

    /* bm_range_product. Tests put one here that is too small whenever it may be. */
    void (*range_product)(const struct bm_job *, struct bm_range, limb *r, const limb *a,
                          const limb *b, const limb *spectrum, limb *scratch);
};

extern const struct bm_tuning bm_default_tuning;

/* The circumstances of a call, or of a part of it. */
struct bm_call {
    struct bm_job job;
    const struct bm_tuning *tuning;
};

static inline struct bm_call call_part(const struct bm_call *call, size_t first, size_t count,
                                       size_t parts)
{
    return (struct bm_call){job_part(&call->job, first, count, parts), call->tuning};
}

static inline bool is_cancelled(const struct bm_call *call)
{
    return team_cancelled(call->job.team);
}

/* Notes that work on `limbs` more limbs has brought this part of the call to done / total. */
static inline void report_share(const struct bm_call *call, size_t done, size_t total, size_t limbs)
{
    if (call->job.watched)
        bm_team_report(call->job.team, job_part(&call->job, 0, done, total).to, limbs);
}

/* An assertion about results, which a cancellation voids. */
#define CHECK_RESULT(call, condition) CHECK((condition) || is_cancelled(call))

/* Whether to prepare an operand of so many products. */
static inline bool may_prepare(const struct bm_call *call, size_t uses)
{
    return uses > 1 && !call->job.frugal;
}

static inline size_t range_spectrum_limbs(const struct bm_call *call, struct bm_range range,
                                          size_t uses)
{
    return may_prepare(call, uses) ? bm_range_spectrum_limbs(&call->job, range) : 0;
}

/* The next n limbs of the scratch. */
static inline limb *take(limb **scratch, size_t n)
{
    *scratch += n;
    return *scratch - n;
}

/* b's spectrum for `uses` products, in the next range_spectrum_limbs of the scratch; or null. */
const limb *bm_take_spectrum(const struct bm_call *call, struct bm_range range, size_t uses,
                             const limb *b, limb **scratch);

/* Work on a problem, and the limbs of scratch that it needs; null for none. */
struct bm_operation {
    size_t (*scratch)(const struct bm_call *call, const void *problem);
    void (*work)(const struct bm_call *call, const void *problem, limb *scratch);
};

/* Does the work under a context, which may be null, and frugally if the limit demands it. */
bigmul_status bm_call_run(bigmul_ctx *ctx, const struct bm_tuning *tuning,
                          struct bm_operation operation, const void *problem);

/* The functions of <bigmul/arith.h>, with any tuning. */
bigmul_status bm_divrem(bigmul_ctx *ctx, const struct bm_tuning *tuning, limb *q, limb *r,
                        const limb *a, size_t an, const limb *d, size_t dn);
bigmul_status bm_sqrtrem(bigmul_ctx *ctx, const struct bm_tuning *tuning, limb *root, limb *r,
                         const limb *a, size_t an);
bigmul_status bm_to_text(bigmul_ctx *ctx, const struct bm_tuning *tuning, char *text, size_t size,
                         size_t *length, const limb *a, size_t an, unsigned base);
bigmul_status bm_from_text(bigmul_ctx *ctx, const struct bm_tuning *tuning, limb *r, size_t rn,
                           const char *text, size_t length, unsigned base);

#endif
