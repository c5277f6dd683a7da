/* The program behind bench/sweep. It runs with both adapters preloaded, beside a second copy of
 * each library whose calls, the inner ones too, never reach an adapter. */
#ifndef BENCH_SWEEP_H
#define BENCH_SWEEP_H

#include <stdbool.h>
#include <stddef.h>

#include "measure.h"

/* ALWAYS is bigmul whatever the size. It shows where a threshold belongs. */
enum way { HOST, ADAPTED, ALWAYS, WAYS };

/* Whether the command line asks for this function. */
bool sweep_wants(const char *function);

/* The symbol in the private copy `library` for HOST, and otherwise as a program would find it. */
void *sweep_symbol(void *library, enum way way, const char *symbol);

#define SWEEP_FUNCTION(library, way, name, symbol) \
    (__extension__(__typeof__(name) *) sweep_symbol(library, way, symbol))

/* Races one case, and prints its row. */
void sweep_case(const char *function, const char *kind, size_t first, size_t second,
                struct contender ways[WAYS]);

/* Calls `run` for products of many shapes, with an >= bn, up to an + bn of about 2 `longest`. */
void sweep_shapes(void (*run)(void *argument, size_t an, size_t bn), void *argument, size_t longest,
                  bool balanced);

void sweep_gmp_arithmetic(void *library);
void sweep_gmp(void *library); /* leaves GMP with other functions for memory */
void sweep_tommath(void *library);
void sweep_tommath_arithmetic(void *library);

#endif
