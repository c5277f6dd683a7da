/* What the GMP adapter replaces, and from what size. bench/sweep shows where bigmul wins.
 *
 * A size is the limbs of a product's shorter operand, of the shorter of quotient and divisor, of
 * the number whose root or text is wanted, or of a modulus; for mpn_set_str it is the digits. GMP's
 * own product modulo B^n - 1 costs half a full one, and its small parts come back to the adapter,
 * so it is taken later. */
#ifndef BM_ADAPTERS_GMP_FUNCTIONS_H
#define BM_ADAPTERS_GMP_FUNCTIONS_H

/* clang-format off */
#define GMP_FUNCTIONS(FUNCTION) \
    /*                        avx512ifma  avx2  others */ \
    FUNCTION(mpn_mul,         12,         250,  250000) \
    FUNCTION(mpn_mul_n,       12,         250,  250000) \
    FUNCTION(mpn_sqr,         20,         400,  250000) \
    FUNCTION(mpn_mulmod_bnm1, 1000,       1400, NEVER_TAKEN) \
    FUNCTION(mpn_sqrmod_bnm1, 1000,       2500, NEVER_TAKEN) \
    FUNCTION(mpn_tdiv_qr,     40,         600,  NEVER_TAKEN) \
    FUNCTION(mpn_div_q,       90,         800,  NEVER_TAKEN) \
    FUNCTION(mpn_sqrtrem,     330,        2000, NEVER_TAKEN) \
    FUNCTION(mpn_get_str,     80,         1400, NEVER_TAKEN) \
    FUNCTION(mpn_set_str,     2000,       30000, NEVER_TAKEN) \
    FUNCTION(mpz_powm,        14,         48,   NEVER_TAKEN)

/* A shorter exponent does not repay the set-up. */
#define POWM_EXPONENT_BITS_FROM {64,      512,  NEVER_TAKEN}

/* GMP 6.3 raises 2 by squares and shifts alone. */
#define POWM_BASE_2_LIMBS_FROM  {16,      64,   NEVER_TAKEN}

/* With a longer modulus GMP's own power is faster, since its products come back to the adapter. */
#define POWM_LIMBS_BELOW        {4000,    80,   0}
/* clang-format on */

#endif
