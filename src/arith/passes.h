/* Linear passes over numbers. They go in runs, between which a call can be cancelled. */
#ifndef BM_ARITH_PASSES_H
#define BM_ARITH_PASSES_H

#include "arith/call.h"

/* The length of a pass's next run, if `left` limbs are left; 0 if it has been cancelled. */
static inline size_t next_run(const struct bm_call *call, size_t left)
{
    if (!call->job.watched)
        return left;
    const size_t run = min_size(left, call->tuning->pass);
    bm_team_report(call->job.team, call->job.from, run);
    return is_cancelled(call) ? 0 : run;
}

/* Declares `at` and `run` for the next statement: the runs [at, at + run) make up [0, n). */
#define FOR_EACH_RUN(call, n) \
    for (size_t at = 0, run = 0; (run = next_run(call, (n)-at)) != 0; at += run)

/* n, less the zero limbs on top of a. */
static inline size_t significant_limbs(const limb *a, size_t n)
{
    while (n > 0 && a[n - 1] == 0)
        n--;
    return n;
}

/* The zero bits on top of x >= 1. */
static inline unsigned leading_zeros(limb x)
{
    return 63 - floor_log2(x);
}

/* The low limb of (low + high B) / 2^shift, and the high limb of (low + high B) 2^shift, where
 * shift < 64. */
static inline limb shifted_down(limb low, limb high, unsigned shift)
{
    return low >> shift | high << 1 << (63 - shift);
}

static inline limb shifted_up(limb low, limb high, unsigned shift)
{
    return high << shift | low >> 1 >> (63 - shift);
}

void bm_pass_zero(const struct bm_call *call, limb *r, size_t n);

/* r[0 .. n) <- a. They may overlap if r lies above a. */
void bm_pass_copy(const struct bm_call *call, limb *r, const limb *a, size_t n);

/* r[0 .. n) <- a[0 .. n] / 2^shift mod B^n, where shift < 64. r may be a. */
void bm_pass_shift(const struct bm_call *call, limb *r, const limb *a, size_t n, unsigned shift);

/* r[0 .. n) <- r + b and r - b mod B^n, where b has bn <= n limbs. */
void bm_pass_add(const struct bm_call *call, limb *r, size_t n, const limb *b, size_t bn);
void bm_pass_sub(const struct bm_call *call, limb *r, size_t n, const limb *b, size_t bn);

/* r[0 .. n) <- 2 (B^n - 1 - r) mod B^n. */
void bm_pass_double_complement(const struct bm_call *call, limb *r, size_t n);

/* r[0 .. n) <- r + x and r - x mod B^n. These stop where the carry does. */
void bm_pass_increase(const struct bm_call *call, limb *r, size_t n, limb x);
void bm_pass_decrease(const struct bm_call *call, limb *r, size_t n, limb x);

/* Whether a[0 .. n] < b[0 .. n), and whether a[0 .. n] <= 2 b[0 .. n). */
bool bm_pass_is_below(const struct bm_call *call, const limb *a, const limb *b, size_t n);
bool bm_pass_is_at_most_twice(const struct bm_call *call, const limb *a, const limb *b, size_t n);

#endif
