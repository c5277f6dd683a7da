/* The kernel's `add`. Its lanes.h has to come first. */
#ifndef BM_KERNEL_GENERIC_LIMBS_ADD_H
#define BM_KERNEL_GENERIC_LIMBS_ADD_H

#include "base/check.h"
#include "base/compiler.h"
#include "base/limb.h"

/* Limbs i to end of the sum. A null b stands for zeros. */
static FORCE_INLINE limb add_run(limb *r, const limb *a, limb flip_a, const limb *b, limb flip_b,
                                 size_t i, size_t end, limb carry)
{
    const words flips_a = words_broadcast(flip_a), flips_b = words_broadcast(flip_b);
    for (; i + LANES <= end; i += LANES) {
        const words x = words_xor(words_load(a + i), flips_a);
        const words y = b != NULL ? words_xor(words_load(b + i), flips_b) : flips_b;
        words_store(r + i, words_add_carrying(x, y, &carry));
    }
    for (; i < end; i++)
        r[i] = limb_add(a[i] ^ flip_a, b != NULL ? b[i] ^ flip_b : flip_b, &carry);
    return carry;
}

static FORCE_INLINE limb add_limbs(limb *r, const limb *a, size_t an, limb flip_a, const limb *b,
                                   size_t bn, limb flip_b, limb carry)
{
    CHECK(bn <= an && carry <= 1);
    if (b != NULL)
        carry = add_run(r, a, flip_a, b, flip_b, 0, bn, carry);
    return add_run(r, a, flip_a, NULL, flip_b, bn, an, carry);
}

#endif
