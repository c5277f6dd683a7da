/* The entries for one libtommath, with the size by which each call is judged. common/entries.h
 * includes this once for each HOST. */

ENTRY_LINKAGE mp_err ENTRY(mp_mul)(const mp_int *a, const mp_int *b, mp_int *c)
{
    return TAKE(mp_mul, shorter(a, b), bm_tommath_multiply, a, b, c) ? MP_OKAY
                                                                     : FORWARD(mp_mul)(a, b, c);
}

ENTRY_LINKAGE mp_err ENTRY(mp_sqr)(const mp_int *a, mp_int *b)
{
    return TAKE(mp_sqr, a->used, bm_tommath_multiply, a, a, b) ? MP_OKAY : FORWARD(mp_sqr)(a, b);
}

ENTRY_LINKAGE mp_err ENTRY(mp_exptmod)(const mp_int *base, const mp_int *exponent,
                                       const mp_int *modulus, mp_int *result)
{
    if (TAKE(mp_exptmod, modulus->used, bm_tommath_power, base, exponent, modulus, result))
        return MP_OKAY;
    return FORWARD(mp_exptmod)(base, exponent, modulus, result);
}

ENTRY_LINKAGE mp_err ENTRY(mp_div)(const mp_int *a, const mp_int *d, mp_int *q, mp_int *r)
{
    if (TAKE(mp_div, quotient_digits(a, d), bm_tommath_divide, a, d, q, r))
        return MP_OKAY;
    return FORWARD(mp_div)(a, d, q, r);
}

ENTRY_LINKAGE mp_err ENTRY(mp_sqrt)(const mp_int *a, mp_int *root)
{
    return TAKE(mp_sqrt, a->used, bm_tommath_root, a, root) ? MP_OKAY : FORWARD(mp_sqrt)(a, root);
}

ENTRY_LINKAGE mp_err ENTRY(mp_to_radix)(const mp_int *a, char *text, size_t size, size_t *written,
                                        int base)
{
    if (TAKE(mp_to_radix, a->used, bm_tommath_write, a, text, size, written, base))
        return MP_OKAY;
    return FORWARD(mp_to_radix)(a, text, size, written, base);
}

/* In base 2, libtommath only counts bits. */
ENTRY_LINKAGE mp_err ENTRY(mp_radix_size)(const mp_int *a, int base, int *size)
{
    if (TAKE(mp_radix_size, bm_leaves(&hosts[HOST], base == 2) ? 0 : a->used, bm_tommath_measure, a,
             base, size))
        return MP_OKAY;
    return FORWARD(mp_radix_size)(a, base, size);
}

ENTRY_LINKAGE mp_err ENTRY(mp_read_radix)(mp_int *a, const char *text, int base)
{
    const size_t length = length_up_to(text, base, hosts[HOST].take_from[AT_mp_read_radix]);
    if (TAKE(mp_read_radix, length, bm_tommath_read, a, text, base))
        return MP_OKAY;
    return FORWARD(mp_read_radix)(a, text, base);
}
