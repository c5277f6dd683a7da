/* What contexts gain and cost, against the plain product. */
#include "bigmul.h"
#include "commands.h"
#include "peers.h"
#include "table.h"

/* Each product gets a new context, so that it pays for its memory as the plain one does. */
struct variant {
    const struct problem *problem;
    unsigned threads;
    size_t limit;
    bigmul_prepared *prepared;
};

static void run_in_context(void *argument, size_t repeats)
{
    const struct variant *v = argument;
    const struct problem *p = v->problem;
    for (size_t i = 0; i < repeats; i++) {
        bigmul_ctx *ctx = bigmul_ctx_new();
        REQUIRE(bigmul_ctx_set_threads(ctx, v->threads) == BIGMUL_OK);
        REQUIRE(bigmul_ctx_set_memory_limit(ctx, v->limit) == BIGMUL_OK);
        REQUIRE(bigmul_ctx_mul(ctx, p->r, p->a, p->an, p->b, p->bn) == BIGMUL_OK);
        bigmul_ctx_free(ctx);
    }
}

static void run_prepared(void *argument, size_t repeats)
{
    const struct variant *v = argument;
    const struct problem *p = v->problem;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(bigmul_prepared_mul(NULL, p->r, p->a, p->an, v->prepared) == BIGMUL_OK);
}

enum feature { THREADS, LIMIT, PREPARED };

static void compare(const struct options *options, enum feature feature)
{
    struct table table = {
        options->csv,
        {"longer", "shorter", "plain_us", "with_us", feature == LIMIT ? "slower_x" : "faster_x"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t bn = options->sizes[i], an = longer_size(options, bn);
        struct problem problem = new_problem(an, bn, options->square);
        struct variant v = {&problem, 1};
        if (feature == THREADS)
            v.threads = options->threads != 0 ? options->threads : 2;
        else if (feature == LIMIT)
            v.limit = (an + bn) * sizeof(bigmul_limb) / 2;
        else
            REQUIRE(bigmul_prepare(NULL, &v.prepared, problem.b, bn, an) == BIGMUL_OK);

        struct contender c[] = {contender_for(BIGMUL, &problem),
                                {feature == PREPARED ? run_prepared : run_in_context, &v}};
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
