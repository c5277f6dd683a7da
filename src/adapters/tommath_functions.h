/* What the libtommath adapter replaces, and from how many digits of the shorter operand or of the
 * modulus. bench/sweep shows where bigmul wins. The portable kernel wins powers only where
 * libtommath gives up its own fast reduction. */
#ifndef BM_ADAPTERS_TOMMATH_FUNCTIONS_H
#define BM_ADAPTERS_TOMMATH_FUNCTIONS_H

/* clang-format off */
#define TOMMATH_FUNCTIONS(FUNCTION) \
    /*                               avx512ifma  avx2  others */ \
    FUNCTION(mp_mul,                 16,         20,   500) \
    FUNCTION(mp_sqr,                 20,         20,   520) \
    FUNCTION(mp_exptmod,             2,          2,    256)

/* A shorter exponent does not repay the set-up. */
#define EXPONENT_BITS_FROM          {16,         61,   512}

/* Modulo 2^k - c libtommath reduces in linear time, and its squares come back to the adapter. Such
 * powers are taken only for few digits, where its reduction is mostly overhead. */
#define SPECIAL_DIGITS_BELOW        {40,         16,   0}
#define SPECIAL_EXPONENT_BITS_FROM  {61,         120,  512}
/* clang-format on */

#endif
