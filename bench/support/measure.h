/* Timing on a noisy machine: contenders take turns, and each keeps its best. */
#ifndef BENCH_SUPPORT_MEASURE_H
#define BENCH_SUPPORT_MEASURE_H

#include <stddef.h>

enum { MAX_CONTENDERS = 8 };

struct contender {
    void (*run)(void *argument, size_t repeats); /* null if absent */
    void *argument;
    double seconds; /* the result: for one repeat, or NAN */
};

double seconds_now(void);

/* Takes about `budget` seconds for each contender, and at least three turns. */
void race(struct contender *contenders, size_t count, double budget);

#endif
