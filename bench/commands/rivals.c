/* Plain products against the functions that --peer names. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../support/table.h"
#include "commands.h"
#include "libraries.h"
#include "peers.h"

/* mpn_mul's arguments. What it returns is ignored. */
typedef void mul_fn(uint64_t *r, const uint64_t *a, long an, const uint64_t *b, long bn);

struct rival {
    mul_fn *mul;
    char column[32];
    const struct problem *problem;
};

static void load_rival(struct rival *rival, const char *name)
{
    const char *colon = strrchr(name, ':');
    if (colon == NULL) {
        (void)fprintf(stderr, "bench: %s: not LIBRARY:SYMBOL\n", name);
        exit(2);
    }
    char *path = strndup(name, (size_t)(colon - name));
    REQUIRE(path != NULL);
    find_function((void *)&rival->mul, path, colon + 1);
    (void)snprintf(rival->column, sizeof rival->column, "%.28s_x", colon + 1);
    free(path);
}

static void run_rival(void *argument, size_t repeats)
{
    const struct rival *rival = argument;
    const struct problem *p = rival->problem;
    for (size_t i = 0; i < repeats; i++)
        rival->mul(p->r, p->a, (long)p->an, p->b, (long)p->bn);
}

/* A peer that declines a size, or gets it wrong, leaves a gap. */
static void race_rivals(struct table *table, const struct options *options, struct rival *rivals,
                        size_t bn)
{
    const size_t an = longer_size(options, bn), count = options->peer_count;
    struct problem problem = new_problem(an, bn, options->square);
    struct contender c[1 + MAX_PEERS] = {contender_for(BIGMUL, &problem)};
    uint64_t *own = malloc((an + bn) * sizeof *own);
    REQUIRE(own != NULL);
    REQUIRE(c[0].run != NULL);
    c[0].run(&problem, 1);
    memcpy(own, problem.r, (an + bn) * sizeof *own);
    require_product(&problem);
    for (size_t i = 0; i < count; i++) {
        rivals[i].problem = &problem;
        memset(problem.r, 0, (an + bn) * sizeof *own);
        run_rival(&rivals[i], 1);
        if (memcmp(own, problem.r, (an + bn) * sizeof *own) == 0)
            c[1 + i] = (struct contender){run_rival, &rivals[i]};
    }
    free(own);
    race(c, 1 + count, options->budget);

    double row[MAX_COLUMNS] = {(double)an, (double)bn, 1e6 * c[0].seconds}, best = NAN;
    for (size_t i = 0; i < count; i++) {
        row[3 + i] = c[1 + i].seconds / c[0].seconds;
        best = fmin(best, row[3 + i]);
    }
    row[3 + count] = best;
    table_row(table, row);
    free_problem(&problem);
}

void bench_rivals(const struct options *options)
{
    static struct rival rivals[MAX_PEERS];
    struct table table = {options->csv, {"longer", "shorter", "bigmul_us"}};
    for (size_t i = 0; i < options->peer_count; i++) {
        load_rival(&rivals[i], options->peers[i]);
        table.names[3 + i] = rivals[i].column;
    }
    table.names[3 + options->peer_count] = options->peer_count > 1 ? "best_x" : NULL;
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++)
        race_rivals(&table, options, rivals, options->sizes[i]);
    table_end(&table);
}
