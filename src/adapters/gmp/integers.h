/* GMP's signed integers, and what mpz_powm and mpz_powm_sec share. */
#ifndef BM_ADAPTERS_GMP_INTEGERS_H
#define BM_ADAPTERS_GMP_INTEGERS_H

#include "adapters/gmp/host.h"
#include "adapters/gmp/secret_power.h"

static inline size_t length_of(mpz_srcptr x)
{
    return (size_t)(x->_mp_size < 0 ? -x->_mp_size : x->_mp_size);
}

static inline const bigmul_limb *limbs_of(mpz_srcptr x)
{
    return (const bigmul_limb *)x->_mp_d;
}

/* The power in n borrowed limbs, or null. */
static inline bigmul_limb *by_montgomery(struct bm_host_call *call, const struct secret_power *p)
{
    const size_t limbs = secret_power_limbs(p);
    bigmul_limb *memory = bm_borrow(call, limbs);
    return memory != NULL && secret_power(memory, limbs, p) == BIGMUL_OK ? memory : NULL;
}

/* r <- x[0 .. n), with memory from GMP. */
static inline void set_result(const struct bm_host_call *call, mpz_ptr r, bigmul_limb *x, size_t n)
{
    const mpz_t result = {{._mp_size = (int)trimmed((mp_ptr)x, (mp_size_t)n), ._mp_d = (mp_ptr)x}};
    HELPER(call->host, mpz_set)(r, result);
}

#endif
