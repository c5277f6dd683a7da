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

#endif
