/* The calls that are not small, which bigmul may take. */
#include "adapters/tommath/shortcuts.h"
#include "adapters/tommath/work.h"
#include "base/compiler.h"

static NO_INLINE mp_err try_mp_mul(const mp_int *a, const mp_int *b, mp_int *c,
                                   const struct bm_host *host)
{
    return TAKE(mp_mul, shorter(a, b), bm_tommath_multiply, a, b, c)
               ? MP_OKAY
               : ORIGINAL(host, mp_mul)(a, b, c);
}

static NO_INLINE mp_err try_mp_sqr(const mp_int *a, mp_int *b, const struct bm_host *host)
{
    return TAKE(mp_sqr, a->used, bm_tommath_multiply, a, a, b) ? MP_OKAY
                                                               : ORIGINAL(host, mp_sqr)(a, b);
}

static NO_INLINE mp_err try_mp_exptmod(const mp_int *base, const mp_int *exponent,
                                       const mp_int *modulus, mp_int *result,
                                       const struct bm_host *host)
{
    if (TAKE(mp_exptmod, modulus->used, bm_tommath_power, base, exponent, modulus, result))
        return MP_OKAY;
    return ORIGINAL(host, mp_exptmod)(base, exponent, modulus, result);
}

static NO_INLINE mp_err try_mp_div(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r,
                                   const struct bm_host *host)
{
    if (TAKE(mp_div, quotient_digits(a, d), bm_tommath_divide, a, d, q, r))
        return MP_OKAY;
    return ORIGINAL(host, mp_div)(a, d, q, r);
}

static NO_INLINE mp_err try_mp_sqrt(const mp_int *a, mp_int *root, const struct bm_host *host)
{
    return TAKE(mp_sqrt, a->used, bm_tommath_root, a, root) ? MP_OKAY
                                                            : ORIGINAL(host, mp_sqrt)(a, root);
}

static NO_INLINE mp_err try_mp_gcd(const mp_int *a, const mp_int *b, mp_int *gcd,
                                   const struct bm_host *host)
{
    /* An easy one is over so soon that even the look at the stack would show. */
    const bool is_left =
        host->adapter == NULL || shorter(a, b) == 0 || bm_leaves(host, bm_is_easy_gcd(host, a, b));
    if (is_left && host->counts == NULL)
        return ORIGINAL(host, mp_gcd)(a, b, gcd);
    return TAKE(mp_gcd, is_left ? 0 : longer(a, b), bm_tommath_gcd, a, b, gcd)
               ? MP_OKAY
               : ORIGINAL(host, mp_gcd)(a, b, gcd);
}

static NO_INLINE mp_err try_mp_invmod(const mp_int *a, const mp_int *modulus, mp_int *inverse,
                                      const struct bm_host *host)
{
    const size_t outcome = TAKE(mp_invmod, modulus->used, bm_tommath_invert, a, modulus, inverse);
    if (outcome != NOT_TRIED)
        return outcome == INVERTED ? MP_OKAY : MP_VAL;
    return ORIGINAL(host, mp_invmod)(a, modulus, inverse);
}

static NO_INLINE mp_err try_mp_to_radix(const mp_int *a, char *text, size_t size, size_t *written,
                                        int base, const struct bm_host *host)
{
    if (TAKE(mp_to_radix, a->used, bm_tommath_write, a, text, size, written, base))
        return MP_OKAY;
    return ORIGINAL(host, mp_to_radix)(a, text, size, written, base);
}

static NO_INLINE mp_err try_mp_radix_size(const mp_int *a, int base, int *size,
                                          const struct bm_host *host)
{
    if (TAKE(mp_radix_size, bm_leaves(host, base == 2) ? 0 : a->used, bm_tommath_measure, a, base,
             size))
        return MP_OKAY;
    return ORIGINAL(host, mp_radix_size)(a, base, size);
}

static NO_INLINE mp_err try_mp_read_radix(mp_int *a, const char *text, int base,
                                          const struct bm_host *host)
{
    const size_t length = length_up_to(text, base, host->take_from[AT_mp_read_radix]);
    if (TAKE(mp_read_radix, length, bm_tommath_read, a, text, base))
        return MP_OKAY;
    return ORIGINAL(host, mp_read_radix)(a, text, base);
}

#define ADAPTER bm_tommath
#define ANCHOR bigmul_tommath_anchor
#define ENTRIES "adapters/tommath/entries.h"
#include "adapters/common/entries.h"
