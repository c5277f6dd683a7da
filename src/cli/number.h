/* A number as the command holds it. */
#ifndef BM_CLI_NUMBER_H
#define BM_CLI_NUMBER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A digit of RAW is a byte. */
enum base { DECIMAL, HEXADECIMAL, RAW };

/* Words hold the digits in the order in which they were read, so text has its most significant word
 * first. The last word is filled up with `padding` zero digits. */
struct number {
    enum base base;
    bool negative;
    uint64_t *words; /* from malloc */
    size_t count, capacity;
    unsigned padding;
};

/* With 18 decimal digits, a word has 60 bits, and 2^30 products of words sum without being
 * cut up. */
enum {
    DECIMAL_WORD_DIGITS = 18,
    DECIMAL_WORD_BITS = 60,
};

#define DECIMAL_WORD UINT64_C(1000000000000000000)

static inline unsigned word_digits(enum base base)
{
    return base == DECIMAL ? DECIMAL_WORD_DIGITS : base == HEXADECIMAL ? 16 : 8;
}

static inline uint64_t words_for_bytes(uint64_t bytes)
{
    return bytes / sizeof(uint64_t) + (bytes % sizeof(uint64_t) != 0);
}

static inline void reverse_words(struct number *number)
{
    uint64_t *words = number->words;
    for (size_t i = 0, count = number->count; i < count / 2; i++) {
        const uint64_t word = words[i];
        words[i] = words[count - 1 - i];
        words[count - 1 - i] = word;
    }
}

/* Writes all word_digits(base) digits. */
static inline void spell_word(unsigned char *out, uint64_t word, enum base base)
{
    if (base == DECIMAL) {
        uint32_t high = (uint32_t)(word / 1000000000), low = (uint32_t)(word % 1000000000);
        for (size_t i = DECIMAL_WORD_DIGITS / 2; i-- > 0; high /= 10, low /= 10) {
            out[i] = (unsigned char)('0' + high % 10);
            out[i + DECIMAL_WORD_DIGITS / 2] = (unsigned char)('0' + low % 10);
        }
        return;
    }
    for (unsigned i = 0; i < word_digits(base); i++)
        out[i] = base == RAW ? (unsigned char)(word >> 8 * i)
                             : (unsigned char)"0123456789abcdef"[word >> (60 - 4 * i) & 15];
}

#endif
