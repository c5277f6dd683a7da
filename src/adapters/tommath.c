/* libbigmul-tommath: the replaced functions. What bigmul does not do, or fails to do, is left to
 * libtommath. */
#include "adapters/settings.h"
#include "adapters/tommath_numbers.h"
#include "adapters/tommath_powers.h"
#include "adapters/tommath_shortcuts.h"

typedef mp_err mp_mul_fn(const mp_int *a, const mp_int *b, mp_int *c);
typedef mp_err mp_sqr_fn(const mp_int *a, mp_int *b);
typedef mp_err mp_exptmod_fn(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                             mp_int *result);

DECLARE_REPLACEMENT(mp_mul);
DECLARE_REPLACEMENT(mp_sqr);
DECLARE_REPLACEMENT(mp_exptmod);

__attribute__((destructor)) static void finish(void)
{
    bm_print_statistics(&bm_tommath);
}

static size_t shorter(const mp_int *a, const mp_int *b)
{
    return (size_t)(a->used < b->used ? a->used : b->used);
}

/* Looks at the numbers only once their host is known to be understood. */
static bool is_small(size_t function, const mp_int *a, const mp_int *b)
{
    const size_t bound = forward_below(&bm_tommath_functions[function]);
    return bound != 0 && shorter(a, b) < bound;
}

/* On libtommath's development branch, squares come through mp_mul. */
static bool product_wins(const struct bm_host *host, const mp_int *a, const mp_int *b)
{
    const size_t squares_from = bm_tommath_functions[AT_mp_sqr].from[host->kernel_class];
    return host->understood && shorter(a, b) >= (a == b ? squares_from : host->take_from) &&
           bm_stack_has_room(shorter(a, b)) && !bm_has_sparse_factor(a, b);
}

static bool take_product(const struct bm_host *host, size_t function, const mp_int *a,
                         const mp_int *b, mp_int *c)
{
    return count_call(host, &bm_tommath_functions[function],
                      product_wins(host, a, b) && bm_tommath_mul(host, a, b, c) == MP_OKAY);
}

static __attribute__((noinline)) mp_err try_mul(const mp_int *a, const mp_int *b, mp_int *c,
                                                uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_mul, caller);
    return take_product(host, AT_mp_mul, a, b, c) ? MP_OKAY : ORIGINAL(host, mp_mul)(a, b, c);
}

mp_err replace_mp_mul(const mp_int *a, const mp_int *b, mp_int *c)
{
    if (is_small(AT_mp_mul, a, b))
        return SHORT_CUT(bm_tommath_functions, mp_mul)(a, b, c);
    return try_mul(a, b, c, CALLER);
}

static __attribute__((noinline)) mp_err try_sqr(const mp_int *a, mp_int *b, uintptr_t caller)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_sqr, caller);
    return take_product(host, AT_mp_sqr, a, a, b) ? MP_OKAY : ORIGINAL(host, mp_sqr)(a, b);
}

mp_err replace_mp_sqr(const mp_int *a, mp_int *b)
{
    if (is_small(AT_mp_sqr, a, a))
        return SHORT_CUT(bm_tommath_functions, mp_sqr)(a, b);
    return try_sqr(a, b, CALLER);
}

mp_err replace_mp_exptmod(const mp_int *base, const mp_int *exponent, const mp_int *modulus,
                          mp_int *result)
{
    const struct bm_host *host = bm_host_of(&bm_tommath, AT_mp_exptmod, CALLER);
    const bool taken = bm_tommath_power_wins(host, base, exponent, modulus) &&
                       bm_tommath_exptmod(host, base, exponent, modulus, result) == MP_OKAY;
    if (count_call(host, &bm_tommath_functions[AT_mp_exptmod], taken))
        return MP_OKAY;
    return ORIGINAL(host, mp_exptmod)(base, exponent, modulus, result);
}
