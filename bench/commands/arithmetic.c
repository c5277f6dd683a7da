/* Division, roots and decimal text against GMP and the build that --peer names, and division
 * against the FLINT library that BIGMUL_BENCH_FLINT names. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "../support/operands.h"
#include "../support/table.h"
#include "bigmul/arith.h"
#include "commands.h"
#include "libraries.h"
#include "peers.h"
#include "support/numbers.h"

/* One problem, as each library holds it. A FLINT integer is a long, and 0 needs no setting up. */
struct contest {
    struct operands x;
    bigmul_ctx *ctx;
    mpz_t a, d, q, r;
    char *gmp_text;
    long flint_a, flint_d, flint_q, flint_r;
};

struct build {
    bigmul_status (*divrem)(bigmul_ctx *, uint64_t *, uint64_t *, const uint64_t *, size_t,
                            const uint64_t *, size_t);
    bigmul_status (*sqrtrem)(bigmul_ctx *, uint64_t *, uint64_t *, const uint64_t *, size_t);
    bigmul_status (*to_text)(bigmul_ctx *, char *, size_t, size_t *, const uint64_t *, size_t,
                             unsigned);
    bigmul_status (*from_text)(bigmul_ctx *, uint64_t *, size_t, const char *, size_t, unsigned);
};

static struct build other;

static void run_build(const struct build *build, const struct contest *c, size_t repeats)
{
    const struct operands *x = &c->x;
    for (size_t i = 0, length = 0; i < repeats; i++) {
        bigmul_status status = BIGMUL_OK;
        if (x->operation == SQRTREM)
            status = build->sqrtrem(c->ctx, x->q, x->r, x->a, x->an);
        else if (x->operation == TO_TEXT)
            status = build->to_text(c->ctx, x->text, x->length + 1, &length, x->a, x->an, 10);
        else if (x->operation == FROM_TEXT)
            status = build->from_text(c->ctx, x->q, x->an + 1, x->text, x->length, 10);
        else
            status = build->divrem(c->ctx, x->operation != REMAINDER ? x->q : NULL,
                                   x->operation != QUOTIENT ? x->r : NULL, x->a, x->an, x->d, x->n);
        REQUIRE(status == BIGMUL_OK);
    }
}

static void run_bigmul(void *contest, size_t repeats)
{
    static const struct build own = {bigmul_divrem, bigmul_sqrtrem, bigmul_to_text,
                                     bigmul_from_text};
    run_build(&own, contest, repeats);
}

static void run_other(void *contest, size_t repeats)
{
    run_build(&other, contest, repeats);
}

static void run_gmp(void *argument, size_t repeats)
{
    struct contest *c = argument;
    for (size_t i = 0; i < repeats; i++) {
        if (c->x.operation == SQRTREM)
            mpz_sqrtrem(c->q, c->r, c->a);
        else if (c->x.operation == TO_TEXT)
            mpz_get_str(c->gmp_text, 10, c->a);
        else if (c->x.operation == FROM_TEXT)
            REQUIRE(mpz_set_str(c->q, c->x.text, 10) == 0);
        else if (c->x.operation == DIVREM)
            mpz_tdiv_qr(c->q, c->r, c->a, c->d);
        else if (c->x.operation == REMAINDER && c->x.n == 1)
            (void)mpz_tdiv_r_ui(c->r, c->a, c->x.d[0]);
        else if (c->x.operation == REMAINDER)
            mpz_tdiv_r(c->r, c->a, c->d);
        else
            mpz_tdiv_q(c->q, c->a, c->d);
    }
}

static struct {
    void (*set)(long *, const uint64_t *, long);
    void (*get)(uint64_t *, long, const long *);
    void (*divide)(long *q, long *r, const long *a, const long *d);
    void (*clear)(long *);
} flint;

static bool open_flint(void)
{
    if (flint_path() == NULL)
        return false;
    find_function(&flint.set, flint_path(), "fmpz_set_ui_array");
    find_function(&flint.get, flint_path(), "fmpz_get_ui_array");
    find_function(&flint.divide, flint_path(), "fmpz_tdiv_qr");
    find_function(&flint.clear, flint_path(), "fmpz_clear");
    return true;
}

static void run_flint(void *argument, size_t repeats)
{
    struct contest *c = argument;
    for (size_t i = 0; i < repeats; i++)
        flint.divide(&c->flint_q, &c->flint_r, &c->flint_a, &c->flint_d);
}

static void require_same(const uint64_t *x, size_t n, const mpz_t expected)
{
    mpz_t z;
    gmp_from_limbs(z, x, n);
    REQUIRE(mpz_cmp(z, expected) == 0);
    mpz_clear(z);
}

/* Both libraries have run. */
static void require_gmps_result(const struct contest *c)
{
    const struct operands *x = &c->x;
    const enum operation operation = x->operation;
    if (operation == TO_TEXT)
        REQUIRE(strcmp(x->text, c->gmp_text) == 0);
    else if (operation != REMAINDER)
        require_same(x->q, operation <= QUOTIENT ? x->an - x->n + 1 : x->n, c->q);
    if (operation == DIVREM || operation == REMAINDER || operation == SQRTREM)
        require_same(x->r, x->n + (operation == SQRTREM), c->r);
}

