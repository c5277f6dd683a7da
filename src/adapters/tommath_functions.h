/* What the libtommath adapter replaces, and from what size. bench/sweep shows where bigmul wins.
 *
 * A size is the digits of a product's shorter operand, of a modulus, of a quotient, or of the
 * number whose root or text is wanted; for mp_read_radix it is the characters. The portable kernel
 * wins powers only where libtommath gives up its own fast reduction. */
#ifndef BM_ADAPTERS_TOMMATH_FUNCTIONS_H
#define BM_ADAPTERS_TOMMATH_FUNCTIONS_H

/* clang-format off */
#define TOMMATH_FUNCTIONS(FUNCTION) \
    /*                               avx512ifma  avx2  others */ \
    FUNCTION(mp_mul,                 24,         60,   500) \
    FUNCTION(mp_sqr,                 24,         80,   520) \
    FUNCTION(mp_exptmod,             3,          2,    256) \
    FUNCTION(mp_div,                 12,         12,   12) \
    FUNCTION(mp_sqrt,                4,          4,    4) \
    FUNCTION(mp_to_radix,            4,          4,    4) \
    FUNCTION(mp_radix_size,          4,          4,    4) \
    FUNCTION(mp_read_radix,          40,         40,   40)

/* A shorter exponent does not repay the set-up. */
#define EXPONENT_BITS_FROM          {16,         61,   512}

/* Modulo 2^k - c libtommath reduces in linear time, and its squares come back to the adapter. Such
 * powers are taken only for few digits, where its reduction is mostly overhead. */
#define SPECIAL_DIGITS_BELOW        {40,         28,   0}
#define SPECIAL_EXPONENT_BITS_FROM  {61,         120,  512}
/* clang-format on */

#endif
