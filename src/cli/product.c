#include "cli/product.h"

#include <stdlib.h>

#include "bigmul/poly.h"

/* Divides x[0 .. 3) by 10^18, as twice by 10^9, and returns the remainder. Steps of 32 bits need no
 * wide division. */
static uint64_t take_decimal_word(bigmul_limb x[BIGMUL_POLY_WIDE_LIMBS])
{
    const uint64_t billion = 1000000000;
    uint64_t remainders[2] = {0};
    for (size_t i = BIGMUL_POLY_WIDE_LIMBS; i-- > 0;) {
        for (size_t pass = 0; pass < 2; pass++) {
            const uint64_t high = remainders[pass] << 32 | x[i] >> 32;
            const uint64_t low = high % billion << 32 | (uint32_t)x[i];
            x[i] = high / billion << 32 | low / billion;
            remainders[pass] = low % billion;
        }
    }
    return remainders[1] * billion + remainders[0];
}

/* Decimal words are convolved as they are, the most significant first, and carried in decimal. A
 * coefficient is below 10^54, so it has three words; what it leaves for the next two is
 * in `owed`. */
static bigmul_status multiply_decimal(bigmul_ctx *ctx, uint64_t *words, const struct number *a,
                                      const struct number *b)
{
    const size_t count = a->count + b->count - 1;
    bigmul_limb *wide = calloc(count, BIGMUL_POLY_WIDE_LIMBS * sizeof *wide);
    const bigmul_status status =
        wide != NULL
            ? bigmul_poly_mul(ctx, wide, a->words, a->count, b->words, b->count, DECIMAL_WORD_BITS)
            : BIGMUL_ERR_MEMORY;
    uint64_t owed[2] = {0};
    for (size_t i = count; status == BIGMUL_OK && i-- > 0;) {
        bigmul_limb *x = wide + BIGMUL_POLY_WIDE_LIMBS * i;
        const uint64_t sum = take_decimal_word(x) + owed[0];
        words[i + 1] = sum % DECIMAL_WORD;
        owed[0] = take_decimal_word(x) + owed[1] + sum / DECIMAL_WORD;
        owed[1] = x[0];
    }
    words[0] = owed[0];
    free(wide);
    return status;
}

/* The operands' padding carries over as the product's. */
bigmul_status multiply_numbers(bigmul_ctx *ctx, struct number *product, struct number *a,
                               struct number *b)
{
    const size_t count = a->count + b->count;
    *product =
        (struct number){a->base, a->negative != b->negative, calloc(count, sizeof(uint64_t)), count,
                        count,   a->padding + b->padding};
    if (product->words == NULL)
        return BIGMUL_ERR_MEMORY;
    if (a->base == DECIMAL)
        return multiply_decimal(ctx, product->words, a, b);
    if (a->base == HEXADECIMAL) {
        reverse_words(a);
        reverse_words(b);
    }
    const bigmul_status status =
        bigmul_ctx_mul(ctx, product->words, a->words, a->count, b->words, b->count);
    if (a->base == HEXADECIMAL)
        reverse_words(product);
    return status;
}
