/* <bigmul/tommath.h>. With a libtommath that is not understood, its own functions do the work. */
#include "adapters/tommath/host.h"
#include "bigmul/tommath.h"

mp_err bigmul_mp_mul(const mp_int *a, const mp_int *b, mp_int *c)
{
    struct bm_host_call call;
    if (a == NULL || b == NULL || c == NULL)
        return MP_VAL;
    if (!bm_begin(&call, &bm_tommath, AT_mp_mul, CALLER))
        return HELPER(call.host, mp_mul)(a, b, c);
    const mp_err error = bm_tommath_mul(&call, a, b, c);
    bm_give_back(&call);
    return error;
}

mp_err bigmul_mp_exptmod(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                         mp_int *result)
{
    struct bm_host_call call;
    if (base == NULL || exponent == NULL || modulus == NULL || result == NULL)
        return MP_VAL;
    if (!bm_begin(&call, &bm_tommath, AT_mp_exptmod, CALLER))
        return HELPER(call.host, mp_exptmod)(base, exponent, modulus, result);
    const mp_err error = bm_tommath_exptmod(&call, base, exponent, modulus, result);
    bm_give_back(&call);
    return error;
}
