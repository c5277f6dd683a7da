/* The entries for one host. common/entries.h includes this once for each HOST. */

ENTRY_LINKAGE mp_limb_t ENTRY(mpn_mul)(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                       mp_size_t bn)
{
    return IS_SMALL(mpn_mul, bn) ? FORWARD(mpn_mul)(r, a, an, b, bn)
                                 : try_mpn_mul(r, a, an, b, bn, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpn_mul_n)(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n)
{
    if (IS_SMALL(mpn_mul_n, n))
        FORWARD(mpn_mul_n)(r, a, b, n);
    else
        try_mpn_mul_n(r, a, b, n, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpn_sqr)(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    if (IS_SMALL(mpn_sqr, n))
        FORWARD(mpn_sqr)(r, a, n);
    else
        try_mpn_sqr(r, a, n, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpn_mulmod_bnm1)(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                          mp_srcptr b, mp_size_t bn, mp_ptr scratch)
{
    if (IS_SMALL(mpn_mulmod_bnm1, bn))
        FORWARD(mpn_mulmod_bnm1)(r, rn, a, an, b, bn, scratch);
    else
        try_mpn_mulmod_bnm1(r, rn, a, an, b, bn, scratch, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpn_sqrmod_bnm1)(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                          mp_ptr scratch)
{
    if (IS_SMALL(mpn_sqrmod_bnm1, an))
        FORWARD(mpn_sqrmod_bnm1)(r, rn, a, an, scratch);
    else
        try_mpn_sqrmod_bnm1(r, rn, a, an, scratch, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpn_tdiv_qr)(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a,
                                      mp_size_t an, mp_srcptr d, mp_size_t dn)
{
    if (IS_SMALL(mpn_tdiv_qr, division_size(an, dn)))
        FORWARD(mpn_tdiv_qr)(q, r, fraction_limbs, a, an, d, dn);
    else
        try_mpn_tdiv_qr(q, r, fraction_limbs, a, an, d, dn, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpn_div_q)(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                                    mp_ptr scratch)
{
    if (IS_SMALL(mpn_div_q, division_size(an, dn)))
        FORWARD(mpn_div_q)(q, a, an, d, dn, scratch);
    else
        try_mpn_div_q(q, a, an, d, dn, scratch, &hosts[HOST]);
}

ENTRY_LINKAGE mp_size_t ENTRY(mpn_sqrtrem)(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an)
{
    return IS_SMALL(mpn_sqrtrem, an) ? FORWARD(mpn_sqrtrem)(root, r, a, an)
                                     : try_mpn_sqrtrem(root, r, a, an, &hosts[HOST]);
}

ENTRY_LINKAGE mp_size_t ENTRY(mpn_gcd)(mp_ptr g, mp_ptr a, mp_size_t an, mp_ptr b, mp_size_t bn)
{
    return IS_SMALL(mpn_gcd, bn) ? FORWARD(mpn_gcd)(g, a, an, b, bn)
                                 : try_mpn_gcd(g, a, an, b, bn, &hosts[HOST]);
}

ENTRY_LINKAGE mp_size_t ENTRY(mpn_gcdext)(mp_ptr g, mp_ptr s, mp_size_t *sn, mp_ptr a, mp_size_t an,
                                          mp_ptr b, mp_size_t bn)
{
    return IS_SMALL(mpn_gcdext, bn) ? FORWARD(mpn_gcdext)(g, s, sn, a, an, b, bn)
                                    : try_mpn_gcdext(g, s, sn, a, an, b, bn, &hosts[HOST]);
}

ENTRY_LINKAGE size_t ENTRY(mpn_get_str)(unsigned char *digits, int base, mp_ptr a, mp_size_t an)
{
    return IS_SMALL(mpn_get_str, an) ? FORWARD(mpn_get_str)(digits, base, a, an)
                                     : try_mpn_get_str(digits, base, a, an, &hosts[HOST]);
}

ENTRY_LINKAGE mp_size_t ENTRY(mpn_set_str)(mp_ptr r, const unsigned char *digits, size_t length,
                                           int base)
{
    return IS_SMALL(mpn_set_str, length) ? FORWARD(mpn_set_str)(r, digits, length, base)
                                         : try_mpn_set_str(r, digits, length, base, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpz_powm)(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                   mpz_srcptr modulus)
{
    if (IS_SMALL(mpz_powm, length_of(modulus)) || is_small_power_of_2(base, exponent))
        FORWARD(mpz_powm)(r, base, exponent, modulus);
    else
        try_mpz_powm(r, base, exponent, modulus, &hosts[HOST]);
}

ENTRY_LINKAGE void ENTRY(mpz_powm_sec)(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                       mpz_srcptr modulus)
{
    if (IS_SMALL(mpz_powm_sec, length_of(modulus)))
        FORWARD(mpz_powm_sec)(r, base, exponent, modulus);
    else
        try_mpz_powm_sec(r, base, exponent, modulus, &hosts[HOST]);
}
