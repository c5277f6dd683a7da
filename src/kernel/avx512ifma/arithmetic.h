/* Arithmetic modulo the primes with 52-bit multipliers.
 *
 * Narrow is [0, 2 p) and wide is [0, 4 p). Since 4 p is barely below 2^52, nothing is lazy.
 */
#ifndef BM_KERNEL_AVX512IFMA_ARITHMETIC_H
#define BM_KERNEL_AVX512IFMA_ARITHMETIC_H

#include <stdbool.h>

#include "base/check.h"
#include "base/primes.h"
#include "kernel/avx512ifma/lanes.h"
#include "kernel/generic/integer_state.h"

enum {
    ROW_SIZE = LANES,
    LEAF_SIZE = 256 * LANES,
    WAYS = 2,
    ROW_BATCH = 4,
    LAZY = 0,
    PRODUCT_SHIFT = 52
};

typedef words vec;

typedef struct {
    vec p, two_p;
    vec minus_p;    /* 2^52 - p */
    vec inverse;    /* 1 / p mod 2^52 */
    vec reciprocal; /* floor(2^64 / p) */
    vec fraction;   /* floor(2^104 / p) - 2^54 */
} modulus;

/* value is in [0, p), and quotient is floor(value 2^52 / p). */
typedef struct {
    vec value, quotient;
} twiddle;

static inline modulus modulus_of(unsigned prime)
{
    /* 2^104 = floor(2^104 / p) p + the form of 2^40, so the floor follows by an exact division. */
    const struct bm_modular *m = bm_prime(prime);
    const limb floor_104 = 0 - modular_form(UINT64_C(1) << 40, m) * m->inverse;
    return (modulus){.p = words_broadcast(m->p),
                     .two_p = words_broadcast(2 * m->p),
                     .minus_p = words_broadcast((0 - m->p) & LOW_52),
                     .inverse = words_broadcast(m->inverse & LOW_52),
                     .reciprocal = words_broadcast(floor_104 >> 40),
                     .fraction = words_broadcast(floor_104 & LOW_52)};
}

static inline void check_narrow(vec x, const modulus *m)
{
    CHECK(lanes_below(x, m->two_p) == 0xff);
}

static inline void check_wide(vec x, const modulus *m)
{
    CHECK(lanes_below(x, words_add(m->two_p, m->two_p)) == 0xff);
}

static inline vec vec_load(const uint64_t *x)
{
    return words_load(x);
}

static inline void vec_store(uint64_t *x, vec v)
{
    words_store(x, v);
}

static inline vec vec_broadcast(const uint64_t *x)
{
    return words_broadcast(*x);
}

static inline vec vec_sum(vec x, vec y)
{
    return words_add(x, y);
}

static inline vec vec_difference(vec x, vec y, const modulus *m)
{
    check_narrow(x, m);
    check_narrow(y, m);
    return words_sub(words_add(x, m->two_p), y);
}

/* Where x < 2 p, the difference wraps round and is the larger. */
static inline vec vec_fold(vec x, const modulus *m)
{
    check_wide(x, m);
    return words_min(x, words_sub(x, m->two_p));
}

static inline vec vec_canonical(vec x, const modulus *m)
{
    check_narrow(x, m);
    return words_min(x, words_sub(x, m->p));
}

/* x - q p, when that is known to be narrow. Only the low 52 bits of x count. */
static inline vec subtract_quotient(vec x, vec q, const modulus *m)
{
    const vec remainder = words_low_52(add_low_product(x, q, m->minus_p));
    check_narrow(remainder, m);
    return remainder;
}

/* Shoup's product: the estimate of x w / p is at most one too small. */
static inline vec vec_mul(vec x, const twiddle *w, const modulus *m)
{
    check_wide(x, m);
    const vec q = add_high_product(words_zero(), x, w->quotient);
    return subtract_quotient(add_low_product(words_zero(), x, w->value), q, m);
}

/* 2^64 / p is less than 0.01 above an integer, so this estimate too is at most one too small. */
static inline vec vec_from_words(words w, const modulus *m)
{
    return subtract_quotient(w, add_high_product(words_zero(), words_right(w, 12), m->reciprocal),
                             m);
}

static inline vec vec_from_residue(limb residue)
{
    return words_broadcast(residue);
}

static inline words words_from_vec(vec x)
{
    return x;
}

/* The estimate is at most one too small. Then its remainder is p or more, and adding 2^52 - p to
 * that sets bit 52. */
static inline twiddle twiddle_from(vec x, const modulus *m)
{
    const vec value = vec_canonical(x, m);
    const vec estimate = add_high_product(words_left(value, 2), value, m->fraction);
    const vec short_by = words_right(add_low_product(m->minus_p, estimate, m->minus_p), 52);
    return (twiddle){value, words_add(estimate, short_by)};
}

/* Eight products sum to less than 128 p^2. Montgomery's reduction leaves less than 33 p, and taking
 * off p for each 2^50 leaves less than 2^50 + 33 (2^50 - p). */
static FORCE_INLINE void multiply_rows(uint64_t *x, const uint64_t *y, const twiddle *w,
                                       const modulus *m)
{
    vec plain[ROW_BATCH], wrapped[ROW_BATCH], low[ROW_BATCH], high[ROW_BATCH];
    UNROLL
    for (size_t k = 0; k < ROW_BATCH; k++) {
        check_wide(vec_load(x + k * LANES), m);
        plain[k] = vec_load(y + k * LANES);
        wrapped[k] = vec_mul(plain[k], &w[k / 2], m);
        wrapped[k] = k % 2 == 0 ? wrapped[k] : words_sub(m->two_p, wrapped[k]);
        low[k] = words_zero();
        high[k] = m->p;
    }
    UNROLL
    for (unsigned i = 0; i < LANES; i++) {
        UNROLL
        for (size_t k = 0; k < ROW_BATCH; k++) {
            const vec left = vec_broadcast(x + k * LANES + i);
            const vec right = words_shift_up(plain[k], wrapped[k], i);
            low[k] = add_low_product(low[k], left, right);
            high[k] = add_high_product(high[k], left, right);
        }
    }
    UNROLL
    for (size_t k = 0; k < ROW_BATCH; k++) {
        const vec q = add_low_product(words_zero(), low[k], m->inverse);
        high[k] = words_sub(words_add(high[k], words_right(low[k], 52)),
                            add_high_product(words_zero(), q, m->p));
    }
    UNROLL
    for (size_t k = 0; k < ROW_BATCH; k++)
        vec_store(x + k * LANES, subtract_quotient(high[k], words_right(high[k], 50), m));
}

#endif
