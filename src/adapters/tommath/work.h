/* libtommath's functions, done by bigmul. Each returns false, with the operands as they were, if
 * the call is one for libtommath after all: it ends in an error, libtommath has a shortcut, or
 * there is no memory. */
#ifndef BM_ADAPTERS_TOMMATH_WORK_H
#define BM_ADAPTERS_TOMMATH_WORK_H

#include "adapters/common/digits.h"
#include "adapters/tommath/host.h"

bool bm_tommath_multiply(const struct bm_host *host, const mp_int *a, const mp_int *b, mp_int *c);
bool bm_tommath_power(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                      const mp_int *modulus, mp_int *result);
bool bm_tommath_divide(const struct bm_host *host, const mp_int *a, const mp_int *d, mp_int *q,
                       mp_int *r);
bool bm_tommath_root(const struct bm_host *host, const mp_int *a, mp_int *root);
/* Neither operand is 0. */
bool bm_tommath_gcd(const struct bm_host *host, const mp_int *a, const mp_int *b, mp_int *gcd);
enum { NOT_TRIED, INVERTED, NO_INVERSE };
size_t bm_tommath_invert(const struct bm_host *host, const mp_int *a, const mp_int *modulus,
                         mp_int *inverse);
/* For an even modulus, which the functions for secrets cannot take. */
bool bm_tommath_even_power(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                           const mp_int *modulus, mp_int *result);
bool bm_tommath_write(const struct bm_host *host, const mp_int *a, char *text, size_t size,
                      size_t *written, int base);
bool bm_tommath_measure(const struct bm_host *host, const mp_int *a, int base, int *size);
bool bm_tommath_read(const struct bm_host *host, mp_int *a, const char *text, int base);

static inline int shorter(const mp_int *a, const mp_int *b)
{
    return a->used < b->used ? a->used : b->used;
}

static inline int longer(const mp_int *a, const mp_int *b)
{
    return a->used > b->used ? a->used : b->used;
}

/* The least that the quotient can have. libtommath passes over the whole dividend for each, however
 * short the divisor is. */
static inline int quotient_digits(const mp_int *a, const mp_int *d)
{
    return a->used < d->used || d->used == 0 ? 0 : a->used - d->used;
}

/* With a bad base, libtommath does not look at the text. */
static inline size_t length_up_to(const char *text, int base, size_t bound)
{
    size_t length = 0;
    if (!is_bigmul_base(base))
        return 0;
    while (length < bound && text[length] >= '-') /* NUL, CR and LF are below */
        length++;
    return length;
}

#endif
