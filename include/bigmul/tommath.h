/* bigmul for libtommath's integers, from libbigmul-tommath. These work at every size, whether or
 * not that library has replaced libtommath's own functions.
 *
 * The result may be any of the inputs, and has its old value after an error: MP_MEM, or MP_VAL for
 * an argument that is null, too large or not allowed. Copies of the operands are wiped.
 * libtommath's numbers show their lengths, so these functions are not constant time.
 *
 * With a libtommath whose digits differ from those that the adapter was built for, they are
 * mp_mul and mp_exptmod, and only null arguments are checked here.
 */
#ifndef BIGMUL_TOMMATH_H
#define BIGMUL_TOMMATH_H

#include <bigmul.h>
#include <tommath.h>

#ifdef __cplusplus
extern "C" {
#endif

/* c = a * b, like mp_mul. */
BIGMUL_API mp_err bigmul_mp_mul(const mp_int *a, const mp_int *b, mp_int *c);

/* result = base^exponent mod modulus, for a positive odd modulus and an exponent of 0 or more. */
BIGMUL_API mp_err bigmul_mp_exptmod(const mp_int *base, const mp_int *exponent,
                                    const mp_int *modulus, mp_int *result);

#ifdef __cplusplus
}
#endif

#endif
