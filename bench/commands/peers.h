/* One product in each library. */
#ifndef BENCH_COMMANDS_PEERS_H
#define BENCH_COMMANDS_PEERS_H

#include <stdbool.h>

#include "../support/measure.h"
#include "support/oracles.h"

enum peer { BIGMUL, GMP, FLINT, TOMMATH, PEERS };

/* Random operands with an >= bn. A square has b = a. */
struct problem {
    uint64_t *a, *b, *r;
    size_t an, bn;
    bool for_tommath; /* it is left out where it would take minutes */
    mp_int tommath_a, tommath_b, tommath_r;
};

struct problem new_problem(size_t an, size_t bn, bool square);
void free_problem(struct problem *problem);

/* With a null `run` if that peer is absent. */
struct contender contender_for(enum peer peer, struct problem *problem);

/* Ends the program unless problem->r is GMP's product. Then spoils it. */
void require_product(const struct problem *problem);

/* Ends the program unless all peers give the same product. */
void require_agreement(struct problem *problem);

void print_versions(void);

#endif
