/* What a kernel may offer for modular powers, beyond its products. */
#ifndef BM_KERNEL_FORMS_H
#define BM_KERNEL_FORMS_H

#include "base/limb.h"

/* Montgomery's product on digits of a kernel's own, for odd moduli m of min_limbs to max_limbs
 * limbs. For n limbs, a number has words(n) words, the lowest digit first, and R is 2^r_bits(n). */
struct bm_digit_forms {
    size_t min_limbs, max_limbs;
    size_t (*words)(size_t n);
    uint64_t (*r_bits)(size_t n);
    void (*import)(uint64_t *digits, const limb *a, size_t n);
    void (*export)(limb *r, const uint64_t *digits, size_t n);

    /* r <- a b / R mod m, below a b / R + m. That is below 2 m if a and b are, or if one is below m
     * and the other has n limbs. inverse m = -1 mod 2^64. r may be a or b. */
    void (*mul)(uint64_t *r, const uint64_t *a, const uint64_t *b, const uint64_t *m, size_t n,
                limb inverse);
};

#endif
