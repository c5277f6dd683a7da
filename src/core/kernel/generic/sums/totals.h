/* The loops of a weighted sum (kernel/sums.h), over a kernel's running totals. These come first:
 *
 *   TOTAL_WAYS                  vectors that go side by side
 *   total                       a vector of sums so far
 *   struct totalling            the modulus in every lane, and the variant of the arithmetic
 *   total_start(how)
 *   total_add(t, x, terms, k, how)     t plus the words x, times the weight of terms[k]
 *   total_finish(t, how)               the remainders, as words
 */
#ifndef BM_KERNEL_GENERIC_SUMS_TOTALS_H
#define BM_KERNEL_GENERIC_SUMS_TOTALS_H

#include <string.h>

#include "base/check.h"
#include "base/compiler.h"
#include "kernel/sums.h"

enum { TOTAL_GROUP = TOTAL_WAYS * LANES };

_Static_assert(SUM_GROUP % TOTAL_GROUP == 0, "");

/* r[0 .. TOTAL_GROUP) <- the sums from element i on. */
static FORCE_INLINE void total_group(uint64_t *r, size_t i, struct bm_sum sum,
                                     const struct totalling *how)
{
    total t[TOTAL_WAYS];
    UNROLL
    for (size_t way = 0; way < TOTAL_WAYS; way++)
        t[way] = total_start(how);
    for (size_t k = 0; k < sum.count; k++) {
        const uint64_t *x = sum.terms[k].x + i;
        UNROLL
        for (size_t way = 0; way < TOTAL_WAYS; way++)
            t[way] = total_add(t[way], words_load(x + way * LANES), sum.terms, k, how);
    }
    UNROLL
    for (size_t way = 0; way < TOTAL_WAYS; way++)
        words_store(r + way * LANES, total_finish(t[way], how));
}

/* The last group ends with the arrays, and only its new sums are kept. */
static FORCE_INLINE void total_all(uint64_t *r, size_t n, struct bm_sum sum, struct totalling how)
{
    CHECK(sum.count >= 1 && sum.count <= MAX_TERMS);
    for (size_t k = 0; CHECKED && sum.bits < 64 && k < sum.count * n; k++)
        CHECK(sum.terms[k / n].x[k % n] >> sum.bits == 0);

    uint64_t last[TOTAL_GROUP];
    const size_t rest = n % TOTAL_GROUP, skipped = n < TOTAL_GROUP ? 0 : TOTAL_GROUP - rest;
    for (size_t i = 0; n >= TOTAL_GROUP && i < n; i += TOTAL_GROUP)
        total_group(i + TOTAL_GROUP <= n ? r + i : last, min_size(i, n - TOTAL_GROUP), sum, &how);
    for (size_t i = 0; n < TOTAL_GROUP && i < n; i += LANES) {
        total t = total_start(&how);
        for (size_t k = 0; k < sum.count; k++)
            t = total_add(t, words_load_first(sum.terms[k].x + i, min_size(n - i, LANES)),
                          sum.terms, k, &how);
        words_store(last + i, total_finish(t, &how));
    }
    if (rest != 0)
        memcpy(r + (n - rest), last + skipped, rest * sizeof *r);
}

#endif
