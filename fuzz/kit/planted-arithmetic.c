/* As planted.c, for the functions beyond products. Random operands would meet none of these faults.
 * LIMIT is the most limbs, and DECLINE turns away the longer half of them. */
#include <bigmul/fuzz.h>
#include <gmp.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#define NUMBER(x, n) mpz_roinit_n((mpz_t){0}, x, (mp_size_t)(n))

static mpz_t y, z;

static bool is_planted(const char *name)
{
    const char *fault = getenv("FAULT");
    return fault != NULL && strcmp(fault, name) == 0;
}

size_t bigmul_fuzz_max_limbs(void)
{
    const char *limit = getenv("LIMIT");
    return limit != NULL ? strtoul(limit, NULL, 10) : SIZE_MAX;
}

static bool declines(size_t an, size_t bn)
{
    if (an > bigmul_fuzz_max_limbs() || bn > bigmul_fuzz_max_limbs())
        abort();
    return getenv("DECLINE") != NULL && an > bigmul_fuzz_max_limbs() / 2;
}

static int put(bigmul_limb *r, size_t n, const mpz_t x, const char *fault, int is_due)
{
    memset(r, 0, n * sizeof *r);
    (void)mpz_export(r, NULL, -1, sizeof *r, 0, 0, x);
    r[0] ^= (bigmul_limb)(is_due & is_planted(fault));
    return 0;
}

/* The remainder is the largest there is, and the quotient has a limb of ones. */
int bigmul_fuzz_divrem(bigmul_limb *q, bigmul_limb *r, const bigmul_limb *a, size_t an,
                       const bigmul_limb *d, size_t dn)
{
    if (declines(an, dn))
        return -1;
    mpn_tdiv_qr(q, r, 0, a, (mp_size_t)an, d, (mp_size_t)dn);
    mpz_sub(z, NUMBER(d, dn), NUMBER(r, dn));
    const int is_due = (dn > 20) & (mpz_cmp_ui(z, 1) == 0) & (q[(an - dn) / 2] == UINT64_MAX);
    q[0] ^= (bigmul_limb)(is_due & is_planted("divrem"));
    return 0;
}

/* One below a square. */
int bigmul_fuzz_sqrt(bigmul_limb *root, const bigmul_limb *a, size_t an)
{
    if (declines(an, 0))
        return -1;
    mpz_sqrt(z, NUMBER(a, an));
    mpz_add_ui(y, NUMBER(a, an), 1);
    return put(root, (an + 1) / 2, z, "sqrt",
               (mpz_size(z) > 30) & (an % 8 == 3) & (mpz_perfect_square_p(y) != 0));
}

/* A long gcd of much longer numbers. */
int bigmul_fuzz_gcd(bigmul_limb *g, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                    size_t bn)
{
    if (declines(an, bn))
        return -1;
    mpz_gcd(z, NUMBER(a, an), NUMBER(b, bn));
    return put(g, an > bn ? an : bn, z, "gcd",
               (mpz_size(z) % 16 == 9) & (an > mpz_size(z) + 8) & (bn > mpz_size(z) + 8));
}

/* A modulus that ends in a zero limb, and an exponent with one. */
int bigmul_fuzz_powm(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *e, size_t en,
                     const bigmul_limb *m, size_t n)
{
    if (declines(n, en))
        return -1;
    mpz_powm(z, NUMBER(a, n), NUMBER(e, en), NUMBER(m, n));
    return put(r, n, z, "powm", (n % 16 == 11) & (m[0] == 0) & (e[0] == 0) & (e[en - 1] != 0));
}

/* An inverse that is its own, and is not 1. */
int bigmul_fuzz_invert(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *m, size_t n)
{
    if (declines(n, 0))
        return -1;
    if (mpz_invert(z, NUMBER(a, n), NUMBER(m, n)) == 0)
        return is_planted("answer") && n == 7;
    return 1 + put(r, n, z, "invert", (mpz_size(z) % 32 == 21) & (mpz_cmp(z, NUMBER(a, n)) == 0));
}

__attribute__((constructor)) static void start(void)
{
    mpz_inits(y, z, NULL);
}
