/* <bigmul/tommath.h>. With a libtommath that is not understood, its own functions do the work. */
#include "adapters/tommath_numbers.h"
#include "bigmul/tommath.h"

mp_err bigmul_mp_mul(const mp_int *a, const mp_int *b, mp_int *c)
{
    if (a == NULL || b == NULL || c == NULL)
        return MP_VAL;
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_mul, CALLER);
    return host->understood ? bm_tommath_mul(host, a, b, c) : HELPER(host, mp_mul)(a, b, c);
}

mp_err bigmul_mp_exptmod(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                         mp_int *result)
{
    if (base == NULL || exponent == NULL || modulus == NULL || result == NULL)
        return MP_VAL;
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_exptmod, CALLER);
    return host->understood ? bm_tommath_exptmod(host, base, exponent, modulus, result)
                            : HELPER(host, mp_exptmod)(base, exponent, modulus, result);
}
