/* Operands and room for the results of a division, a root or a conversion. */
#ifndef BENCH_SUPPORT_OPERANDS_H
#define BENCH_SUPPORT_OPERANDS_H

#include "support/oracles.h"

enum operation { DIVREM, QUOTIENT, REMAINDER, SQRTREM, TO_TEXT, FROM_TEXT };

/* A division has a quotient of about qn limbs and a divisor of n. A root has n limbs, as has the
 * number of a conversion. All are random. */
struct operands {
    enum operation operation;
    uint64_t *a, *d, *q, *r;
    size_t an, n;
    char *text; /* a in decimal, for a conversion */
    size_t length;
};

struct operands new_operands(enum operation operation, size_t qn, size_t n);
void free_operands(struct operands *x);

#endif
