/* Arithmetic modulo the primes in double-precision lanes, for kernels with a fused multiply-add.
 *
 * A residue is an integer of either sign, held exactly. It is narrow if |x| <= 0.63 p and wide if
 * |x| <= 2.5 p. Values inside a pass reach 3.8 p, which is below 2^52. docs/algorithm.md derives
 * these bounds, which need rounding to nearest and nothing else of the floating-point state.
 *
 * The kernel's lanes.h supplies `words`, `vec`, the state, and the real_* operations.
 */
#ifndef BM_KERNEL_GENERIC_DOUBLES_H
#define BM_KERNEL_GENERIC_DOUBLES_H

#include <string.h>

#include "base/check.h"
#include "base/compiler.h"
#include "base/primes.h"

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(__RECIPROCAL_MATH__)
#error "bigmul needs exact floating-point arithmetic: build it without -ffast-math and its parts"
#endif

enum {
    ROW_SIZE = LANES,
    LEAF_SIZE = 256 * LANES,
    WAYS = 2,
    ROW_BATCH = 2,
    LAZY = 1,
    PRODUCT_SHIFT = 0
};

/* In units of p */
#define NARROW_BOUND 0.63
#define WIDE_BOUND 2.5
#define MUL_INPUT_BOUND 3.8

typedef struct {
    vec p, reciprocal;
} modulus;

/* |value| <= p / 2 + 1, and quotient is value / p, correctly rounded. */
typedef struct {
    vec value, quotient;
} twiddle;

static inline modulus modulus_of(unsigned prime)
{
    const vec p = real_broadcast((double)(int64_t)bm_prime(prime)->p);
    return (modulus){p, real_div(real_broadcast(1), p)};
}

static inline void check_within(vec x, double bound, const modulus *m)
{
    if (!CHECKED)
        return;
    double lanes[LANES], p[LANES];
    memcpy(lanes, &x, sizeof lanes);
    memcpy(p, &m->p, sizeof p);
    for (size_t i = 0; i < LANES; i++)
        CHECK(lanes[i] <= bound * p[i] && -lanes[i] <= bound * p[i]);
}

static inline void check_narrow(vec x, const modulus *m)
{
    check_within(x, NARROW_BOUND, m);
}

static inline void check_wide(vec x, const modulus *m)
{
    check_within(x, WIDE_BOUND, m);
}

/* The integer nearest to x y, for |x y| < 2^51. Doubles near 1.5 * 2^52 are one apart. */
static inline vec round_product(vec x, vec y)
{
    const vec offset = real_broadcast(0x1.8p52);
    return real_sub(real_opaque(real_mul_add(x, y, offset)), offset);
}

/* x y - q p, exactly, when it is below 2^52 in size and |x y| < 2^103. */
static inline vec product_remainder(vec x, vec y, vec high, vec q, const modulus *m)
{
    const vec low = real_mul_sub(x, y, high); /* what rounding took from high = x y */
    return real_add(real_opaque(real_sub_mul(high, q, m->p)), real_opaque(low));
}

static inline vec vec_sum(vec x, vec y)
{
    return real_add(x, y);
}

static inline vec vec_difference(vec x, vec y, const modulus *m)
{
    (void)m;
    return real_sub(x, y);
}

/* Takes any integer below 2^64 in size. Below 4 p, it gives |result| <= p / 2 + 1. */
static inline vec vec_fold(vec x, const modulus *m)
{
    return real_sub_mul(x, round_product(x, m->reciprocal), m->p);
}

static inline vec vec_mul(vec x, const twiddle *w, const modulus *m)
{
    check_within(x, MUL_INPUT_BOUND, m);
    const vec high = real_opaque(real_mul(x, w->value));
    const vec result = product_remainder(x, w->value, high, round_product(x, w->quotient), m);
    check_narrow(result, m);
    return result;
}

static inline vec vec_canonical(vec x, const modulus *m)
{
    return real_add(x, real_if_negative(x, m->p));
}

static inline twiddle twiddle_from(vec x, const modulus *m)
{
    const vec value = vec_fold(x, m);
    return (twiddle){value, real_div(value, m->p)};
}

static inline vec vec_from_residue(limb residue)
{
    return real_broadcast((double)(int64_t)residue);
}

/* The bits of 2^52 and 2^84. Put 32 bits in their low ends, and they gain x and 2^32 x. */
#define BITS_OF_2_52 UINT64_C(0x4330000000000000)
#define BITS_OF_2_84 UINT64_C(0x4530000000000000)

static inline vec real_from_half(words half, limb bits_of_offset)
{
    const words offset = words_broadcast(bits_of_offset);
    return real_opaque(real_sub(real_of_bits(words_xor(half, offset)), real_of_bits(offset)));
}

static inline vec vec_from_words(words w, const modulus *m)
{
    const vec high = real_from_half(words_high_half(w), BITS_OF_2_84);
    return real_add(real_opaque(vec_fold(high, m)),
                    real_from_half(words_low_half(w), BITS_OF_2_52));
}

static inline words words_from_vec(vec x)
{
    const words offset = words_broadcast(BITS_OF_2_52);
    return words_xor(bits_of_real(real_add(real_opaque(x), real_of_bits(offset))), offset);
}

static inline vec vec_load(const uint64_t *x)
{
    return real_of_bits(words_load(x));
}

static inline void vec_store(uint64_t *x, vec v)
{
    words_store(x, bits_of_real(v));
}

static inline vec vec_broadcast(const uint64_t *x)
{
    return real_of_bits(words_broadcast(*x));
}

/* Each term is a wide x times a narrow y, so |x y| / p < 2^51, and it is reduced to within 0.9 p.
 * The sum of four is exact. */
static FORCE_INLINE void row_product(uint64_t *x, const uint64_t *y, const twiddle *w, bool negate,
                                     const modulus *m)
{
    check_wide(vec_load(x), m);
    const vec plain = vec_fold(vec_load(y), m);
    const vec plus = vec_mul(vec_load(y), w, m);
    const vec wrapped = negate ? real_sub(real_broadcast(0), plus) : plus;
    vec sum = plain;
    UNROLL
    for (unsigned i = 0; i < LANES; i++) {
        const vec left = vec_broadcast(x + i), right = real_shift_up(plain, wrapped, i);
        const vec high = real_opaque(real_mul(left, right));
        const vec term =
            product_remainder(left, right, high, round_product(high, m->reciprocal), m);
        check_within(term, 0.9, m);
        sum = i == 0 ? term : real_add(sum, term);
    }
    vec_store(x, vec_fold(sum, m));
}

static FORCE_INLINE void multiply_rows(uint64_t *x, const uint64_t *y, const twiddle *w,
                                       const modulus *m)
{
    row_product(x, y, w, false, m);
    row_product(x + ROW_SIZE, y + ROW_SIZE, w, true, m);
}

#endif
