/* Products and powers. */
#include "adapters/tommath/shortcuts.h"
#include "adapters/tommath/work.h"

/* On libtommath's development branch, squares come through mp_mul. */
bool bm_tommath_multiply(const struct bm_host *host, const mp_int *a, const mp_int *b, mp_int *c)
{
    const bool is_short_square = a == b && (size_t)a->used < host->tuning.mp_sqr_from;
    return !bm_leaves(host, is_short_square || bm_has_sparse_factor(a, b)) &&
           bm_tommath_mul(host, a, b, c) == MP_OKAY;
}

/* An exponent of 0 stays with libtommath, whose answer is then 1 even modulo 1. */
bool bm_tommath_power(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                      const mp_int *modulus, mp_int *result)
{
    if (exponent->used == 0 || bm_leaves(host, bm_is_easy_power(host, base, exponent, modulus)))
        return false;
    return modulus->dp[0] % 2 == 0
               ? bm_tommath_even_power(host, base, exponent, modulus, result)
               : bm_tommath_exptmod(host, base, exponent, modulus, result) == MP_OKAY;
}
