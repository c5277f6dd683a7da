/* Prints pi to a number of decimal places, by the method of Gauss and Legendre:
 *
 *   a = 1, b = sqrt(1/2), t = 1/4; then for k = 0, 1, ...
 *   (a, b, t) <- ((a + b) / 2, sqrt(a b), t - 2^k ((a - b) / 2)^2).
 *
 * Then pi is nearly ((a + b) / 2)^2 / t, and each step doubles the good digits. Numbers are
 * fixed-point: n limbs, all but one after the point.
 */
#include <errno.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <bigmul/arith.h>

/* Step k loses k bits to rounding, and there are fewer than 40. */
enum { GUARD_LIMBS = 2 };

static void require(bigmul_status status)
{
    if (status != BIGMUL_OK) {
        (void)fprintf(stderr, "pi: %s\n", bigmul_strerror(status));
        exit(1);
    }
}

static void *new_zeros(size_t count, size_t size)
{
    void *memory = calloc(count, size);
    require(memory != NULL ? BIGMUL_OK : BIGMUL_ERR_MEMORY);
    return memory;
}

/* r = a - b, where a >= b. r may be a or b. */
static void subtract(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *b, size_t n)
{
    bool borrow = false;
    for (size_t i = 0; i < n; i++) {
        const bigmul_limb difference = a[i] - b[i] - borrow;
        borrow = a[i] < b[i] || (a[i] == b[i] && borrow);
        r[i] = difference;
    }
}

/* r[0 .. n) = a[0 .. n] / 2^bits, where 0 < bits <= 64. r may be a. */
static void shift_down(bigmul_limb *r, const bigmul_limb *a, size_t n, unsigned bits)
{
    for (size_t i = 0; i < n; i++)
        r[i] = a[i] >> 1 >> (bits - 1) | a[i + 1] << (64 - bits);
}

/* (a, gap) = ((a + b) / 2, (a - b) / 2), where 0 <= a - b < 1. */
static void average(bigmul_limb *a, bigmul_limb *gap, const bigmul_limb *b, size_t n)
{
    subtract(gap, a, b, n);
    shift_down(gap, gap, n - 1, 1);
    subtract(a, a, gap, n);
}

/* pi[0 .. n) = pi. It has room for n + 2 limbs. */
static void find_pi(bigmul_ctx *ctx, bigmul_limb *pi, size_t n)
{
    bigmul_limb *a = new_zeros(6 * n, sizeof *a), *b = a + n, *t = b + n, *gap = t + n;
    bigmul_limb *product = gap + n;
    a[n - 1] = 1;
    t[n - 2] = UINT64_C(1) << 62;
    product[2 * n - 3] = UINT64_C(1) << 63;
    require(bigmul_sqrtrem(ctx, b, NULL, product, 2 * n));

    /* After k steps, more than 8 2^k bits are good. */
    for (unsigned k = 0; (UINT64_C(1) << k) < UINT64_C(8) * n; k++) {
        require(bigmul_ctx_mul(ctx, product, a, n, b, n));
        average(a, gap, b, n);
        require(bigmul_sqrtrem(ctx, b, NULL, product, 2 * n));
        require(bigmul_ctx_sqr(ctx, product, gap, n));
        shift_down(gap, product + n - 2, n, 64 - k);
        subtract(t, t, gap, n);
    }
    average(a, gap, b, n);
    require(bigmul_ctx_sqr(ctx, product, a, n));
    require(bigmul_divrem(ctx, pi, NULL, product, 2 * n, t, n - 1));
    free(a);
}

static void print_pi(bigmul_ctx *ctx, size_t places)
{
    const size_t tens = bigmul_text_limbs(places + 1, 10), n = tens + GUARD_LIMBS + 1;
    require(tens < BIGMUL_MAX_LIMBS / 4 ? BIGMUL_OK : BIGMUL_ERR_TOO_LARGE);
    bigmul_limb *pi = new_zeros(2 * (n + tens) + 2, sizeof *pi), *power = pi + n + 2;
    bigmul_limb *scaled = power + tens;
    find_pi(ctx, pi, n);

    /* The integer part of pi 10^places. */
    char *text = new_zeros(places + 2, 1);
    size_t length = 0;
    memset(text, '0', places + 1);
    text[0] = '1';
    require(bigmul_from_text(ctx, power, tens, text, places + 1, 10));
    require(bigmul_ctx_mul(ctx, scaled, pi, n, power, tens));
    require(bigmul_to_text(ctx, text, places + 2, &length, scaled + n - 1, tens + 1, 10));
    printf("%c.%s\n", text[0], text + 1);
    free(text);
    free(pi);
}

int main(int argc, char **argv)
{
    char *end = NULL;
    errno = 0;
    const size_t places = argc == 2 && *argv[1] >= '1' ? strtoul(argv[1], &end, 10) : 0;
    if (places == 0 || *end != '\0' || errno != 0 || places > SIZE_MAX / 2) {
        (void)fputs("usage: pi PLACES\n", stderr);
        return 2;
    }
    bigmul_ctx *ctx = bigmul_ctx_new(); /* which keeps one workspace for all the calls */
    print_pi(ctx, places);
    bigmul_ctx_free(ctx);
    return fflush(stdout) != 0 || ferror(stdout);
}
