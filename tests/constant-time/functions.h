/* One call of each function of <bigmul/sec.h>, for the checks of what they leave behind. Nothing
 * here calls the C library, which would bind its functions. */
#ifndef TESTS_CONSTANT_TIME_FUNCTIONS_H
#define TESTS_CONSTANT_TIME_FUNCTIONS_H

#include <stdbool.h>

#include "bigmul/sec.h"

enum sec_function {
    SEC_MUL,
    SEC_SQR,
    SEC_FROM_BYTES,
    SEC_TO_BYTES,
    SEC_ADD,
    SEC_SUB,
    SEC_SELECT,
    SEC_COMPARE,
    SEC_WIPE,
    SEC_INVERT,
    SEC_DIVREM,
    SEC_POWM,
    SEC_POWM_PAIR,
    SEC_POWM_FOUR,
    SEC_POWM_EIGHT,
    SEC_MONT_INIT, /* those that follow read what this writes */
    SEC_MONT_IN,
    SEC_MONT_OUT,
    SEC_MONT_MUL,
    SEC_MONT_SQR,
    SEC_MONT_ADD,
    SEC_MONT_SUB,
    SEC_MONT_FEW_SQUARES,
    SEC_MONT_MANY_SQUARES,
    SEC_MONT_POWM,
    SEC_MONT_POWM_PUBLIC,
    SEC_FUNCTIONS
};

enum { SEC_EXPONENT_BITS = 11, SEC_MANY_SQUARES = 32 };

/* Whether the function calls a kernel's product. */
static inline bool sec_multiplies(enum sec_function function)
{
    const bool is_linear = function >= SEC_FROM_BYTES && function <= SEC_WIPE;
    const bool is_modular_sum = function == SEC_MONT_ADD || function == SEC_MONT_SUB;
    return !is_linear && !is_modular_sum && function != SEC_INVERT;
}

struct sec_arguments {
    size_t n, limbs;
    const bigmul_limb *secret; /* 2 n limbs, all odd */
    bigmul_limb *r;            /* 2 n limbs */
    bigmul_limb *mont, *scratch;
};

/* Several powers share the n limbs. Each has at least one, and all are odd. */
static inline size_t sec_share(size_t n, size_t count)
{
    return n >= count ? n / count : 1;
}

static inline bigmul_status call_many(const struct sec_arguments *x, size_t count)
{
    const bigmul_limb *a = x->secret, *b = a + x->n;
    return bigmul_sec_powm_many(x->r, b, b, SEC_EXPONENT_BITS, a, sec_share(x->n, count),
                                x->n >= count ? count : x->n, x->scratch, x->limbs);
}

/* Scratch for any of the calls. */
static inline size_t sec_scratch_limbs(size_t n)
{
    size_t most = bigmul_sec_divrem_scratch(2 * n - 1, n) + bigmul_sec_invert_scratch(n);
    for (size_t count = 1; count <= 8; count++) {
        const size_t limbs =
            bigmul_sec_powm_many_scratch(sec_share(n, count), SEC_EXPONENT_BITS, count);
        most = limbs > most ? limbs : most;
    }
    return most;
}

static inline bigmul_status call_with_mont(enum sec_function function,
                                           const struct sec_arguments *x)
{
    const size_t n = x->n, limbs = x->limbs;
    const bigmul_limb *a = x->secret, *b = a + n;
    switch (function) {
    case SEC_MONT_INIT:
        return bigmul_sec_mont_init(x->mont, a, n, x->scratch, limbs);
    case SEC_MONT_IN:
        return bigmul_sec_mont_in(x->r, b, x->mont, n, x->scratch, limbs);
    case SEC_MONT_OUT:
        return bigmul_sec_mont_out(x->r, b, x->mont, n, x->scratch, limbs);
    case SEC_MONT_MUL:
        return bigmul_sec_mont_mul(x->r, a, b, x->mont, n, x->scratch, limbs);
    case SEC_MONT_SQR:
        return bigmul_sec_mont_sqr(x->r, b, x->mont, n, x->scratch, limbs);
    case SEC_MONT_ADD:
        return bigmul_sec_mont_add(x->r, a, b, x->mont, n);
    case SEC_MONT_SUB:
        return bigmul_sec_mont_sub(x->r, a, b, x->mont, n);
    case SEC_MONT_FEW_SQUARES:
        return bigmul_sec_mont_sqr_times(x->r, b, 2, x->mont, n, x->scratch, limbs);
    case SEC_MONT_MANY_SQUARES: /* where kernels have a way of their own for them */
        return bigmul_sec_mont_sqr_times(x->r, b, n < 150 ? SEC_MANY_SQUARES : 1, x->mont, n,
                                         x->scratch, limbs);
    case SEC_MONT_POWM:
        return bigmul_sec_mont_powm(x->r, b, a, SEC_EXPONENT_BITS, x->mont, n, x->scratch, limbs);
    case SEC_MONT_POWM_PUBLIC:
        return bigmul_sec_mont_powm_public(x->r, b, 11, x->mont, n, x->scratch, limbs);
    default:
        return BIGMUL_ERR_ARGUMENT;
    }
}

static inline bigmul_status call_sec(enum sec_function function, const struct sec_arguments *x)
{
    const size_t n = x->n, limbs = x->limbs;
    const bigmul_limb *a = x->secret, *b = a + n;
    static int order;
    switch (function) {
    case SEC_MUL:
        return bigmul_sec_mul(x->r, a, n, b, n, x->scratch, limbs);
    case SEC_SQR:
        return bigmul_sec_sqr(x->r, a, n, x->scratch, limbs);
    case SEC_FROM_BYTES:
        return bigmul_sec_from_bytes(x->r, n, (const uint8_t *)a, n * sizeof *a);
    case SEC_TO_BYTES:
        return bigmul_sec_to_bytes((uint8_t *)x->r, n * sizeof *a, a, n);
    case SEC_ADD:
        return bigmul_sec_add(x->r, x->r + n, a, n, b, n);
    case SEC_SUB:
        return bigmul_sec_sub(x->r, x->r + n, a, n, b, n - 1);
    case SEC_SELECT:
        return bigmul_sec_select(x->r, a, b, n, a[0]);
    case SEC_COMPARE:
        return bigmul_sec_compare(&order, a, b, n);
    case SEC_WIPE:
        bigmul_sec_wipe(x->r, n * sizeof *a);
        return BIGMUL_OK;
    case SEC_INVERT:
        return bigmul_sec_invert(x->r, x->r + n, b, a, n, x->scratch, limbs);
    case SEC_DIVREM:
        return bigmul_sec_divrem(x->r, x->r + n, a, 2 * n - 1, b, n, x->scratch, limbs);
    case SEC_POWM:
        return bigmul_sec_powm(x->r, b, b, SEC_EXPONENT_BITS, a, n, x->scratch, limbs);
    case SEC_POWM_PAIR:
        return call_many(x, 2);
    case SEC_POWM_FOUR:
        return call_many(x, 4);
    case SEC_POWM_EIGHT:
        return call_many(x, 8);
    default:
        return call_with_mont(function, x);
    }
}

#endif
