/* A program that calls only libtommath, and prints digests of its results. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <tommath.h>

static uint64_t digest;

/* Also takes in the error, and the digits above the used ones, which must be zero. */
static void absorb(mp_err error, const mp_int *z)
{
    digest += (uint64_t)error + (uint64_t)z->sign + (uint64_t)z->used;
    for (int i = 0; error == MP_OKAY && i < z->alloc; i++) {
        if (i < z->used || z->dp[i] != 0)
            digest = (digest ^ digest >> 31 ^ z->dp[i]) * 0x9e3779b97f4a7c15;
    }
}

static void make(mp_int *z, int digits, int all_ones)
{
    mp_zero(z);
    if (mp_grow(z, digits) != MP_OKAY)
        exit(1);
    for (z->used = 0; z->used < digits; z->used++) {
        digest = digest * 6364136223846793005 + 1;
        z->dp[z->used] = all_ones ? MP_MASK : (mp_digit)(digest >> 4 | 1) & MP_MASK;
    }
}

static void absorb_text(const mp_int *a, int base, mp_int *back)
{
    int size = 0;
    size_t written = 0;
    absorb(mp_radix_size(a, base, &size), a);
    char *text = malloc((size_t)size);
    if (text == NULL || mp_to_radix(a, text, (size_t)size, &written, base) != MP_OKAY)
        exit(1);
    for (size_t i = 0; i < written; i++)
        digest = 31 * digest + (uint64_t)size + (unsigned char)text[i];
    absorb(mp_read_radix(back, text, base + 1), back);
    absorb(mp_read_radix(back, text, base - 1), back); /* mostly an error */
    free(text);
}

static void exercise(int digits, int all_ones)
{
    mp_int a, b, e, x, y;
    if (mp_init_multi(&a, &b, &e, &x, &y, NULL) != MP_OKAY)
        exit(1);
    make(&a, digits, all_ones);
    make(&b, digits / 3 * 2 + 1, all_ones);
    make(&x, 3 * digits, 1);
    absorb(mp_neg(&b, &b), &b);
    absorb(mp_mul(&a, &b, &x), &x);
    absorb(mp_sqr(&x, &x), &x);
    absorb(mp_mul(&x, &b, &x), &x);
    absorb(mp_mul(&b, &e, &y), &y); /* by zero */
    absorb(mp_expt_u32(&b, 5, &y), &y);
    if (digits < 300) {
        absorb(mp_div(&y, &a, &y, &e), &y);
        absorb(mp_div(&e, &b, NULL, &e), &e);
        mp_zero(&e);
        absorb(mp_div(&y, &e, &y, NULL), &y); /* by zero */
        absorb(mp_sqrt(&b, &y), &y);          /* of a negative number */
        absorb_text(&b, 10, &y);
        absorb_text(&a, 2 + digits % 62, &y);
        absorb(mp_exptmod(&x, &e, &a, &y), &y); /* to the power 0 */
        make(&e, digits < 40 ? digits : 1, all_ones);
        absorb(mp_abs(&x, &x), &x);
        absorb(mp_exptmod(&x, &e, &a, &y), &y);
        absorb(mp_exptmod(&a, &e, &a, &y), &y);
        absorb(mp_exptmod(&x, &e, &b, &y), &y); /* a negative modulus is an error */
        absorb(mp_mul_2(&a, &a), &a);
        absorb(mp_exptmod(&x, &e, &a, &x), &x); /* an even one */
        absorb(mp_sqrt(&x, &y), &y);
        absorb(mp_gcd(&b, &a, &y), &y);
        absorb(mp_invmod(&e, &a, &y), &y);
        absorb(mp_invmod(&b, &a, &y), &y); /* of a negative number */
    }
    mp_clear_multi(&a, &b, &e, &x, &y, NULL);
    printf("%d: %016llx\n", digits, (unsigned long long)digest);
}

int main(void)
{
    for (int digits = 1; digits < 9000; digits += digits / 5 + 1) {
        exercise(digits, 0);
        exercise(digits, 1);
    }
    exercise(256, 0);
    return 0;
}
