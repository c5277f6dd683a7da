/* What is the same in every arithmetic whose residues are integers in words. The kernel's lanes.h
 * has to come first. */
#ifndef BM_KERNEL_GENERIC_ARITHMETIC_INTEGERS_H
#define BM_KERNEL_GENERIC_ARITHMETIC_INTEGERS_H

#include <stdint.h>

typedef words vec;

/* There is no floating-point state to set or restore. */
static inline uint64_t state_enter(void)
{
    return 0;
}

static inline void state_leave(uint64_t saved)
{
    (void)saved;
}

static inline vec vec_load(const uint64_t *x)
{
    return words_load(x);
}

static inline void vec_store(uint64_t *x, vec v)
{
    words_store(x, v);
}

static inline vec vec_broadcast(const uint64_t *x)
{
    return words_broadcast(*x);
}

static inline vec vec_zero(void)
{
    return words_broadcast(0);
}

static inline vec vec_from_residues(words w)
{
    return w;
}

static inline words words_from_vec(vec x)
{
    return x;
}

#endif