static void finish_flint(struct contest *c)
{
    flint.get(c->x.r, (long)c->x.n, &c->flint_r);
    require_same(c->x.r, c->x.n, c->r);
    flint.clear(&c->flint_a);
    flint.clear(&c->flint_d);
    flint.clear(&c->flint_q);
    flint.clear(&c->flint_r);
}

/* Both libraries allocate through these while memory is measured. Neither's stack counts. */
static double live_bytes, peak_bytes;

static void *counted_resize(void *memory, size_t old, size_t bytes)
{
    live_bytes += (double)bytes - (double)old;
    peak_bytes = fmax(peak_bytes, live_bytes);
    void *resized = realloc(memory, bytes);
    REQUIRE(resized != NULL);
    return resized;
}

static void *gmp_allocate(size_t bytes)
{
    return counted_resize(NULL, 0, bytes);
}

static void gmp_release(void *memory, size_t bytes)
{
    live_bytes -= (double)bytes;
    free(memory);
}

static void *bigmul_allocate(void *user, size_t bytes)
{
    (void)user;
    return gmp_allocate(bytes);
}

static void bigmul_release(void *user, void *memory, size_t bytes)
{
    (void)user;
    gmp_release(memory, bytes);
}

/* In sizes of a. GMP's outputs have their room already. */
static double peak_memory(struct contest *c, void (*run)(void *, size_t))
{
    live_bytes = peak_bytes = 0;
    c->ctx = bigmul_ctx_new();
    REQUIRE(bigmul_ctx_set_allocator(c->ctx, bigmul_allocate, bigmul_release, NULL) == BIGMUL_OK);
    mp_set_memory_functions(gmp_allocate, counted_resize, gmp_release);
    run(c, 1);
    mp_set_memory_functions(NULL, NULL, NULL);
    bigmul_ctx_free(c->ctx);
    c->ctx = NULL;
    return peak_bytes / (double)(c->x.an * sizeof(uint64_t));
}

static void add_row(struct table *table, double budget, struct operands x)
{
    struct contest c = {x, .gmp_text = (char *)new_limbs(x.length / 8 + 2)};
    gmp_from_limbs(c.a, x.a, x.an);
    gmp_from_limbs(c.d, x.d, x.n);
    mpz_inits(c.q, c.r, NULL);
    const bool with_flint = x.operation == DIVREM && open_flint();
    if (with_flint) {
        flint.set(&c.flint_a, x.a, (long)x.an);
        flint.set(&c.flint_d, x.d, (long)x.n);
    }
    struct problem product = new_problem(x.n, x.n, false);
    struct contender all[] = {{run_bigmul, &c},
                              {run_gmp, &c},
                              {with_flint ? run_flint : NULL, &c},
                              contender_for(BIGMUL, &product),
                              {other.divrem != NULL ? run_other : NULL, &c}};
    race(all, 5, budget);
    run_bigmul(&c, 1);
    require_gmps_result(&c);
    if (with_flint)
        finish_flint(&c);

    const double own = all[0].seconds;
    table_row(table, (double[]){(double)x.an, (double)x.n, 1e6 * own, all[1].seconds / own,
                                all[2].seconds / own, all[4].seconds / own, own / all[3].seconds,
                                peak_memory(&c, run_bigmul), peak_memory(&c, run_gmp)});
    free_problem(&product);
    mpz_clears(c.a, c.d, c.q, c.r, NULL);
    free(c.gmp_text);
    free_operands(&c.x);
}

/* The longer size is the quotient's, or else the divisor's. products_x counts products of n by n.
 */
static void bench_operation(const struct options *options, enum operation operation,
                            bool short_quotient)
{
    struct table table = {options->csv,
                          {"limbs", "n", "bigmul_us", "gmp_x", "flint_x", "other_x", "products_x",
                           "memory", "gmp_memory"}};
    if (options->peer_count != 0) {
        find_function((void *)&other.divrem, options->peers[0], "bigmul_divrem");
        find_function((void *)&other.sqrtrem, options->peers[0], "bigmul_sqrtrem");
        find_function((void *)&other.to_text, options->peers[0], "bigmul_to_text");
        find_function((void *)&other.from_text, options->peers[0], "bigmul_from_text");
    }
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t shorter = options->sizes[i], longer = longer_size(options, shorter);
        add_row(&table, options->budget,
                short_quotient ? new_operands(operation, shorter, longer)
                               : new_operands(operation, longer, shorter));
    }
    table_end(&table);
}

void bench_divide(const struct options *options)
{
    bench_operation(options, DIVREM, false);
}

void bench_divide_short(const struct options *options)
{
    bench_operation(options, DIVREM, true);
}

void bench_quotient(const struct options *options)
{
    bench_operation(options, QUOTIENT, true);
}

void bench_remainder(const struct options *options)
{
    bench_operation(options, REMAINDER, false);
}

void bench_root(const struct options *options)
{
    bench_operation(options, SQRTREM, false);
}

void bench_to_text(const struct options *options)
{
    bench_operation(options, TO_TEXT, false);
}

void bench_from_text(const struct options *options)
{
    bench_operation(options, FROM_TEXT, false);
}
