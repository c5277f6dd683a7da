/* One rank after the other is the culprit, and all have to end alike. */
#include <stdlib.h>

#include "mpi/cases.h"
#include "support/oracles.h"

static const size_t lengths[] = {300, 20000}; /* on one rank, and shared */

static void expect_refusal(const struct example *e, const struct example *given, bigmul_ctx *ctx,
                           bigmul_status status)
{
    REQUIRE(example_run(given, ctx) == status);
    REQUIRE(is_untouched(e->r.limbs, e->r.count));
}

static void bad_arguments_are_refused_by_all(const struct example *e, bigmul_ctx *ctx, bool culprit)
{
    struct example bad[] = {*e, *e, *e, *e, *e};
    if (culprit) {
        bad[0].a.count = SIZE_MAX;
        bad[1].b.limbs = NULL;
        bad[2].r.count--;
        bad[3].a.limbs = e->r.limbs;
        bad[4].r.limbs = NULL;
    } else {
        bad[4].a.limbs = e->r.limbs; /* which comes later in the order of errors */
    }
    expect_refusal(e, &bad[0], ctx, BIGMUL_ERR_TOO_LARGE);
    expect_refusal(e, &bad[1], ctx, BIGMUL_ERR_ARGUMENT);
    expect_refusal(e, &bad[2], ctx, BIGMUL_ERR_ARGUMENT);
    expect_refusal(e, &bad[3], ctx, BIGMUL_ERR_OVERLAP);
    expect_refusal(e, &bad[4], ctx, BIGMUL_ERR_ARGUMENT);

    ctx->release += culprit;
    expect_refusal(e, e, ctx, BIGMUL_ERR_ARGUMENT);
    ctx->release -= culprit;
}

static void *allocate_nothing(void *user, size_t bytes)
{
    (void)user, (void)bytes;
    return NULL;
}

static void release_nothing(void *user, void *memory, size_t bytes)
{
    (void)user, (void)memory, (void)bytes;
    abort();
}

static void no_memory_stops_all(const struct example *e, bigmul_ctx *ctx, bool culprit)
{
    (void)bigmul_ctx_set_memory_limit(ctx, culprit ? 1000 : 0);
    expect_refusal(e, e, ctx, BIGMUL_ERR_MEMORY);
    (void)bigmul_ctx_set_memory_limit(ctx, 0);
    if (culprit)
        (void)bigmul_ctx_set_allocator(ctx, allocate_nothing, release_nothing, NULL);
    expect_refusal(e, e, ctx, BIGMUL_ERR_MEMORY);
    (void)bigmul_ctx_set_allocator(ctx, NULL, NULL, NULL);
}

struct watch {
    uint64_t done;
    double cancel_from; /* a fraction of the work */
};

static int watch_progress(void *user, uint64_t done, uint64_t total)
{
    struct watch *watch = user;
    REQUIRE(done >= watch->done && done <= total);
    watch->done = done;
    return (double)done >= watch->cancel_from * (double)total;
}

static void cancelling_stops_all(const struct example *e, bigmul_ctx *ctx, bool culprit)
{
    static const double fractions[] = {0, 0.3, 0.9};
    for (size_t i = 0; i < sizeof fractions / sizeof *fractions; i++) {
        struct watch watch = {0, culprit ? fractions[i] : 2};
        (void)bigmul_ctx_set_progress(ctx, watch_progress, &watch);
        REQUIRE(example_run(e, ctx) == BIGMUL_ERR_CANCELLED);
    }
    (void)bigmul_ctx_set_progress(ctx, NULL, NULL);
}

static void odd_communicators_are_refused(void)
{
    REQUIRE(bigmul_mpi_mul(MPI_COMM_NULL, NULL, NULL, 0, NULL, 0, NULL, 0) == BIGMUL_ERR_ARGUMENT);
    if (ranks == 1)
        return;
    MPI_Comm half = MPI_COMM_NULL, between = MPI_COMM_NULL;
    MPI_Comm_split(MPI_COMM_WORLD, (int)(own_rank % 2), 0, &half);
    MPI_Intercomm_create(half, 0, MPI_COMM_WORLD, (int)(1 - own_rank % 2), 0, &between);
    REQUIRE(bigmul_mpi_mul(between, NULL, NULL, 0, NULL, 0, NULL, 0) == BIGMUL_ERR_ARGUMENT);
    REQUIRE(bigmul_mpi_mul(half, NULL, NULL, 0, NULL, 0, NULL, 0) == BIGMUL_OK);
    MPI_Comm_free(&between);
    MPI_Comm_free(&half);
}

void test_errors(void)
{
    odd_communicators_are_refused();
    for (size_t culprit = 0; culprit < ranks; culprit++) {
        for (size_t shared = 0; shared < 2; shared++) {
            struct setup setup;
            setup_rank(&setup);
            struct example e = random_example(lengths[shared], lengths[shared]);
            bad_arguments_are_refused_by_all(&e, setup.ctx, own_rank == culprit);
            if (shared) {
                no_memory_stops_all(&e, setup.ctx, own_rank == culprit);
                cancelling_stops_all(&e, setup.ctx, own_rank == culprit);
            }
            REQUIRE(example_run(&e, setup.ctx) == BIGMUL_OK && example_is_right(&e));
            example_free(&e);
            setup_close(&setup);
        }
    }

    struct setup setup; /* with the shipped sizes, rank 0 does this one alone */
    setup_open(&setup, all_kernels()[0]);
    setup.schedule.report_limbs = 512;
    struct example e = random_example(lengths[1], lengths[1]);
    no_memory_stops_all(&e, setup.ctx, own_rank == 0);
    struct watch watch = {0, 0};
    (void)bigmul_ctx_set_progress(setup.ctx, watch_progress, &watch);
    REQUIRE(example_run(&e, setup.ctx) == BIGMUL_ERR_CANCELLED);
    example_free(&e);
    setup_close(&setup);
}
