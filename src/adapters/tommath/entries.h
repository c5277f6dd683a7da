/* The entries for one host. common/entries.h includes this once for each HOST. */

ENTRY_LINKAGE mp_err ENTRY(mp_mul)(const mp_int *a, const mp_int *b, mp_int *c)
{
    return IS_SMALL(mp_mul, shorter(a, b)) ? FORWARD(mp_mul)(a, b, c)
                                           : try_mp_mul(a, b, c, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_sqr)(const mp_int *a, mp_int *b)
{
    return IS_SMALL(mp_sqr, a->used) ? FORWARD(mp_sqr)(a, b) : try_mp_sqr(a, b, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_exptmod)(const mp_int *base, const mp_int *exponent,
                                       const mp_int *modulus, mp_int *result)
{
    return IS_SMALL(mp_exptmod, modulus->used)
               ? FORWARD(mp_exptmod)(base, exponent, modulus, result)
               : try_mp_exptmod(base, exponent, modulus, result, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_div)(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r)
{
    return IS_SMALL(mp_div, quotient_digits(a, d)) ? FORWARD(mp_div)(a, d, q, r)
                                                   : try_mp_div(a, d, q, r, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_sqrt)(const mp_int *a, mp_int *root)
{
    return IS_SMALL(mp_sqrt, a->used) ? FORWARD(mp_sqrt)(a, root)
                                      : try_mp_sqrt(a, root, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_gcd)(const mp_int *a, const mp_int *b, mp_int *gcd)
{
    return IS_SMALL(mp_gcd, longer(a, b)) ? FORWARD(mp_gcd)(a, b, gcd)
                                          : try_mp_gcd(a, b, gcd, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_invmod)(const mp_int *a, const mp_int *modulus, mp_int *inverse)
{
    return IS_SMALL(mp_invmod, modulus->used) ? FORWARD(mp_invmod)(a, modulus, inverse)
                                              : try_mp_invmod(a, modulus, inverse, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_to_radix)(const mp_int *a, char *text, size_t size, size_t *written,
                                        int base)
{
    return IS_SMALL(mp_to_radix, a->used)
               ? FORWARD(mp_to_radix)(a, text, size, written, base)
               : try_mp_to_radix(a, text, size, written, base, &hosts[HOST]);
}

/* In base 2, libtommath only counts bits. */
ENTRY_LINKAGE mp_err ENTRY(mp_radix_size)(const mp_int *a, int base, int *size)
{
    return IS_SMALL(mp_radix_size, base != 2 ? a->used : 0)
               ? FORWARD(mp_radix_size)(a, base, size)
               : try_mp_radix_size(a, base, size, &hosts[HOST]);
}

ENTRY_LINKAGE mp_err ENTRY(mp_read_radix)(mp_int *a, const char *text, int base)
{
    return IS_SMALL(mp_read_radix,
                    length_up_to(text, base, hosts[HOST].take_from[AT_mp_read_radix]))
               ? FORWARD(mp_read_radix)(a, text, base)
               : try_mp_read_radix(a, text, base, &hosts[HOST]);
}
