/* A small library that passes for one build or another of libtommath, on numbers of 0 or more.
 * DIGIT_BITS, NO_SQR, NO_GROW, LONG_SIZES and POINTER_FIRST say which. It never has an mp_iseven.
 */
#ifndef TESTS_PROGRAMS_STAND_IN_TOMMATH_H
#define TESTS_PROGRAMS_STAND_IN_TOMMATH_H

#include <stdint.h>

#ifndef DIGIT_BITS
#define DIGIT_BITS 60
#endif

#if DIGIT_BITS < 32
typedef uint32_t digit;
#else
typedef uint64_t digit;
#endif

#define DIGIT_MASK (((digit)1 << DIGIT_BITS) - 1)

typedef struct {
#ifdef POINTER_FIRST
    digit *digits;
    int used, room, sign;
#else
    int used, room, sign;
    digit *digits;
#endif
} number;

#ifdef LONG_SIZES
typedef uint64_t text_size;
#else
typedef int text_size;
#endif

int mp_init(number *x);
void mp_clear(number *x);
int mp_2expt(number *x, int bit);
int mp_radix_size(const number *x, int base, text_size *size);
int mp_mul(const number *a, const number *b, number *r);
int mp_exptmod(const number *base, const number *exponent, const number *modulus, number *r);

#ifdef NO_SQR
#define mp_sqr(a, r) mp_mul(a, a, r)
#else
int mp_sqr(const number *a, number *r);
#endif

#endif
