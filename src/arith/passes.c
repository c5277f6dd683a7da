#include "arith/passes.h"

#include <string.h>

void bm_pass_zero(const struct bm_call *call, limb *r, size_t n)
{
    FOR_EACH_RUN (call, n)
        memset(r + at, 0, run * sizeof *r);
}

void bm_pass_copy(const struct bm_call *call, limb *r, const limb *a, size_t n)
{
    FOR_EACH_RUN (call, n)
        memmove(r + n - at - run, a + n - at - run, run * sizeof *r);
}

void bm_pass_shift(const struct bm_call *call, limb *r, const limb *a, size_t n, unsigned shift)
{
    FOR_EACH_RUN (call, n) {
        size_t i = at;
        for (; i + 2 <= at + run; i += 2) { /* compilers make one vector of each two */
            const limb low = shifted_down(a[i], a[i + 1], shift);
            const limb high = shifted_down(a[i + 1], a[i + 2], shift);
            r[i] = low;
            r[i + 1] = high;
        }
        if (i < at + run)
            r[i] = shifted_down(a[i], a[i + 1], shift);
    }
}

/* r[0 .. n) <- (r ^ flip_r) + (b ^ flip_b) + carry, and returns the carry out. b may be r. */
static limb add_runs(const struct bm_call *call, limb *r, limb flip_r, const limb *b, limb flip_b,
                     size_t n, limb carry)
{
    FOR_EACH_RUN (call, n)
        carry = call->job.kernel->add(r + at, r + at, run, flip_r, b + at, run, flip_b, carry);
    return carry;
}

void bm_pass_add(const struct bm_call *call, limb *r, size_t n, const limb *b, size_t bn)
{
    bm_pass_increase(call, r + bn, n - bn, add_runs(call, r, 0, b, 0, bn, 0));
}

void bm_pass_sub(const struct bm_call *call, limb *r, size_t n, const limb *b, size_t bn)
{
    bm_pass_decrease(call, r + bn, n - bn, add_runs(call, r, 0, b, ALL_ONES, bn, 1) ^ 1);
}

void bm_pass_double_complement(const struct bm_call *call, limb *r, size_t n)
{
    add_runs(call, r, ALL_ONES, r, ALL_ONES, n, 0);
}

/* For passes that mostly end at once: whether limb i may follow the last. */
static bool goes_on(const struct bm_call *call, size_t i)
{
    return !call->job.watched || i == 0 || i % call->tuning->pass != 0 ||
           next_run(call, SIZE_MAX) != 0;
}

void bm_pass_increase(const struct bm_call *call, limb *r, size_t n, limb x)
{
    for (size_t i = 0; x != 0 && i < n && goes_on(call, i); i++) {
        r[i] += x;
        x = r[i] < x;
    }
}

void bm_pass_decrease(const struct bm_call *call, limb *r, size_t n, limb x)
{
    for (size_t i = 0; x != 0 && i < n && goes_on(call, i); i++) {
        const limb borrow = r[i] < x;
        r[i] -= x;
        x = borrow;
    }
}

/* The sign of a[0 .. n] - b[0 .. n) 2^shift. */
static int compare(const struct bm_call *call, const limb *a, const limb *b, size_t n,
                   unsigned shift)
{
    for (size_t i = n + 1; i-- > 0 && goes_on(call, n - i);) {
        const limb other = shifted_up(i > 0 ? b[i - 1] : 0, i < n ? b[i] : 0, shift);
        if (a[i] != other)
            return a[i] < other ? -1 : 1;
    }
    return 0;
}

bool bm_pass_is_below(const struct bm_call *call, const limb *a, const limb *b, size_t n)
{
    return compare(call, a, b, n, 0) < 0;
}

bool bm_pass_is_at_most_twice(const struct bm_call *call, const limb *a, const limb *b, size_t n)
{
    return compare(call, a, b, n, 1) <= 0;
}
