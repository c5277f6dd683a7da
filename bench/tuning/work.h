/* The kinds of work that bench/tune times, by bigmul under a kernel of its choice or by GMP. */
#ifndef BENCH_TUNING_WORK_H
#define BENCH_TUNING_WORK_H

#include "kernel/dispatch.h"

enum work {
    MUL,
    SQR,
    UNBALANCED,
    SECRET_MUL,
    SECRET_SQR,
    SECRET_UNBALANCED,
    SECRET_POWER,
    SECRET_DIVIDE,
    RANGE,
    DIVIDE,
    LONG_DIVIDE,
    QUOTIENT,
    ROOT,
    WRITE,
    READ,
    GCD,
    POWER
};

enum { MOST_LIMBS = 1 << 21 };

/* The size is that of the shorter operand, the divisor or the whole number, in limbs; for READ, of
 * the text in digits. */
struct trial {
    struct bm_kernel kernel, for_secrets;
    enum work work;
    size_t size;
};

/* For struct contender. */
void run_bigmul(void *trial, size_t repeats);
void run_gmp(void *trial, size_t repeats);

#endif
