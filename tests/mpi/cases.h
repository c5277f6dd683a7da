/* A product that every rank knows in full, so that it can check its own slice. */
#ifndef TESTS_MPI_CASES_H
#define TESTS_MPI_CASES_H

#include "bigmul/mpi.h"
#include "support/numbers.h"
#include "support/setups.h"

extern size_t own_rank, ranks;

/* The same on all ranks, as long as they draw alike. */
extern uint64_t common_state;

enum slicing { EVEN, UNEVEN, ALL_ON_ONE, SLICINGS };

struct part {
    uint64_t *limbs; /* null if it is empty */
    size_t first, count;
};

struct example {
    uint64_t *expected;
    struct part r, a, b;
};

/* b may be a, for a square. r starts untouched. */
struct example example_of(const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                          enum slicing slicing);
struct example random_example(size_t an, size_t bn);
void example_free(struct example *example);

bigmul_status example_run(const struct example *example, bigmul_ctx *ctx);
bool example_is_right(const struct example *example);

/* A context that shares small products. The kernel and the threads differ from rank to rank. */
void setup_rank(struct setup *setup);

void test_products(void);
void test_errors(void);

#endif
