/* From residues to limbs, for kernels whose vectors have no wide integer product. */
#ifndef BM_KERNEL_GENERIC_SCALAR_CARRY_H
#define BM_KERNEL_GENERIC_SCALAR_CARRY_H

#include "kernel/generic/garner.h"

/* r[0 .. bits) <- DIGIT_UNIT coefficients, `bits` bits apart, plus *carry. */
static FORCE_INLINE void carry_unit(limb *r, uint64_t *const v[INTEGER_PRIMES], unsigned bits,
                                    pair *carry)
{
    const unsigned spare = 64 - bits;
    pair rest = *carry;
    limb pending = 0;    /* digits that do not fill a limb yet */
    unsigned filled = 0; /* and their bits */
    for (size_t i = 0; i < DIGIT_UNIT; i++) {
        const limb low = garner_combine(v[0][i], v[1][i], v[2][i], &rest);
        if (bits == 64) {
            r[i] = low;
            continue;
        }
        rest = pair_of(pair_low(rest) << spare | low >> bits,
                       pair_high(rest) << spare | pair_low(rest) >> bits);
        const limb digit = low & ALL_ONES >> spare;
        pending |= digit << filled;
        if (filled >= spare) {
            *r++ = pending;
            pending = digit >> (64 - filled);
        }
        filled = (filled + bits) % 64;
    }
    *carry = rest;
}

static void carry_coefficients(limb *r, size_t rn, const struct bm_residues *residues,
                               unsigned bits, pair *carry)
{
    _Alignas(64) uint64_t digits[INTEGER_PRIMES][DIGIT_UNIT];
    uint64_t *const v[INTEGER_PRIMES] = {digits[0], digits[1], digits[2]};
    const struct bm_residues own = *residues;
    for (size_t i = 0, done = 0; i < own.count && done < rn; i += DIGIT_UNIT, done += bits) {
        limb last[DIGIT_UNIT];
        limb *out = done + bits <= rn ? r + done : last;
        garner_unit(v, 0, &own, INTEGER_PRIMES, i / DIGIT_UNIT);
        if (bits == 64)
            carry_unit(out, v, 64, carry);
        else
            carry_unit(out, v, bits, carry);
        if (out == last)
            memcpy(r + done, last, (rn - done) * sizeof *r);
    }
}

#endif
