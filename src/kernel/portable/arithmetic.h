/* Arithmetic modulo the primes in 64-bit integers.
 *
 * Narrow is [0, 2 p) and wide is [0, 16 p). A difference adds 4 p, since the inverse passes
 * subtract unfolded sums, so a forward pass of three levels ends below 2 p + 3 * 4 p.
 */
#ifndef BM_KERNEL_PORTABLE_ARITHMETIC_H
#define BM_KERNEL_PORTABLE_ARITHMETIC_H

#include <stdbool.h>

#include "base/check.h"
#include "base/compiler.h"
#include "base/primes.h"
#include "kernel/generic/integer_state.h"
#include "kernel/portable/lanes.h"

enum {
    ROW_SIZE = 4,
    LEAF_SIZE = 1024,
    WAYS = 1,
    ROW_BATCH = 2,
    LAZY = 1,
    PRODUCT_SHIFT = 64,
};

typedef uint64_t vec;

typedef struct {
    struct bm_modular of;
    limb reciprocal; /* floor(2^64 / p) */
} modulus;

/* value is in [0, p), and quotient is floor(value 2^64 / p). */
typedef struct {
    vec value, quotient;
} twiddle;

static inline modulus modulus_of(unsigned prime)
{
    return (modulus){*bm_prime(prime), ALL_ONES / bm_prime(prime)->p};
}

static inline void check_narrow(vec x, const modulus *m)
{
    CHECK(x < 2 * m->of.p);
}

static inline void check_wide(vec x, const modulus *m)
{
    CHECK(x < 16 * m->of.p);
}

static inline vec vec_load(const uint64_t *x)
{
    return *x;
}

static inline void vec_store(uint64_t *x, vec v)
{
    *x = v;
}

static inline vec vec_broadcast(const uint64_t *x)
{
    return *x;
}

static inline vec vec_sum(vec x, vec y)
{
    return x + y;
}

static inline vec vec_difference(vec x, vec y, const modulus *m)
{
    CHECK(y < 4 * m->of.p);
    return x + 4 * m->of.p - y;
}

/* Leaves less than 2^50 + 16 (2^50 - p). */
static inline vec vec_fold(vec x, const modulus *m)
{
    check_wide(x, m);
    return x - (x >> 50) * m->of.p;
}

/* Shoup's product: the estimate of x w / p is at most one too small, for any x. */
static inline vec vec_mul(vec x, const twiddle *w, const modulus *m)
{
    return x * w->value - limb_mul_high(x, w->quotient) * m->of.p;
}

static inline vec vec_canonical(vec x, const modulus *m)
{
    check_narrow(x, m);
    const limb less = x - m->of.p;
    return less + (m->of.p & mask_of_bit(less >> 63));
}

static inline vec vec_from_words(words w, const modulus *m)
{
    return vec_mul(w, &(twiddle){1, m->reciprocal}, m);
}

static inline vec vec_from_residue(limb residue)
{
    return residue;
}

static inline words words_from_vec(vec x)
{
    return x;
}

/* value 2^64 = quotient p + the form of value, so the quotient follows by an exact division. */
static inline twiddle twiddle_from(vec x, const modulus *m)
{
    const limb value = vec_canonical(x, m);
    return (twiddle){value, 0 - modular_form(value, &m->of) * m->of.inverse};
}

/* A sum of four products is below 2^110, so Montgomery's reduction leaves less than 2^46 + p. */
static FORCE_INLINE void row_product(uint64_t *x, const uint64_t *y, const twiddle *w, bool negate,
                                     const modulus *m)
{
    limb left[ROW_SIZE], right[2 * ROW_SIZE];
    UNROLL
    for (size_t i = 0; i < ROW_SIZE; i++) {
        check_wide(x[i], m);
        check_wide(y[i], m);
        left[i] = x[i];
        right[ROW_SIZE + i] = y[i];
        right[i] = negate ? vec_difference(0, vec_mul(y[i], w, m), m) : vec_mul(y[i], w, m);
    }
    UNROLL
    for (size_t k = 0; k < ROW_SIZE; k++) {
        pair sum = pair_product(left[0], right[ROW_SIZE + k]);
        UNROLL
        for (size_t i = 1; i < ROW_SIZE; i++)
            sum = pair_add(sum, pair_product(left[i], right[ROW_SIZE + k - i]));
        x[k] = pair_high(sum) + m->of.p - limb_mul_high(pair_low(sum) * m->of.inverse, m->of.p);
    }
}

static FORCE_INLINE void multiply_rows(uint64_t *x, const uint64_t *y, const twiddle *w,
                                       const modulus *m)
{
    row_product(x, y, w, false, m);
    row_product(x + ROW_SIZE, y + ROW_SIZE, w, true, m);
}

#endif
