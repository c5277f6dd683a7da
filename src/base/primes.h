/* The three primes, their twiddles, and what they can hold.
 *
 * Each prime is just below 2^50, and has a root of unity w of order 2^36. The twiddles are
 * T[i] = w^(the 35 bits of i, reversed). They do not depend on a transform's length, and
 * T[i + j] = T[i] T[j] whenever i and j share no bit.
 */
#ifndef BM_BASE_PRIMES_H
#define BM_BASE_PRIMES_H

#include "base/modular.h"

#define PRIME_0 UINT64_C(0x3ffc000000001)
#define PRIME_1 UINT64_C(0x3ffa000000001)
#define PRIME_2 UINT64_C(0x3ff7000000001)

enum {
    PRIME_COUNT = 3,
    TWIDDLE_INDEX_BITS = 35,
    MIN_DIGIT_BITS = 57 /* enough for BIGMUL_MAX_LIMBS */
};

enum bm_direction { FORWARD, INVERSE };

/* Fills the tables behind the three functions below it, the first time it is called. */
void bm_primes_init(void);

const struct bm_modular *bm_prime(unsigned prime);

/* T[index] or its inverse, in [0, p). */
limb bm_twiddle(unsigned prime, enum bm_direction direction, uint64_t index);

/* Garner's method writes a coefficient as v0 + p0 (v1 + p1 v2), with each vi in [0, pi). From
 * residues xi that are 2^(up - down) times too large:
 *
 *     v0 = x0 scale[0]                                    mod p0
 *     v1 = x1 scale[1] - v0 v0_for_v1                     mod p1
 *     v2 = x2 scale[2] - v0 v0_for_v2 - v1 v1_for_v2      mod p2
 */
struct bm_garner {
    limb scale[PRIME_COUNT];
    limb v0_for_v1, v0_for_v2, v1_for_v2;
};

/* 2 <= up <= 62, and down <= 64. */
struct bm_garner bm_garner_constants(unsigned up, unsigned down);

/* v0 + p0 (v1 + p1 v2) + *carry, which must be below 2^192. Returns the low limb, and leaves the
 * other two in *carry. */
static inline limb garner_combine(limb v0, limb v1, limb v2, pair *carry)
{
    const pair inner = pair_add_limb(pair_product(v2, PRIME_1), v1);
    const pair low =
        pair_add_limb(pair_add_limb(pair_product(pair_low(inner), PRIME_0), v0), pair_low(*carry));
    *carry =
        pair_add_limb(pair_product(pair_high(inner), PRIME_0), pair_high(low) + pair_high(*carry));
    return pair_low(low);
}

/* How many products of an a_bits-bit and a b_bits-bit number may be summed, so that the sum is
 * certain to stay below p0 p1 p2. */
uint64_t bm_max_terms(unsigned a_bits, unsigned b_bits);

/* The widest digits that are safe when the shorter operand has this many limbs. */
unsigned bm_digit_bits(uint64_t shorter_limbs);

#endif
