/* Plain products, against the peers. */
#include <math.h>
#include <string.h>

#include "../support/table.h"
#include "bigmul.h"
#include "commands.h"
#include "peers.h"

/* The seconds that one IFMA instruction takes when many are in flight, or NAN. */
#ifdef __x86_64__
static void run_multiplier(void *argument, size_t repeats)
{
    (void)argument;
    for (size_t i = 0; i < repeats; i++)
        __asm__ volatile(".irp r, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31\n"
                         "vpmadd52luq %%zmm0, %%zmm0, %%zmm\\r\n"
                         ".endr" ::);
}

static double multiplier_seconds(void)
{
    struct contender contender = {strcmp(bigmul_kernel(), "avx512ifma") == 0 ? run_multiplier
                                                                             : NULL};
    race(&contender, 1, 0.05);
    return contender.seconds / 16;
}
#else
static double multiplier_seconds(void)
{
    return NAN;
}
#endif

/* Three instructions for each eight butterflies of three primes' full transforms. */
static double floor_instructions(const struct problem *p)
{
    const double digits = (double)(p->an + p->bn), transforms = p->a == p->b ? 6 : 9;
    return 3 * transforms * (digits / 2 / 8) * log2(digits);
}

void bench_products(const struct options *options)
{
    struct table table = {options->csv,
                          {"longer", "shorter", "bigmul_us", "ns_per_limb", "gmp_x", "flint_x",
                           "tommath_x", "to_floor_x"}};
    const double instruction = multiplier_seconds();
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t bn = options->sizes[i], an = longer_size(options, bn);
        struct problem problem = new_problem(an, bn, options->square);
        struct contender c[PEERS];
        for (enum peer peer = BIGMUL; peer < PEERS; peer++)
            c[peer] = contender_for(peer, &problem);
        require_agreement(&problem);
        race(c, PEERS, options->budget);
        const double own = c[BIGMUL].seconds;
        const double floor =
            an == bn && bn >= 256 ? instruction * floor_instructions(&problem) : NAN;
        table_row(&table,
                  (double[]){(double)an, (double)bn, 1e6 * own, 2e9 * own / (double)(an + bn),
                             c[GMP].seconds / own, c[FLINT].seconds / own, c[TOMMATH].seconds / own,
                             own / floor});
        free_problem(&problem);
    }
    table_end(&table);
}
