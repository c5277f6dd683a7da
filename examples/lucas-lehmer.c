/* The Lucas-Lehmer test: from x = 4, repeat x = x^2 - 2 modulo 2^p - 1. For an odd prime p, the
 * number 2^p - 1 is prime exactly when x is 0 after p - 2 steps.
 *
 *     lucas-lehmer P          says whether 2^P - 1 is prime
 *     lucas-lehmer P STEPS    prints two residues of x after that many steps
 */
#include <bigmul.h>

#include <errno.h>
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

/* A number of n limbs modulo 2^p - 1, where p = 64 (n - 1) + shift and 0 < shift < 64. */
struct residue {
    bigmul_limb *limbs;
    size_t n;
    unsigned shift;
};

static bigmul_limb top_mask(const struct residue *x)
{
    return ((bigmul_limb)1 << x->shift) - 1;
}

/* Moves what is above bit p to the bottom, since 2^p = 1. Once is enough after one addition. */
static void wrap_carry(const struct residue *x)
{
    bigmul_limb carry = x->limbs[x->n - 1] >> x->shift;
    x->limbs[x->n - 1] &= top_mask(x);
    for (size_t i = 0; carry != 0; i++) {
        x->limbs[i] += carry;
        carry = x->limbs[i] < carry;
    }
}

/* x = the low p bits of the square plus its high p bits. */
static void fold(const struct residue *x, const bigmul_limb *square)
{
    const bigmul_limb *high = square + x->n - 1;
    bigmul_limb carry = 0;
    for (size_t i = 0; i < x->n; i++) {
        const bigmul_limb low = i + 1 < x->n ? square[i] : square[i] & top_mask(x);
        const bigmul_limb sum = low + (high[i] >> x->shift | high[i + 1] << (64 - x->shift));
        x->limbs[i] = sum + carry;
        carry = (sum < low) | (x->limbs[i] < sum);
    }
    wrap_carry(x);
}

/* Leaves x below 2^p - 1. */
static void subtract_two(const struct residue *x)
{
    bigmul_limb borrow = 2;
    for (size_t i = 0; i < x->n && borrow != 0; i++) {
        const bigmul_limb before = x->limbs[i];
        x->limbs[i] -= borrow;
        borrow = before < borrow;
    }
    x->limbs[x->n - 1] &= top_mask(x);
    x->limbs[0] -= borrow;
}

static bigmul_status iterate(const struct residue *x, uint64_t steps)
{
    bigmul_ctx *ctx = bigmul_ctx_new(); /* keeps its workspace from square to square */
    bigmul_limb *square = calloc(2 * x->n, sizeof *square);
    bigmul_status status = ctx != NULL && square != NULL ? BIGMUL_OK : BIGMUL_ERR_MEMORY;
    x->limbs[0] = 4;
    for (uint64_t i = 0; i < steps && status == BIGMUL_OK; i++) {
        status = bigmul_ctx_sqr(ctx, square, x->limbs, x->n);
        fold(x, square);
        subtract_two(x);
    }
    free(square);
    bigmul_ctx_free(ctx);
    return status;
}

static bool is_zero(const struct residue *x)
{
    bigmul_limb any = 0;
    for (size_t i = 0; i < x->n; i++)
        any |= x->limbs[i];
    return any == 0;
}

/* x mod 2^36 - 1, in which 2^64 is 2^28. */
static uint64_t checksum(const struct residue *x)
{
    const uint64_t modulus = (UINT64_C(1) << 36) - 1;
    uint64_t sum = 0;
    for (size_t i = x->n; i-- > 0;)
        sum = ((sum << 28) % modulus + x->limbs[i] % modulus) % modulus;
    return sum;
}

static bool parse(const char *text, uint64_t *number)
{
    char *end = NULL;
    errno = 0;
    *number = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && *end == '\0' && errno == 0;
}

int main(int argc, char **argv)
{
    uint64_t p = 0, steps = 0;
    if (argc < 2 || argc > 3 || !parse(argv[1], &p) || (argc == 3 && !parse(argv[2], &steps)) ||
        p < 3 || p % 2 == 0 || p / 64 >= BIGMUL_MAX_LIMBS / 2) {
        (void)fputs("usage: lucas-lehmer P [STEPS], for an odd prime P\n", stderr);
        return 2;
    }
    const size_t n = (size_t)(p / 64) + 1;
    const struct residue x = {calloc(n, sizeof(bigmul_limb)), n, (unsigned)(p % 64)};
    const bigmul_status status =
        x.limbs != NULL ? iterate(&x, argc == 3 ? steps : p - 2) : BIGMUL_ERR_MEMORY;
    if (status != BIGMUL_OK)
        (void)fprintf(stderr, "lucas-lehmer: %s\n", bigmul_strerror(status));
    else if (argc == 3)
        printf("%016" PRIX64 " %" PRIu64 "\n", x.limbs[0], checksum(&x));
    else
        printf("2^%" PRIu64 " - 1 is %s\n", p, is_zero(&x) ? "prime" : "composite");
    free(x.limbs);
    return status != BIGMUL_OK;
}
