/* Functions of libraries that are named at run time. */
#ifndef BENCH_COMMANDS_LIBRARIES_H
#define BENCH_COMMANDS_LIBRARIES_H

/* *function <- the address of `name`. Ends the program if there is none. Except on musl, the
 * library keeps its own symbols, so it may be another build of bigmul. */
void find_function(void *function, const char *path, const char *name);

/* What BIGMUL_BENCH_FLINT names, or null. FLINT's words must be limbs. */
const char *flint_path(void);

#endif
