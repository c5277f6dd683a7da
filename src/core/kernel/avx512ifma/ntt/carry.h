/* From residues to limbs, eight coefficients at a time.
 *
 * A coefficient is c0 + 2^52 c1 + 2^104 c2. With digits of b bits, its parts fall on three digits:
 *
 *     this digit   c0, and the low b - 52 bits of c1, at bit 52
 *     the next     the rest of c1, and the low bits of c2, at bit 104 - b
 *     the third    the rest of c2
 *
 * So each digit gets a `high` part, at bit 104 - b, and a `low` one, below 2^55. One addition of
 * the two, with one-bit carries, finishes it.
 */
#ifndef BM_KERNEL_AVX512IFMA_NTT_CARRY_H
#define BM_KERNEL_AVX512IFMA_NTT_CARRY_H

#include "kernel/avx512ifma/ntt/arithmetic.h"

#include "kernel/generic/ntt/garner.h"

/* c <- v0 + p0 v1 + p0 p1 v2. c0 and c1 are below 2^54, and c2 below 2^40. */
static FORCE_INLINE void expand_coefficients(words c[3], const words v[INTEGER_PRIMES])
{
    const words p0 = words_broadcast(PRIME_0);
    const words p01_low = words_broadcast(PRIME_0 * PRIME_1 & LOW_52);
    const words p01_high = words_broadcast(limb_mul_high(PRIME_0 << 12, PRIME_1));
    c[0] = add_low_product(add_low_product(v[0], v[1], p0), v[2], p01_low);
    c[1] = add_high_product(add_high_product(words_zero(), v[1], p0), v[2], p01_low);
    c[1] = add_low_product(c[1], v[2], p01_high);
    c[2] = add_high_product(words_zero(), v[2], p01_high);
}

/* Eight digits of `bits` bits, packed into the first `bits` bytes. */
static FORCE_INLINE words pack_digits(words digits, unsigned bits)
{
    if (bits == 64)
        return digits;
    const words spent = add_low_product(words_zero(), lane_numbers(), words_broadcast(64 - bits));
    const words next = words_shift_up(words_zero(), digits, LANES - 1);
    return words_xor(words_shift_right(digits, spent),
                     words_shift_left(next, words_sub(words_broadcast(bits), spent)));
}

static FORCE_INLINE void carry_digits(limb *r, size_t rn, const struct bm_residues *residues,
                                      unsigned bits, pair *carry)
{
    const struct bm_residues own = *residues;
    const unsigned high_at = 104 - bits;
    const words mask = words_broadcast(ALL_ONES >> (64 - bits));
    const words c1_mask = words_broadcast(ALL_ONES >> (116 - bits));

    /* What the last eight coefficients pass on. Only the top lanes count. */
    const limb carry_in[2] = {pair_low(*carry), pair_high(*carry)};
    words c2_below = words_broadcast(limbs_field(carry_in, 2, high_at, 64));
    words spill_below = words_broadcast(limbs_field(carry_in, 2, 0, high_at));
    limb bit = 0;

    _Alignas(64) uint64_t batch[INTEGER_PRIMES][DIGIT_UNIT];
    const size_t size = min_size(rn * sizeof *r, residues->count / LANES * bits);
    for (size_t i = 0, done = 0; done < size; i += LANES, done += bits) {
        const size_t at = i % DIGIT_UNIT;
        if (at == 0)
            garner_unit((uint64_t *[]){batch[0], batch[1], batch[2]}, 0, &own, INTEGER_PRIMES,
                        i / DIGIT_UNIT);
        const words v[INTEGER_PRIMES] = {words_load(batch[0] + at), words_load(batch[1] + at),
                                         words_load(batch[2] + at)};
        words c[3];
        expand_coefficients(c, v);
        const words high = words_add(words_shift_up(c[2], c2_below, 1),
                                     words_left(words_and(c[1], c1_mask), 52 - high_at));
        const words spill =
            words_add(words_right(c[1], bits - 52), words_right(high, bits - high_at));
        const words low = words_add(c[0], words_shift_up(spill, spill_below, 1));
        const words digits =
            digits_add(words_and(words_left(high, high_at), mask), low, mask, &bit);
        unsigned char *out = (unsigned char *)r + done;
        /* Storing all of a vector is faster, but the next unit's residues may be parked after this
         * one. */
        if (size - done >= 64 && (bits == 64 || at + LANES < DIGIT_UNIT))
            words_store(out, pack_digits(digits, bits));
        else
            words_store_bytes(out, min_size(size - done, bits), pack_digits(digits, bits));
        c2_below = c[2];
        spill_below = spill;
    }
    *carry = pair_add_limb(pair_product(words_last(c2_below), (limb)1 << high_at),
                           words_last(spill_below) + bit);
}

static void carry_coefficients(limb *r, size_t rn, const struct bm_residues *residues,
                               unsigned bits, pair *carry)
{
    if (bits == 64)
        carry_digits(r, rn, residues, 64, carry);
    else
        carry_digits(r, rn, residues, bits, carry);
}

#endif
