#include "cli/bases.h"

#include <stdlib.h>

#include "bigmul/arith.h"

/* Frees the number's words, and gives it `count` words of zeros. */
static bool start_again(struct number *number, enum base base, size_t count)
{
    free(number->words);
    number->words = calloc(count, sizeof *number->words);
    number->count = number->capacity = count;
    number->base = base;
    number->padding = 0;
    return number->words != NULL;
}

static bigmul_status to_hexadecimal(bigmul_ctx *ctx, struct number *number)
{
    unsigned char *text = calloc(number->count, DECIMAL_WORD_DIGITS);
    if (text == NULL)
        return BIGMUL_ERR_MEMORY;
    for (size_t i = 0; i < number->count; i++)
        spell_word(text + i * DECIMAL_WORD_DIGITS, number->words[i], DECIMAL);
    const size_t length = number->count * DECIMAL_WORD_DIGITS - number->padding;
    bigmul_status status = BIGMUL_ERR_MEMORY;
    if (start_again(number, HEXADECIMAL, bigmul_text_limbs(length, 10))) {
        status = bigmul_from_text(ctx, number->words, number->count, (char *)text, length, 10);
        reverse_words(number);
    }
    free(text);
    return status;
}

/* Makes a hexadecimal number's words the limbs of its value. */
static void make_limbs(struct number *number)
{
    const unsigned shift = 4 * number->padding;
    reverse_words(number);
    for (size_t i = 0; shift != 0 && i < number->count; i++) {
        const uint64_t above = i + 1 < number->count ? number->words[i + 1] : 0;
        number->words[i] = number->words[i] >> shift | above << (64 - shift);
    }
}

static bool take_decimal_digits(struct number *number, const char *text, size_t length)
{
    if (!start_again(number, DECIMAL, (length - 1) / DECIMAL_WORD_DIGITS + 1))
        return false;
    for (size_t i = 0, at = 0; i < number->count; i++) {
        uint64_t word = 0;
        for (size_t j = 0; j < DECIMAL_WORD_DIGITS; j++, at++)
            word = 10 * word + (at < length ? (uint64_t)(text[at] - '0') : 0);
        number->words[i] = word;
    }
    number->padding = (unsigned)(number->count * DECIMAL_WORD_DIGITS - length);
    return true;
}

static bigmul_status to_decimal(bigmul_ctx *ctx, struct number *number)
{
    const size_t size = bigmul_text_size(number->count, 10);
    char *text = malloc(size);
    if (text == NULL)
        return BIGMUL_ERR_MEMORY;
    make_limbs(number);
    size_t length = 0;
    bigmul_status status =
        bigmul_to_text(ctx, text, size, &length, number->words, number->count, 10);
    if (status == BIGMUL_OK && !take_decimal_digits(number, text, length))
        status = BIGMUL_ERR_MEMORY;
    free(text);
    return status;
}

bigmul_status change_base(bigmul_ctx *ctx, struct number *number, enum base base)
{
    if (number->base == base)
        return BIGMUL_OK;
    return base == DECIMAL ? to_decimal(ctx, number) : to_hexadecimal(ctx, number);
}
