/* bigmul's text, and the forms that digits have in the hosts. */
#ifndef BM_ADAPTERS_DIGITS_H
#define BM_ADAPTERS_DIGITS_H

#include <stdbool.h>
#include <stddef.h>

static inline bool is_bigmul_base(int base)
{
    return base >= 2 && base <= 36;
}

/* The bytes that stand for the digits 0 and 10. */
struct alphabet {
    unsigned char zero, ten;
};

#define LOWER_CASE ((struct alphabet){'0', 'a'})
#define UPPER_CASE ((struct alphabet){'0', 'A'})
#define DIGIT_VALUES ((struct alphabet){0, 10})

static inline unsigned char respelled(unsigned char digit, struct alphabet to, struct alphabet from)
{
    return (unsigned char)(digit + (digit < from.ten ? to.zero - from.zero : to.ten - from.ten));
}

/* Copies digits from one alphabet into another. Compilers make vector code of a fixed block. */
static inline void respell(unsigned char *restrict out, struct alphabet to,
                           const unsigned char *restrict in, struct alphabet from, size_t length)
{
    enum { BLOCK = 16 };
    size_t at = 0;
    for (; length - at >= BLOCK; at += BLOCK) {
        for (size_t i = 0; i < BLOCK; i++)
            out[at + i] = respelled(in[at + i], to, from);
    }
    for (; at < length; at++)
        out[at] = respelled(in[at], to, from);
}

#endif
