/* The checks that every kind of product makes, in the order that bigmul.h promises. */
#ifndef BM_MUL_ARGUMENTS_H
#define BM_MUL_ARGUMENTS_H

#include "base/size.h"
#include "bigmul.h"

static inline bool too_large(size_t an, size_t bn)
{
    return an > BIGMUL_MAX_LIMBS || bn > BIGMUL_MAX_LIMBS - an;
}

static inline bool is_missing(const void *array, size_t length)
{
    return array == NULL && length != 0;
}

/* For a result of rn words from operands of an and bn. */
static inline bigmul_status check_product(const uint64_t *r, size_t rn, const uint64_t *a, size_t an,
                                          const uint64_t *b, size_t bn)
{
    if (too_large(an, bn))
        return BIGMUL_ERR_TOO_LARGE;
    if (is_missing(r, rn) || is_missing(a, an) || is_missing(b, bn))
        return BIGMUL_ERR_ARGUMENT;
    if (overlaps(r, rn, a, an) || overlaps(r, rn, b, bn))
        return BIGMUL_ERR_OVERLAP;
    return BIGMUL_OK;
}

#endif
