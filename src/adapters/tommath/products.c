/* Products and powers. The static flags of 1.0.0 need these three in one file. */
#include "adapters/tommath/shortcuts.h"

/* This is the one file of the adapter that every static link takes. */
__attribute__((constructor)) static void start(void)
{
    bm_report_at_exit(&bm_tommath);
}

static size_t shorter(const mp_int *a, const mp_int *b)
{
    return (size_t)(a->used < b->used ? a->used : b->used);
}

/* On libtommath's development branch, squares come through mp_mul. */
static bool take_product(struct bm_host_call *call, const mp_int *a, const mp_int *b, mp_int *c)
{
    if (bm_leaves(call, a == b && (size_t)a->used < call->host->thresholds->mp_sqr_from))
        return false;
    return bm_wins(call, shorter(a, b)) && !bm_leaves(call, bm_has_sparse_factor(a, b)) &&
           bm_tommath_mul(call, a, b, c) == MP_OKAY;
}

static NO_INLINE mp_err try_mul(const mp_int *a, const mp_int *b, mp_int *c, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done =
        bm_begin(&call, &bm_tommath, AT_mp_mul, caller) && take_product(&call, a, b, c);
    return bm_end(&call, done) ? MP_OKAY : ORIGINAL(call.host, mp_mul)(a, b, c);
}

mp_err replace_mp_mul(const mp_int *a, const mp_int *b, mp_int *c)
{
    return HAS_FEW_DIGITS(mp_mul, shorter(a, b)) ? FORWARD(mp_mul)(a, b, c)
                                                 : try_mul(a, b, c, CALLER);
}

static NO_INLINE mp_err try_sqr(const mp_int *a, mp_int *b, uintptr_t caller)
{
    struct bm_host_call call;
    const bool done =
        bm_begin(&call, &bm_tommath, AT_mp_sqr, caller) && take_product(&call, a, a, b);
    return bm_end(&call, done) ? MP_OKAY : ORIGINAL(call.host, mp_sqr)(a, b);
}

mp_err replace_mp_sqr(const mp_int *a, mp_int *b)
{
    return HAS_FEW_DIGITS(mp_sqr, a->used) ? FORWARD(mp_sqr)(a, b) : try_sqr(a, b, CALLER);
}

/* An exponent of 0 stays with libtommath, whose answer is then 1 even modulo 1. */
mp_err replace_mp_exptmod(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                          mp_int *result)
{
    struct bm_host_call call;
    const bool done = bm_begin(&call, &bm_tommath, AT_mp_exptmod, CALLER) &&
                      bm_wins(&call, (size_t)modulus->used) && exponent->used != 0 &&
                      !bm_leaves(&call, bm_is_easy_power(call.host, base, exponent, modulus)) &&
                      bm_tommath_exptmod(&call, base, exponent, modulus, result) == MP_OKAY;
    return bm_end(&call, done) ? MP_OKAY
                               : ORIGINAL(call.host, mp_exptmod)(base, exponent, modulus, result);
}
