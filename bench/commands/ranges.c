/* Ranges against whole products. */
#include <stdlib.h>

#include "../support/table.h"
#include "bigmul.h"
#include "commands.h"
#include "peers.h"

struct range {
    const struct problem *problem;
    size_t an, from, to;
};

static void run_range(void *argument, size_t repeats)
{
    const struct range *x = argument;
    const struct problem *p = x->problem;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_ctx_mul_range(NULL, p->r, p->a, x->an, p->b, p->bn, x->from, x->to) ==
                BIGMUL_OK);
}

/* Each ratio is a range's time over that of n by n limbs, but the last is over 2 n by n. */
void bench_ranges(const struct options *options)
{
    struct table table = {options->csv,
                          {"n", "whole_us", "low_x", "high_x", "most_x", "middle_x", "of_own_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t n = options->sizes[i];
        struct problem p = new_problem(2 * n, n, false);
        struct range ranges[] = {{&p, n, 0, 2 * n},     {&p, n, 0, n},
                                 {&p, n, n, 2 * n},     {&p, n, 1, 2 * n - 1},
                                 {&p, 2 * n, n, 2 * n}, {&p, 2 * n, 0, 3 * n}};
        enum { COUNT = sizeof ranges / sizeof *ranges };
        struct contender c[COUNT];
        for (size_t k = 0; k < COUNT; k++)
            c[k] = (struct contender){run_range, &ranges[k]};
        race(c, COUNT, options->budget);
        const double whole = c[0].seconds;
        table_row(&table, (double[]){(double)n, 1e6 * whole, c[1].seconds / whole,
                                     c[2].seconds / whole, c[3].seconds / whole,
                                     c[4].seconds / whole, c[4].seconds / c[5].seconds});
        free_problem(&p);
    }
    table_end(&table);
}
