#include "mpi/cases.h"

#include <stdlib.h>
#include <string.h>

#include "support/oracles.h"

size_t own_rank, ranks;
uint64_t common_state = 1;

static struct part part_of(const uint64_t *x, size_t n, enum slicing slicing)
{
    const size_t holder = random_below(&common_state, ranks);
    struct part own = {0};
    for (size_t q = 0, first = 0, end = 0; q < ranks; q++, first = end) {
        const size_t most = random_below(&common_state, 4) == 0 ? 0 : n - first;
        end = slicing == UNEVEN       ? first + random_below(&common_state, most + 1)
              : slicing == ALL_ON_ONE ? n * (q >= holder)
                                      : n * (q + 1) / ranks;
        end = q + 1 == ranks ? n : end;
        if (q == own_rank && end != first)
            own = (struct part){new_limbs(end - first), first, end - first};
    }
    if (x != NULL && own.count != 0)
        memcpy(own.limbs, x + own.first, own.count * sizeof *x);
    return own;
}

struct example example_of(const uint64_t *a, size_t an, const uint64_t *b, size_t bn,
                          enum slicing slicing)
{
    struct example e = {new_limbs(an + bn)};
    REQUIRE(bigmul(e.expected, a, an, b, bn) == BIGMUL_OK);
    e.r = part_of(NULL, an + bn, slicing);
    e.a = part_of(a, an, slicing);
    e.b = a == b && an == bn ? e.a : part_of(b, bn, slicing);
    return e;
}

struct example random_example(size_t an, size_t bn)
{
    uint64_t *x = new_number(an + bn, RANDOM, &common_state);
    const struct example e = example_of(x, an, x + an, bn, EVEN);
    free(x);
    return e;
}

void example_free(struct example *e)
{
    if (e->b.limbs != e->a.limbs)
        free(e->b.limbs);
    free(e->a.limbs);
    free(e->r.limbs);
    free(e->expected);
}

bigmul_status example_run(const struct example *e, bigmul_ctx *ctx)
{
    return bigmul_mpi_mul(MPI_COMM_WORLD, ctx, e->r.limbs, e->r.count, e->a.limbs, e->a.count,
                          e->b.limbs, e->b.count);
}

bool example_is_right(const struct example *e)
{
    return e->r.count == 0 ||
           memcmp(e->r.limbs, e->expected + e->r.first, e->r.count * sizeof(uint64_t)) == 0;
}

void setup_rank(struct setup *setup)
{
    size_t kernels = 0;
    while (all_kernels()[kernels] != NULL)
        kernels++;
    REQUIRE(kernels != 0);
    setup_open(setup, all_kernels()[(random_below(&common_state, kernels) + own_rank) % kernels]);
    setup_miniature(setup);
    if (random_below(&common_state, 4 * ranks) == own_rank)
        (void)bigmul_ctx_set_threads(setup->ctx, 3);
}

int main(void)
{
    int level = 0, own = 0, size = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &own);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    own_rank = (size_t)own;
    ranks = (size_t)size;
    test_products();
    test_errors();
    MPI_Finalize();
    REQUIRE(bigmul_mpi_mul(MPI_COMM_WORLD, NULL, NULL, 0, NULL, 0, NULL, 0) == BIGMUL_ERR_ARGUMENT);
    return 0;
}
