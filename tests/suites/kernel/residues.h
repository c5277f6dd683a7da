/* Residues in a kernel's own format, and a slow reference for what kernels do with them. */
#ifndef TESTS_SUITES_KERNEL_RESIDUES_H
#define TESTS_SUITES_KERNEL_RESIDUES_H

#include "kernel/avx512ifma/ntt/bounds.h"
#include "kernel/generic/arithmetic/double_bounds.h"
#include "kernel/portable/bounds.h"
#include "suites/suites.h"

/* One prime on one kernel. */
struct field {
    const struct bm_transform *transform;
    const struct bm_tables *tables;
    const struct bounds *bounds;
    uint64_t p;
};

static inline struct field field_of(const struct bm_kernel *kernel, const struct bm_tables *tables)
{
    const struct bm_transform *t = kernel->transform;
    const struct bounds *bounds = t != kernel->for_secrets->transform ? &double_bounds
                                  : t->row_size == IFMA_ROW_SIZE      ? &ifma_bounds
                                                                      : &portable_bounds;
    return (struct field){t, tables, bounds, tables->prime->modular.p};
}

/* With IFMA the top 12 bits are to be ignored, so they get rubbish. */
static inline uint64_t encode(const struct field *f, int64_t value)
{
    const double real = (double)value;
    uint64_t word = (uint64_t)value;
    if (f->bounds == &double_bounds)
        memcpy(&word, &real, sizeof word);
    return f->bounds == &ifma_bounds ? word | next_random(&seed) << 52 : word;
}

/* In [0, p). */
static inline uint64_t decode(const struct field *f, uint64_t word)
{
    const int64_t p = (int64_t)f->p;
    double real = 0;
    memcpy(&real, &word, sizeof real);
    const int64_t value = f->bounds == &double_bounds ? (int64_t)real
                          : f->bounds == &ifma_bounds ? (int64_t)(word << 12 >> 12)
                                                      : (int64_t)word;
    return (uint64_t)((value % p + p) % p);
}

/* a b mod p for a and b in [0, p), through a rounded quotient: no code is shared with
 * the library. */
static inline uint64_t times(const struct field *f, uint64_t a, uint64_t b)
{
    const int64_t p = (int64_t)f->p;
    const uint64_t quotient = (uint64_t)((double)a * (double)b / (double)p);
    return (uint64_t)(((int64_t)(a * b - quotient * f->p) % p + p) % p);
}

static inline uint64_t twiddle_in(const struct field *f, enum bm_direction direction, size_t node)
{
    return bm_twiddle(f->tables->prime, direction, node, 1);
}

/* block[0 .. size) <- the polynomial c[0 .. n) modulo x^size - T[node]^2. */
static inline void reduce_directly(const struct field *f, uint64_t *block, size_t size, size_t node,
                                   const uint64_t *c, size_t n)
{
    const uint64_t w = twiddle_in(f, FORWARD, node), wrap = times(f, w, w);
    REQUIRE(size != 0);
    memset(block, 0, size * sizeof *block);
    for (size_t i = n; i-- > 0;)
        block[i % size] = (times(f, block[i % size], wrap) + c[i] % f->p) % f->p;
}

#endif
