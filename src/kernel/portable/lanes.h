/* One lane of plain C. */
#ifndef BM_KERNEL_PORTABLE_LANES_H
#define BM_KERNEL_PORTABLE_LANES_H

#include <string.h>

#include "base/limb.h"

enum { LANES = 1 };

typedef uint64_t words;

static inline words words_load(const void *memory)
{
    words x = 0;
    memcpy(&x, memory, sizeof x);
    return x;
}

static inline void words_store(uint64_t *memory, words x)
{
    *memory = x;
}

static inline words words_broadcast(uint64_t x)
{
    return x;
}

static inline words words_and(words x, words y)
{
    return x & y;
}

static inline words words_xor(words x, words y)
{
    return x ^ y;
}

static inline words words_left(words x, unsigned count)
{
    return x << count;
}

static inline words words_right(words x, unsigned count)
{
    return x >> count;
}

static inline words words_rotate(words x)
{
    return x;
}

/* A single lane can only move by 0. */
static inline words vec_shift_up(words x, words below, unsigned lanes)
{
    return lanes == 0 ? x : below;
}

/* The 128 bits high:low, shifted right by 1 to 63 and masked. */
static inline words words_field(words low, words high, words shift, words mask)
{
    return (low >> shift | high << (64 - shift)) & mask;
}

static inline words words_add_carrying(words x, words y, limb *carry)
{
    return limb_add(x, y, carry);
}

#endif
