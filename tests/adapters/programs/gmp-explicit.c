/* bigmul_mpz_mul agrees with the definition for every sign and every kind of aliasing. */
#include <bigmul/gmp.h>

/* x[r] = x[a] x[b], where x[i] = +-(2^bits - 1 - i) or 0. Checked by exact division. */
static int is_right(unsigned long bits, int signs, int r, int a, int b)
{
    mpz_t x[3], left, right;
    for (int i = 0; i < 3; i++, signs /= 3) {
        mpz_init(x[i]);
        mpz_setbit(x[i], bits);
        mpz_sub_ui(x[i], x[i], 1 + (unsigned long)i);
        mpz_mul_si(x[i], x[i], signs % 3 - 1);
    }
    mpz_init_set(left, x[a]);
    mpz_init_set(right, x[b]);
    int good = bigmul_mpz_mul(NULL, x[r], x[a], x[b]) == BIGMUL_OK;
    good &= mpz_sgn(x[r]) == mpz_sgn(left) * mpz_sgn(right);
    if (mpz_sgn(x[r]) != 0) {
        mpz_tdiv_qr(x[r], left, x[r], left);
        good &= mpz_sgn(left) == 0 && mpz_cmp(x[r], right) == 0;
    }
    mpz_clears(x[0], x[1], x[2], left, right, NULL);
    return good;
}

static int failure_keeps_the_value(void)
{
    mpz_t x;
    mpz_init(x);
    mpz_setbit(x, 1000000);
    bigmul_ctx *ctx = bigmul_ctx_new();
    const int good = bigmul_ctx_set_memory_limit(ctx, 1) == BIGMUL_OK &&
                     bigmul_mpz_mul(ctx, x, x, x) == BIGMUL_ERR_MEMORY &&
                     mpz_scan1(x, 0) == 1000000 &&
                     bigmul_mpz_mul(ctx, x, NULL, x) == BIGMUL_ERR_ARGUMENT;
    bigmul_ctx_free(ctx);
    mpz_clear(x);
    return good;
}

int main(void)
{
    int good = failure_keeps_the_value();
    for (unsigned long bits = 3; bits < 40000; bits *= 5) {
        for (int i = 0; i < 27 * 27; i++)
            good &= is_right(bits, i / 27, i % 3, i / 3 % 3, i / 9 % 3);
    }
    return !good;
}
