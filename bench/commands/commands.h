/* The commands of the benchmark program. */
#ifndef BENCH_COMMANDS_COMMANDS_H
#define BENCH_COMMANDS_COMMANDS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_PEERS = 7 };

struct options {
    const size_t *sizes; /* of the shorter operand, in limbs */
    size_t count;
    size_t ratio;                 /* the longer operand is this many times as long, */
    size_t longer;                /* or this long, if not 0 */
    const char *peers[MAX_PEERS]; /* LIBRARY:SYMBOL */
    size_t peer_count;
    uint64_t modulus; /* of polynomials; 0 for each of the usual ones */
    bool square, csv, progress;
    unsigned threads;
    double budget; /* seconds for each contender at each size */
};

static inline size_t longer_size(const struct options *options, size_t shorter)
{
    const size_t longer = options->longer != 0 ? options->longer : options->ratio * shorter;
    return longer > shorter ? longer : shorter;
}

void bench_products(const struct options *options);
void bench_rivals(const struct options *options);
void bench_ranges(const struct options *options);
void bench_prepared_long(const struct options *options);
void bench_steps(const struct options *options);
void bench_threads(const struct options *options);
void bench_limit(const struct options *options);
void bench_prepared(const struct options *options);
void bench_memory(const struct options *options);
void bench_first_call(const struct options *options);
void bench_pause(const struct options *options);
void bench_huge(const struct options *options);
void bench_divide(const struct options *options);
void bench_remainder(const struct options *options);
void bench_divide_short(const struct options *options);
void bench_quotient(const struct options *options);
void bench_root(const struct options *options);
void bench_gcd(const struct options *options);
void bench_cofactor(const struct options *options);
void bench_powm(const struct options *options);
void bench_prepared_divide(const struct options *options);
void bench_to_text(const struct options *options);
void bench_from_text(const struct options *options);
void bench_polynomials(const struct options *options);
void bench_twisted(const struct options *options);
void bench_sec(const struct options *options);
void bench_powers(const struct options *options);
void bench_many(const struct options *options);
void bench_public_power(const struct options *options);
void bench_mont(const struct options *options);
void bench_sec_invert(const struct options *options);
void bench_sec_divide(const struct options *options);
void bench_rsa(const struct options *options);
void bench_transforms(const struct options *options);
void bench_leaks(const struct options *options);

#endif
