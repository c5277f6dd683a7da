/* Lehmer's step: the quotients that the top two limbs of two numbers decide, as one matrix.
 *
 * All steps of a gcd here take (a, b) to (m[0] a - m[1] b, m[3] b - m[2] a), where m has the
 * determinant 1 and no negative entry. Any such m keeps the gcd, so it need not be made of the true
 * quotients. It only must not make the numbers negative. docs/arithmetic.md has the proof. */
#ifndef BM_ARITH_GCD_LEHMER_H
#define BM_ARITH_GCD_LEHMER_H

#include "arith/short_divisor.h"

/* Euclid's algorithm on single limbs stops before a remainder falls below this. A row of its matrix
 * then sums to less than 2^64 / LEAST_WORD, which is under half of LEAST_WORD. */
#define LEAST_WORD (UINT64_C(3) << 31)

/* Returns false, and the unit matrix, if it can do nothing. Each row is kept in the halves of a
 * limb. */
static inline bool reduce_words(limb m[4], limb x, limb y)
{
    limb first = 1, second = UINT64_C(1) << 32;
    while (x >= LEAST_WORD && y >= LEAST_WORD) {
        first += x / y * second;
        if ((x %= y) < LEAST_WORD) {
            first -= second;
            break;
        }
        second += y / x * first;
        if ((y %= x) < LEAST_WORD)
            second -= first;
    }
    m[0] = (uint32_t)first, m[1] = first >> 32, m[2] = (uint32_t)second, m[3] = second >> 32;
    return (m[1] | m[2]) != 0;
}

/* x m mod B^2 */
static inline pair pair_times(pair x, limb m)
{
    return pair_add(pair_product(pair_low(x), m), pair_of(0, pair_high(x) * m));
}

/* Finds an m by which a and b stay above 2^62, whatever fraction below 1 is added to each. Its rows
 * sum to less than 2^63. Returns false if it finds none. */
static inline bool find_lehmer_step(limb m[4], pair a, pair b)
{
    limb p[4], q[4];
    if (!reduce_words(p, pair_high(a), pair_high(b)))
        return false;
    const pair x = pair_subtract(pair_times(a, p[0]), pair_times(b, p[1]));
    const pair y = pair_subtract(pair_times(b, p[3]), pair_times(a, p[2]));
    const unsigned shift = leading_zeros(pair_high(x) | pair_high(y)); /* at most 32 */
    (void)reduce_words(q, shifted_up(pair_low(x), pair_high(x), shift),
                       shifted_up(pair_low(y), pair_high(y), shift));
    m[0] = q[0] * p[0] + q[1] * p[2];
    m[1] = q[0] * p[1] + q[1] * p[3];
    m[2] = q[2] * p[0] + q[3] * p[2];
    m[3] = q[2] * p[1] + q[3] * p[3];
    return true;
}

/* All of Euclid's algorithm, for numbers from 1 to 2^63 - 1. One of them ends as 0. */
static inline void finish_words(limb m[4], limb *a, limb *b)
{
    limb x = *a, y = *b, m0 = 1, m1 = 0, m2 = 0, m3 = 1;
    while (y != 0) {
        limb q = x / y;
        m0 += q * m2, m1 += q * m3;
        if ((x %= y) == 0)
            break;
        q = y / x;
        m2 += q * m0, m3 += q * m1;
        y %= x;
    }
    *a = x, *b = y, m[0] = m0, m[1] = m1, m[2] = m2, m[3] = m3;
}

#endif
