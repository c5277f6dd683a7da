/* mpz_powm_sec. As with GMP's, the time shows the lengths in limbs of the operands and the result,
 * and nothing else. All memory that held a secret is wiped. */
#include "adapters/gmp/integers.h"

static bool power(struct bm_host_call *call, mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                  mpz_srcptr modulus)
{
    /* GMP answers for zeros and negative numbers, and raises the error for an even modulus. */
    if (base->_mp_size <= 0 || exponent->_mp_size <= 0 || modulus->_mp_size == 0 ||
        limbs_of(modulus)[0] % 2 == 0 || length_of(exponent) > SIZE_MAX / 64)
        return false;
    const struct secret_power p = {limbs_of(base),  limbs_of(exponent),       limbs_of(modulus),
                                   length_of(base), 64 * length_of(exponent), length_of(modulus)};
    call->wipes = true;
    bigmul_limb *y = by_montgomery(call, &p);
    if (y == NULL)
        return false;
    set_result(call, r, y, p.n);
    return true;
}

static NO_INLINE void try_powm_sec(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                   mpz_srcptr modulus, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_gmp, AT_mpz_powm_sec, caller) &&
                      bm_wins(&call, length_of(modulus)) &&
                      power(&call, r, base, exponent, modulus);
    if (!bm_end(&call, done))
        ORIGINAL(call.host, mpz_powm_sec)(r, base, exponent, modulus);
}

void replace_mpz_powm_sec(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent, mpz_srcptr modulus)
{
    if (IS_SMALL(mpz_powm_sec, length_of(modulus)))
        FORWARD(mpz_powm_sec)(r, base, exponent, modulus);
    else
        try_powm_sec(r, base, exponent, modulus, CALLER);
}
