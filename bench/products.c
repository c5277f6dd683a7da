/* Plain products, against the peers and against neighbouring sizes. */
#include <math.h>
#include <string.h>

#include "bigmul.h"
#include "commands.h"
#include "peers.h"
#include "table.h"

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

static void step_row(struct table *table, const struct options *options, size_t from, size_t to)
{
    struct problem before = new_problem(longer_size(options, from), from, options->square);
    struct problem after = new_problem(longer_size(options, to), to, options->square);
    struct contender c[] = {contender_for(BIGMUL, &before), contender_for(BIGMUL, &after)};
    race(c, 2, options->budget);
    const double per_limb = c[1].seconds / (double)to;
    table_row(table, (double[]){(double)from, (double)to, 1e9 * per_limb,
                                per_limb / (c[0].seconds / (double)from)});
    free_problem(&before);
    free_problem(&after);
}

/* Each size races the next, and each power of two in between the size above it. */
void bench_steps(const struct options *options)
{
    struct table table = {options->csv, {"from", "to", "ns_per_limb", "rise_x"}};
    table_begin(&table);
    for (size_t i = 0; i + 1 < options->count; i++) {
        const size_t from = options->sizes[i], to = options->sizes[i + 1];
        for (size_t power = 1; power < to; power *= 2) {
            if (power >= from)
                step_row(&table, options, power, power + 1);
        }
        step_row(&table, options, from, to);
    }
    table_end(&table);
}
