/* The primes, their twiddles, and what they can hold.
 *
 * Each prime is just below 2^48, and has a root of unity w of order 2^35. The twiddles are
 * T[i] = w^(the 34 bits of i, reversed). They do not depend on a transform's length, and
 * T[i + j] = T[i] T[j] whenever i and j share no bit.
 */
#ifndef BM_BASE_PRIMES_H
#define BM_BASE_PRIMES_H

#include "base/modular.h"

#define PRIME_0 UINT64_C(0xff4800000001)
#define PRIME_1 UINT64_C(0xff2800000001)
#define PRIME_2 UINT64_C(0xfee000000001)
#define PRIME_3 UINT64_C(0xfe9800000001)

enum {
    PRIME_BITS = 48,
    INTEGER_PRIMES = 3, /* that a product of integers uses */
    MAX_PRIMES = 4,
    TWIDDLE_INDEX_BITS = 34,
    MIN_DIGIT_BITS = 55,

    /* A caller's own prime may serve alone, if it lies between these powers of two. The kernels'
     * bounds then count in its last multiple below 2^48, which is near enough. */
    MIN_OWN_PRIME_BITS = 20,
    MAX_OWN_PRIME_BITS = 42
};

enum bm_direction { FORWARD, INVERSE };

/* A twiddle's index is cut into groups of bits, with one small table for each group. */
enum {
    INDEX_GROUP_BITS = 4,
    INDEX_GROUPS = (TWIDDLE_INDEX_BITS + INDEX_GROUP_BITS - 1) / INDEX_GROUP_BITS
};

/* Garner's method writes a coefficient as v0 + p0 (v1 + p1 (v2 + ...)), with each vi in [0, pi).
 * From its residue x modulo pi, and with that prime's constants,
 *
 *     vi = x scale + v0 weights[0] + ... + v(i - 1) weights[i - 1]     mod pi.
 */
struct bm_prime {
    struct bm_modular modular;
    limb scale, weights[MAX_PRIMES - 1];
    limb twiddles[2][INDEX_GROUPS][1 << INDEX_GROUP_BITS]; /* forms, by direction */
};

/* Sets up p as a first or only prime. If 2^k divides p - 1, it has the twiddles below 2^(k - 1). */
void bm_prime_init(struct bm_prime *prime, limb p);

/* One of the MAX_PRIMES above. */
const struct bm_prime *bm_prime(unsigned index);

/* `factor` times T[index] or its inverse. Takes and gives numbers in [0, p). */
limb bm_twiddle(const struct bm_prime *prime, enum bm_direction direction, uint64_t index,
                limb factor);

/* How many products below 2^bits may be summed, so that the sum is certain to stay below the
 * product of the first `primes` primes. At most UINT64_MAX. */
uint64_t bm_max_terms(unsigned primes, unsigned bits);

/* The widest digits that are safe when a coefficient sums the products of this many limbs, as many
 * as the shorter operand has. 0 if even MIN_DIGIT_BITS are too many. */
unsigned bm_digit_bits(uint64_t limbs);

#endif
