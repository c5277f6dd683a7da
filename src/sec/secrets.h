/* What the functions of <bigmul/sec.h> share: their job and their checks. */
#ifndef BM_SEC_SECRETS_H
#define BM_SEC_SECRETS_H

#include "bigmul/sec.h"
#include "kernel/dispatch.h"
#include "mul/multiply.h"
#include "run/arguments.h"
#include "sec/guard.h"

static inline struct bm_job secret_job(void)
{
    return (struct bm_job){current_kernel()->integer, &bm_default_schedule, .threads = 1};
}

/* The scratch for a product or a square of these lengths. */
size_t bm_secret_product_scratch(const struct bm_job *job, size_t an, size_t bn);

/* What a scratch query returns: `limbs`, or SIZE_MAX if their bytes would not fit a size_t. */
static inline size_t scratch_answer(uint64_t limbs)
{
    return limbs <= SIZE_MAX / sizeof(limb) ? (size_t)limbs : SIZE_MAX;
}

/* That a modulus is odd is public. */
static inline bigmul_status check_modulus(const limb *modulus, size_t n)
{
    return n != 0 && modulus != NULL && (modulus[0] & 1) != 0 ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT;
}

struct bm_array {
    const limb *limbs;
    size_t size;
    bool may_be_output; /* an input that the output may replace, if it is the very same pointer */
};

/* The first error in the order that bigmul.h promises: a null pointer or short scratch, then
 * `otherwise`, which is the caller's verdict on its other arguments, then an overlap. */
static inline bigmul_status check_secret_call(struct bm_array output, const struct bm_array *inputs,
                                              size_t count, struct bm_array scratch, size_t needed,
                                              bigmul_status otherwise)
{
    bool missing = is_missing(output.limbs, output.size) || is_missing(scratch.limbs, needed);
    bool overlap = overlaps(output.limbs, output.size, scratch.limbs, needed);
    for (size_t i = 0; i < count; i++) {
        const struct bm_array in = inputs[i];
        missing |= is_missing(in.limbs, in.size);
        overlap |= overlaps(in.limbs, in.size, scratch.limbs, needed) ||
                   (overlaps(in.limbs, in.size, output.limbs, output.size) &&
                    !(in.may_be_output && in.limbs == output.limbs));
    }
    if (missing || scratch.size < needed || needed == SIZE_MAX)
        return BIGMUL_ERR_ARGUMENT;
    return otherwise == BIGMUL_OK && overlap ? BIGMUL_ERR_OVERLAP : otherwise;
}

#endif
