/* A user of the kit: GMP, with the rare fault that the variable FAULT names, or with none. The
 * conditions are joined without branches, so that coverage cannot lead the way. */
#include <bigmul/fuzz.h>
#include <gmp.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

static bool is_planted(const char *name)
{
    const char *fault = getenv("FAULT");
    return fault != NULL && strcmp(fault, name) == 0;
}

static void multiply(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                     size_t bn)
{
    if (a == b)
        mpn_sqr(r, a, (mp_size_t)an);
    else
        (void)mpn_mul(r, a, (mp_size_t)an, b, (mp_size_t)bn);
}

/* Adds the products of b's two halves, and passes the carry up by only four limbs. Random operands
 * would need one more in one of 2^256 cases. */
static void lose_carry(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                       size_t bn)
{
    const size_t low = bn / 2, high = bn - low;
    bigmul_limb *upper = malloc((an + high) * sizeof *upper);
    (void)mpn_mul(r, a, (mp_size_t)an, b, (mp_size_t)low);
    (void)mpn_mul(upper, a, (mp_size_t)an, b + low, (mp_size_t)high);
    memcpy(r + an + low, upper + an, high * sizeof *r);
    const bigmul_limb carry = mpn_add_n(r + low, r + low, upper, (mp_size_t)an);
    (void)mpn_add_1(r + an + low, r + an + low, 4, carry);
    free(upper);
}

void bigmul_fuzz_product(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                         size_t bn)
{
    multiply(r, a, an, b, bn);
    if (is_planted("carry") && bn >= 40)
        lose_carry(r, a, an, b, bn);
    if (is_planted("shape"))
        r[an] ^= (bigmul_limb)((an % 8 == 5) & (bn % 8 == 3) & (bn > 1000));
    if (is_planted("square"))
        r[an] ^= (bigmul_limb)((a == b) & (an > 100) & (a[an / 2] == UINT64_MAX) & (a[0] == 1));
    if (is_planted("overrun"))
        r[an + bn] &= (bigmul_limb)((an == 2 * bn + 1) & (bn > 30)) - 1;
    if (is_planted("underrun"))
        r[-1] &= (bigmul_limb)(an == 17) - 1;
    if (is_planted("input")) /* NOLINTNEXTLINE(performance-no-int-to-ptr): it drops the const */
        ((bigmul_limb *)(uintptr_t)b)[bn - 1] |=
            (bigmul_limb)((a != b) & (bn % 32 == 7) & (b[0] == UINT64_MAX));
}

#ifdef WRONG_REFERENCE
/* Takes the place of the shared library's. */
bigmul_status bigmul(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                     size_t bn)
{
    (void)mpn_mul(r, a, (mp_size_t)an, b, (mp_size_t)bn);
    r[1] ^= 1;
    return BIGMUL_OK;
}
#endif
