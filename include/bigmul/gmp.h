/* bigmul for GMP's integers, without replacing any of GMP's symbols. Link with -lbigmul
 * and -lgmp. */
#ifndef BIGMUL_GMP_H
#define BIGMUL_GMP_H

#include <bigmul.h>
#include <gmp.h>

#if GMP_NUMB_BITS != 64
#error "<bigmul/gmp.h> needs a GMP with 64-bit limbs"
#endif

/* r = a * b, like mpz_mul: any signs, and any of the three may be the same. ctx may be null. After
 * an error r has its old value. GMP allocates the result, and handles a failure of that as it
 * always does. */
static inline bigmul_status bigmul_mpz_mul(bigmul_ctx *ctx, mpz_ptr r, mpz_srcptr a, mpz_srcptr b)
{
    if (!r || !a || !b)
        return BIGMUL_ERR_ARGUMENT;
    const size_t an = mpz_size(a), bn = mpz_size(b);
    if (an + bn > 0x7fffffff) /* an mpz counts its limbs in an int */
        return BIGMUL_ERR_TOO_LARGE;
    const mp_size_t rn = (mp_size_t)(an + bn);
    mpz_t product;
    mpz_init(product);
    const bigmul_status status = bigmul_ctx_mul(
        ctx, (bigmul_limb *)mpz_limbs_write(product, rn > 0 ? rn : 1),
        (const bigmul_limb *)mpz_limbs_read(a), an, (const bigmul_limb *)mpz_limbs_read(b), bn);
    if (status == BIGMUL_OK) {
        mpz_limbs_finish(product, mpz_sgn(a) == mpz_sgn(b) ? rn : -rn);
        mpz_swap(r, product);
    }
    mpz_clear(product);
    return status;
}

#endif
