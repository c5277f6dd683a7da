/* Montgomery arithmetic modulo a secret odd m of n limbs, with R = 2^(64 n). */
#ifndef BM_SEC_MONTGOMERY_H
#define BM_SEC_MONTGOMERY_H

#include "sec/secrets.h"

struct bm_montgomery {
    struct bm_job job;
    size_t n;
    const limb *m;
    const limb *inverse; /* -1 / m mod R; or its low limb, where no more is needed */
    limb *scratch;       /* of bm_montgomery_scratch limbs */
};

size_t bm_montgomery_scratch(const struct bm_job *job, size_t n);

/* How much of the stack bm_montgomery_mul and bm_montgomery_out use. Neither is inlined, so
 * each may be the work of a guard. */
enum bm_depth bm_montgomery_depth(const struct bm_kernel *kernel, size_t n);

/* Fills inverse[0 .. n), and sets mont->inverse to it. */
void bm_montgomery_invert(struct bm_montgomery *mont, limb *inverse);

/* r <- a b / R mod m. It is below m if a or b is. r may be a or b. */
void bm_montgomery_mul(const struct bm_montgomery *mont, limb *r, const limb *a, const limb *b);

/* r <- a / R mod m, below m. r may be a. */
void bm_montgomery_out(const struct bm_montgomery *mont, limb *r, const limb *a);

/* r <- r + carry R, taken from below 2 m to below m. */
void bm_montgomery_trim(const struct bm_montgomery *mont, limb *r, limb carry);

/* r <- 2^exponent mod m, below m. The exponent is public, and at least 1. `spare` has n limbs. */
void bm_montgomery_power_of_two(const struct bm_montgomery *mont, limb *r, uint64_t exponent,
                                limb *spare);

#endif
