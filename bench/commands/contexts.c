/* What contexts gain and cost, against the plain product and from size to size. */
#include "../support/table.h"
#include "bigmul.h"
#include "commands.h"
#include "peers.h"

/* Each product gets a new context, so that it pays for its memory as the plain one does. */
struct variant {
    const struct problem *problem;
    unsigned threads;
    size_t limit;
    bigmul_prepared *prepared;
    bool progress, longer_prepared;
};

static int go_on(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    return done > total;
}

static void run_in_context(void *argument, size_t repeats)
{
    const struct variant *v = argument;
    const struct problem *p = v->problem;
    for (size_t i = 0; i < repeats; i++) {
        bigmul_ctx *ctx = bigmul_ctx_new();
        REQUIRE(bigmul_ctx_set_threads(ctx, v->threads) == BIGMUL_OK);
        REQUIRE(bigmul_ctx_set_memory_limit(ctx, v->limit) == BIGMUL_OK);
        REQUIRE(bigmul_ctx_set_progress(ctx, v->progress ? go_on : NULL, NULL) == BIGMUL_OK);
        REQUIRE(bigmul_ctx_mul(ctx, p->r, p->a, p->an, p->b, p->bn) == BIGMUL_OK);
        bigmul_ctx_free(ctx);
    }
}

static void run_prepared(void *argument, size_t repeats)
{
    const struct variant *v = argument;
    const struct problem *p = v->problem;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_prepared_mul(NULL, p->r, v->longer_prepared ? p->b : p->a,
                                    v->longer_prepared ? p->bn : p->an, v->prepared) == BIGMUL_OK);
}

enum feature { THREADS, LIMIT, PREPARED, PREPARED_LONG };

static void compare(const struct options *options, enum feature feature)
{
    struct table table = {
        options->csv,
        {"longer", "shorter", "plain_us", "with_us", feature == LIMIT ? "slower_x" : "faster_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t bn = options->sizes[i], an = longer_size(options, bn);
        struct problem problem = new_problem(an, bn, options->square);
        struct variant v = {&problem, 1, .longer_prepared = feature == PREPARED_LONG};
        if (feature == THREADS)
            v.threads = options->threads != 0 ? options->threads : 2;
        else if (feature == LIMIT)
            v.limit = (an + bn) * sizeof(bigmul_limb) / 2;
        else if (feature == PREPARED_LONG)
            REQUIRE(bigmul_prepare(NULL, &v.prepared, problem.a, an, bn) == BIGMUL_OK);
        else
            REQUIRE(bigmul_prepare(NULL, &v.prepared, problem.b, bn, an) == BIGMUL_OK);

        struct contender c[] = {contender_for(BIGMUL, &problem),
                                {feature >= PREPARED ? run_prepared : run_in_context, &v}};
        c[1].run(&v, 1);
        require_product(&problem);
        race(c, 2, options->budget);
        const double gain = c[0].seconds / c[1].seconds;
        table_row(&table, (double[]){(double)an, (double)bn, 1e6 * c[0].seconds, 1e6 * c[1].seconds,
                                     feature == LIMIT ? 1 / gain : gain});
        bigmul_prepared_free(v.prepared);
        free_problem(&problem);
    }
    table_end(&table);
}

void bench_threads(const struct options *options)
{
    compare(options, THREADS);
}

void bench_limit(const struct options *options)
{
    compare(options, LIMIT);
}

void bench_prepared(const struct options *options)
{
    compare(options, PREPARED);
}

void bench_prepared_long(const struct options *options)
{
    compare(options, PREPARED_LONG);
}

static void step_row(struct table *table, const struct options *options, size_t from, size_t to)
{
    struct problem before = new_problem(longer_size(options, from), from, options->square);
    struct problem after = new_problem(longer_size(options, to), to, options->square);
    const unsigned threads = options->threads != 0 ? options->threads : 1;
    struct variant v[] = {{&before, threads, .progress = options->progress},
                          {&after, threads, .progress = options->progress}};
    struct contender c[] = {{run_in_context, &v[0]}, {run_in_context, &v[1]}};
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
