/* Residues in a kernel's own format, and a slow reference for what kernels do with them. */
#ifndef TESTS_RESIDUES_H
#define TESTS_RESIDUES_H

#include "suites.h"

static inline bool uses_doubles(const struct bm_kernel *kernel)
{
    return kernel->transform != kernel->integer->transform;
}

static inline uint64_t encode(const struct bm_kernel *kernel, int64_t value)
{
    const double real = (double)value;
    uint64_t word = (uint64_t)value;
    if (uses_doubles(kernel))
        memcpy(&word, &real, sizeof word);
    return word;
}

/* In [0, p). */
static inline uint64_t decode(const struct bm_kernel *kernel, unsigned prime, uint64_t word)
{
    const int64_t p = (int64_t)bm_prime(prime)->p;
    double real = 0;
    memcpy(&real, &word, sizeof real);
    const int64_t value = uses_doubles(kernel) ? (int64_t)real : (int64_t)word;
    return (uint64_t)((value % p + p) % p);
}

/* a b mod p for a and b in [0, p), through a rounded quotient: no code is shared with
 * the library. */
static inline uint64_t times(uint64_t a, uint64_t b, unsigned prime)
{
    const int64_t p = (int64_t)bm_prime(prime)->p;
    const uint64_t quotient = (uint64_t)((double)a * (double)b / (double)p);
    return (uint64_t)(((int64_t)(a * b - quotient * (uint64_t)p) % p + p) % p);
}

/* block[0 .. size) <- the polynomial c[0 .. n) modulo x^size - T[node]^2. */
static inline void reduce_directly(uint64_t *block, size_t size, size_t node, const uint64_t *c,
                                   size_t n, unsigned prime)
{
    const uint64_t p = bm_prime(prime)->p, w = bm_twiddle(prime, FORWARD, node);
    const uint64_t wrap = times(w, w, prime);
    REQUIRE(size != 0);
    memset(block, 0, size * sizeof *block);
    for (size_t i = n; i-- > 0;)
        block[i % size] = (times(block[i % size], wrap, prime) + c[i] % p) % p;
}

#endif
