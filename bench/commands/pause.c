/* One product after a pause, beside the same product in a loop, with huge pages and without. A
 * virtual machine may give idle huge pages back to its host, and then has to fetch them again. */
#include <math.h>
#include <stdlib.h>
#include <time.h>
#ifdef __linux__
#include <malloc.h>
#include <sys/prctl.h>
#endif

#include "../support/table.h"
#include "commands.h"
#include "peers.h"

enum { PAUSE_SECONDS = 3, PAUSES = 3 };

/* Returns whether the system lets a process choose. */
static bool allow_huge_pages(bool allowed)
{
#ifdef __GLIBC__
    (void)malloc_trim(0); /* or the heap would keep the pages that it has */
#endif
#ifdef PR_SET_THP_DISABLE
    return prctl(PR_SET_THP_DISABLE, (unsigned long)!allowed, 0UL, 0UL, 0UL) == 0;
#else
    return allowed;
#endif
}

static double after_pause(const struct contender *product)
{
    (void)nanosleep(&(struct timespec){PAUSE_SECONDS}, NULL);
    const double start = seconds_now();
    product->run(product->argument, 1);
    return seconds_now() - start;
}

/* Pauses differ much, so their mean counts. The ratios are what huge pages gain. */
void bench_pause(const struct options *options)
{
    struct table table = {
        options->csv,
        {"limbs", "loop_ms", "small_loop_ms", "pause_ms", "small_pause_ms", "loop_x", "pause_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t n = options->sizes[i];
        struct problem problem = new_problem(n, n, options->square);
        struct contender product = contender_for(BIGMUL, &problem);
        double loop[2] = {NAN, NAN}, pause[2] = {0, 0};
        for (int turn = 0; turn < 2 * PAUSES; turn++) {
            const int small = turn % 2;
            if (!allow_huge_pages(!small)) {
                pause[small] = NAN;
                continue;
            }
            pause[small] += 1e3 * after_pause(&product) / (double)PAUSES;
            race(&product, 1, options->budget);
            loop[small] = fmin(loop[small], 1e3 * product.seconds);
        }
        require_product(&problem);
        table_row(&table, (double[]){(double)n, loop[0], loop[1], pause[0], pause[1],
                                     loop[1] / loop[0], pause[1] / pause[0]});
        free_problem(&problem);
    }
    table_end(&table);
}
