/* What the GMP adapter replaces, and from how many limbs of the shorter operand. bench/sweep shows
 * where bigmul wins. GMP's own product modulo B^n - 1 costs half a full one, and its small parts
 * come back to the adapter, so it is taken later. */
#ifndef BM_ADAPTERS_GMP_FUNCTIONS_H
#define BM_ADAPTERS_GMP_FUNCTIONS_H

/* clang-format off */
#define GMP_FUNCTIONS(FUNCTION) \
    /*                        avx512ifma  avx2  others */ \
    FUNCTION(mpn_mul,         12,         250,  250000) \
    FUNCTION(mpn_mul_n,       12,         250,  250000) \
    FUNCTION(mpn_sqr,         20,         400,  250000) \
    FUNCTION(mpn_mulmod_bnm1, 1000,       1400, NEVER_TAKEN) \
    FUNCTION(mpn_sqrmod_bnm1, 1000,       2500, NEVER_TAKEN)
/* clang-format on */

#endif
