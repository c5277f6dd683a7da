/* From residues to limbs, for kernels whose vectors have no wide integer product.
 *
 * Garner's digits are narrower than the coefficients lie apart. So those for each prime, laid side
 * by side, are a number Vi, and the sum of the coefficients is V0 + p0 (V1 + p1 V2).
 */
#ifndef BM_KERNEL_GENERIC_NTT_SCALAR_CARRY_H
#define BM_KERNEL_GENERIC_NTT_SCALAR_CARRY_H

#include "kernel/generic/ntt/garner.h"

/* Those of the two products. Together they are outer + p0 inner. */
struct carries {
    limb outer, inner;
};

/* For a carry below 2^96. p0 is k 2^32 + 1, so the reciprocal falls short of 2^96 / p0 by less than
 * 4, and `inner` of carry / p0 by less than 6. What is left fits a limb. */
static inline struct carries carries_from(pair carry)
{
    _Static_assert((uint32_t)PRIME_0 == 1 && PRIME_0 >> 32 > 0xf000, "");
    const limb reciprocal = ALL_ONES / (PRIME_0 >> 32) - 2;
    const limb inner = limb_mul_high(pair_high(carry) << 32 | pair_low(carry) >> 32, reciprocal);
    return (struct carries){pair_low(carry) - PRIME_0 * inner, inner};
}

static FORCE_INLINE limb next_limb(limb v0, limb v1, limb v2, struct carries *c)
{
    return limb_mul_add(limb_mul_add(v2, PRIME_1, v1, &c->inner), PRIME_0, v0, &c->outer);
}

/* r[0 .. bits) <- DIGIT_UNIT coefficients, `bits` bits apart, plus the carries. Inlined among the
 * vector code, this would run out of registers. */
static NO_INLINE struct carries carry_unit(limb *r, uint64_t v[][DIGIT_UNIT], unsigned bits,
                                           struct carries c)
{
    if (bits == 64) {
        for (size_t i = 0; i < DIGIT_UNIT; i++)
            r[i] = next_limb(v[0][i], v[1][i], v[2][i], &c);
        return c;
    }
    limb pending[INTEGER_PRIMES] = {0}; /* digits that do not fill a limb yet */
    for (unsigned i = 0, filled = 0; i < DIGIT_UNIT; i++, filled = (filled + bits) % 64) {
        UNROLL
        for (size_t prime = 0; prime < INTEGER_PRIMES; prime++)
            pending[prime] |= v[prime][i] << filled;
        if (filled + bits < 64)
            continue;
        *r++ = next_limb(pending[0], pending[1], pending[2], &c);
        UNROLL
        for (size_t prime = 0; prime < INTEGER_PRIMES; prime++)
            pending[prime] = v[prime][i] >> (64 - filled);
    }
    return c;
}

static void carry_coefficients(limb *r, size_t rn, const struct bm_residues *residues,
                               unsigned bits, pair *carry)
{
    _Alignas(64) uint64_t digits[INTEGER_PRIMES][DIGIT_UNIT];
    uint64_t *const v[INTEGER_PRIMES] = {digits[0], digits[1], digits[2]};
    const struct bm_residues own = *residues;
    CHECK(pair_high(*carry) >> 32 == 0);
    struct carries c = carries_from(*carry);
    for (size_t i = 0, done = 0; i < own.count && done < rn; i += DIGIT_UNIT, done += bits) {
        limb last[DIGIT_UNIT];
        limb *out = done + bits <= rn ? r + done : last;
        garner_unit(v, 0, &own, INTEGER_PRIMES, i / DIGIT_UNIT);
        c = carry_unit(out, digits, bits, c);
        if (out == last)
            memcpy(r + done, last, (rn - done) * sizeof *r);
    }
    *carry = pair_add_limb(pair_product(c.inner, PRIME_0), c.outer);
}

#endif
