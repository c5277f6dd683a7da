/* What the GMP adapter replaces. configure reads this list. */
#define SYMBOL_PREFIX "__g"

/* clang-format off */
#define FUNCTIONS(FUNCTION) \
    FUNCTION(mpn_mul, ) FUNCTION(mpn_mul_n, ) FUNCTION(mpn_sqr, ) \
    FUNCTION(mpn_mulmod_bnm1, ) FUNCTION(mpn_sqrmod_bnm1, ) \
    FUNCTION(mpn_tdiv_qr, ) FUNCTION(mpn_div_q, ) FUNCTION(mpn_sqrtrem, ) \
    FUNCTION(mpn_gcd, ) FUNCTION(mpn_gcdext, ) \
    FUNCTION(mpn_get_str, ) FUNCTION(mpn_set_str, ) FUNCTION(mpz_powm, ) FUNCTION(mpz_powm_sec, )
/* clang-format on */
