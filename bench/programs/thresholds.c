/* Measures the thresholds of the running kernel, which BIGMUL_KERNEL selects, and those of its
 * integer twin. bench/sweep measures the adapters. */
#include <stdlib.h>

#include "../support/measure.h"
#include "kernel/dispatch.h"
#include "run/context.h"
#include "sec/montgomery.h"
#include "support/numbers.h"
#include "support/oracles.h"

#define NEVER ((size_t)1 << 20)

enum {
    MAX_LIMBS = 4000,
    UNBALANCE = 100,
    WINS_IN_A_ROW = 4,
};

struct trial {
    struct bm_kernel kernel;
    size_t an, bn;
    const uint64_t *a, *b;
    uint64_t *r;
};

static void run_product(void *argument, size_t repeats)
{
    const struct trial *t = argument;
    for (size_t i = 0; i < repeats; i++) {
        bigmul_ctx ctx = {THIS_RELEASE, &t->kernel, &current_kernel()->tuning.schedule,
                          .threads = 1};
        REQUIRE(bigmul_ctx_mul(&ctx, t->r, t->a, t->an, t->b, t->bn) == BIGMUL_OK);
        bm_memory_release(&ctx.allocator, &ctx.workspace);
    }
}

/* The time does not depend on the values, so any will do for the modulus and its inverse. */
static void run_montgomery(void *argument, size_t repeats)
{
    const struct trial *t = argument;
    const struct bm_montgomery mont = {
        {&t->kernel, &current_kernel()->tuning.schedule, .threads = 1},
        t->bn,
        t->a,
        t->a,
        t->r + t->bn};
    for (size_t i = 0; i < repeats; i++)
        bm_montgomery_mul(&mont, t->r, t->a, t->a);
}

/* The search for the first size from which one contender wins steadily. It starts at n. */
struct search {
    size_t n, wins, first_win;
};

static bool is_searching(const struct search *search)
{
    return search->n < MAX_LIMBS && search->wins < WINS_IN_A_ROW;
}

static void try_size(struct search *search, struct contender with, struct contender without)
{
    struct contender c[] = {with, without};
    race(c, 2, 0.005);
    search->wins = c[0].seconds < c[1].seconds ? search->wins + 1 : 0;
    search->first_win = search->wins == 0   ? NEVER
                        : search->wins == 1 ? search->n
                                            : search->first_win;
    search->n += search->n / 24 + 1;
}

static void measure(const char *name, struct trial *trial, size_t *threshold)
{
    struct bm_product_tuning *from = &trial->kernel.tuning.products;
    void (*run)(void *, size_t) =
        threshold == &from->reduce_by_products ? run_montgomery : run_product;
    struct search search = {8};
    while (is_searching(&search)) {
        trial->an = (threshold == &from->transform_unbalanced ? UNBALANCE : 1) * search.n;
        trial->bn = *threshold = search.n;
        struct trial with = *trial;
        *threshold = NEVER;
        struct trial without = *trial;
        if (threshold == &from->transform || threshold == &from->transform_unbalanced) {
            with.kernel.tuning.products.transform =
                with.kernel.tuning.products.transform_unbalanced = search.n;
            without.kernel.tuning.products.transform = NEVER;
        }
        try_size(&search, (struct contender){run, &with}, (struct contender){run, &without});
    }
    *threshold = search.first_win;
    printf("    .%s = %zu,\n", name, *threshold);
}

static void measure_kernel(struct trial t)
{
    struct bm_product_tuning *from = &t.kernel.tuning.products;
    from->karatsuba = from->karatsuba_square = from->reduce_by_products = NEVER;
    from->transform = from->transform_square = from->transform_unbalanced = NEVER;
    t.b = t.a + 1;
    measure("karatsuba", &t, &from->karatsuba);
    measure("transform", &t, &from->transform);
    measure("transform_unbalanced", &t, &from->transform_unbalanced);
    t.b = t.a;
    const size_t karatsuba = from->karatsuba;
    from->karatsuba = 2; /* or the short cut for small products would take the squares */
    measure("karatsuba_square", &t, &from->karatsuba_square);
    measure("transform_square", &t, &from->transform_square);
    from->karatsuba = karatsuba;
    measure("reduce_by_products", &t, &from->reduce_by_products);
}

int main(void)
{
    const struct bm_kernel *kernel = current_kernel();
    uint64_t state = 1;
    uint64_t *a = new_number((size_t)MAX_LIMBS * UNBALANCE, RANDOM, &state);
    uint64_t *r = new_limbs((size_t)MAX_LIMBS * (UNBALANCE + 1));
    printf("%s:\n", kernel->name);
    measure_kernel((struct trial){*kernel, .a = a, .r = r});
    if (kernel->for_secrets != kernel) {
        printf("its integer twin:\n");
        measure_kernel((struct trial){*kernel->for_secrets, .a = a, .r = r});
    }
    free(a);
    free(r);
    return 0;
}
