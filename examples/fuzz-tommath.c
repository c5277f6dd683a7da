/* Fuzzes libtommath's mp_mul and mp_sqr against bigmul. fuzz-tommath.yml builds and runs it. */
#include <bigmul/fuzz.h>
#include <stdlib.h>
#include <string.h>
#include <tommath.h>

static void check(mp_err error)
{
    if (error != MP_OKAY)
        abort();
}

/* mp_unpack and mp_pack would do, but take quadratic time. So these two copy the digits, each of
 * which lies in one limb or across two. */
static void from_limbs(mp_int *z, const bigmul_limb *x, size_t n)
{
    const size_t digits = (64 * n + MP_DIGIT_BIT - 1) / MP_DIGIT_BIT;
    check(mp_init_size(z, (int)digits));
    for (size_t i = 0; i < digits; i++) {
        const size_t at = i * MP_DIGIT_BIT / 64, shift = i * MP_DIGIT_BIT % 64;
        const bigmul_limb above = shift != 0 && at + 1 < n ? x[at + 1] << (64 - shift) : 0;
        z->dp[i] = (mp_digit)(x[at] >> shift | above) & MP_MASK;
    }
    z->used = (int)digits;
    mp_clamp(z);
}

static void to_limbs(bigmul_limb *x, size_t n, const mp_int *z)
{
    if ((size_t)mp_count_bits(z) > 64 * n)
        abort();
    memset(x, 0, n * sizeof *x);
    for (size_t i = 0; i < (size_t)z->used; i++) {
        const size_t at = i * MP_DIGIT_BIT / 64, shift = i * MP_DIGIT_BIT % 64;
        x[at] |= (bigmul_limb)z->dp[i] << shift;
        if (shift != 0 && at + 1 < n)
            x[at + 1] |= (bigmul_limb)z->dp[i] >> (64 - shift);
    }
}

void bigmul_fuzz_product(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                         size_t bn)
{
    mp_int x, y, product;
    from_limbs(&x, a, an);
    from_limbs(&y, b, bn);
    check(mp_init(&product));
    check(a == b ? mp_sqr(&x, &product) : mp_mul(&x, &y, &product));
    to_limbs(r, an + bn, &product);
    mp_clear_multi(&x, &y, &product, NULL);
}
