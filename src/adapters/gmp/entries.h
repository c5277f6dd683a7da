/* The entries for one GMP, with the size by which each call is judged. common/entries.h includes
 * this once for each HOST. */

ENTRY_LINKAGE mp_limb_t ENTRY(mpn_mul)(mp_ptr r, mp_srcptr a, mp_size_t an, mp_srcptr b,
                                       mp_size_t bn)
{
    if (TAKE(mpn_mul, bn, bm_gmp_multiply, r, a, an, b, bn))
        return r[an + bn - 1];
    return FORWARD(mpn_mul)(r, a, an, b, bn);
}

ENTRY_LINKAGE void ENTRY(mpn_mul_n)(mp_ptr r, mp_srcptr a, mp_srcptr b, mp_size_t n)
{
    if (!TAKE(mpn_mul_n, n, bm_gmp_multiply, r, a, n, b, n))
        FORWARD(mpn_mul_n)(r, a, b, n);
}

ENTRY_LINKAGE void ENTRY(mpn_sqr)(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    if (!TAKE(mpn_sqr, n, bm_gmp_multiply, r, a, n, a, n))
        FORWARD(mpn_sqr)(r, a, n);
}

ENTRY_LINKAGE void ENTRY(mpn_mulmod_bnm1)(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                          mp_srcptr b, mp_size_t bn, mp_ptr scratch)
{
    if (!TAKE(mpn_mulmod_bnm1, bn, bm_gmp_multiply_round, r, rn, a, an, b, bn))
        FORWARD(mpn_mulmod_bnm1)(r, rn, a, an, b, bn, scratch);
}

ENTRY_LINKAGE void ENTRY(mpn_sqrmod_bnm1)(mp_ptr r, mp_size_t rn, mp_srcptr a, mp_size_t an,
                                          mp_ptr scratch)
{
    if (!TAKE(mpn_sqrmod_bnm1, an, bm_gmp_multiply_round, r, rn, a, an, a, an))
        FORWARD(mpn_sqrmod_bnm1)(r, rn, a, an, scratch);
}

ENTRY_LINKAGE void ENTRY(mpn_tdiv_qr)(mp_ptr q, mp_ptr r, mp_size_t fraction_limbs, mp_srcptr a,
                                      mp_size_t an, mp_srcptr d, mp_size_t dn)
{
    if (fraction_limbs != 0 ||
        !TAKE(mpn_tdiv_qr, division_size(an, dn), bm_gmp_divide, q, r, a, an, d, dn))
        FORWARD(mpn_tdiv_qr)(q, r, fraction_limbs, a, an, d, dn);
}

ENTRY_LINKAGE void ENTRY(mpn_div_q)(mp_ptr q, mp_srcptr a, mp_size_t an, mp_srcptr d, mp_size_t dn,
                                    mp_ptr scratch)
{
    if (!TAKE(mpn_div_q, division_size(an, dn), bm_gmp_divide, q, NULL, a, an, d, dn))
        FORWARD(mpn_div_q)(q, a, an, d, dn, scratch);
}

ENTRY_LINKAGE mp_size_t ENTRY(mpn_sqrtrem)(mp_ptr root, mp_ptr r, mp_srcptr a, mp_size_t an)
{
    const size_t result = TAKE(mpn_sqrtrem, an, bm_gmp_root, root, r, a, (size_t)an);
    return result != 0 ? (mp_size_t)result - 1 : FORWARD(mpn_sqrtrem)(root, r, a, an);
}

ENTRY_LINKAGE size_t ENTRY(mpn_get_str)(unsigned char *digits, int base, mp_ptr a, mp_size_t an)
{
    const size_t length = TAKE(mpn_get_str, an, bm_gmp_write, digits, base, a, (size_t)an);
    return length != 0 ? length : FORWARD(mpn_get_str)(digits, base, a, an);
}

ENTRY_LINKAGE mp_size_t ENTRY(mpn_set_str)(mp_ptr r, const unsigned char *digits, size_t length,
                                           int base)
{
    const size_t rn = TAKE(mpn_set_str, length, bm_gmp_read, r, digits, length, base);
    return rn != 0 ? (mp_size_t)rn : FORWARD(mpn_set_str)(r, digits, length, base);
}

ENTRY_LINKAGE void ENTRY(mpz_powm)(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                   mpz_srcptr modulus)
{
    if (is_small_power_of_2(base, exponent) ||
        !TAKE(mpz_powm, length_of(modulus), bm_gmp_power, r, base, exponent, modulus))
        FORWARD(mpz_powm)(r, base, exponent, modulus);
}

ENTRY_LINKAGE void ENTRY(mpz_powm_sec)(mpz_ptr r, mpz_srcptr base, mpz_srcptr exponent,
                                       mpz_srcptr modulus)
{
    if (!TAKE(mpz_powm_sec, length_of(modulus), bm_gmp_secret_power, r, base, exponent, modulus))
        FORWARD(mpz_powm_sec)(r, base, exponent, modulus);
}
