/* The program behind bench/sweep. It runs with both adapters preloaded, beside a second copy of
 * each library whose calls, the inner ones too, never reach an adapter. */
#ifndef BENCH_ADAPTERS_SWEEP_H
#define BENCH_ADAPTERS_SWEEP_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* One call of a library. With and without the adapter it works in the same memory, since the places
 * of its arrays alone can change its time. */
struct sweep_case {
    const char *name, *kind, *symbol;
    size_t first, second; /* sizes, to be printed */
    void *operands;
    void (*call)(void *function, void *operands);
    uint64_t (*take_result)(void *operands); /* gives a digest of it, and erases it */
};

#define AS(type, function) (__extension__(type *)(function))

/* Whether the command line asks for these cases. */
bool sweep_wants(const char *name, const char *kind);

/* The size after n in a series. The steps are finer where most thresholds lie. */
size_t sweep_next_size(size_t n);

/* Checks and times the case, against the private copy `library`. */
void sweep_run(void *library, const struct sweep_case *c);

/* A digest of the bytes, which are then zeroed. */
uint64_t sweep_take_bytes(void *memory, size_t bytes);

/* Where this program's call of the symbol goes, or null if it has none. */
void *sweep_entry(const char *symbol);

/* dlsym, unseen by the adapters, which would otherwise adopt the second copies. */
void *sweep_symbol(void *library, const char *symbol);

void sweep_gmp(void *library);
void sweep_tommath(void *library);

#endif
