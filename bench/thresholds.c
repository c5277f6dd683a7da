/* Measures the thresholds of the running kernel, which BIGMUL_KERNEL selects. With the argument
 * "integer", those of its integer twin. */
#include <stdlib.h>
#include <string.h>

#include "kernel/dispatch.h"
#include "measure.h"
#include "mul/context.h"
#include "support/numbers.h"
#include "support/oracles.h"

#define NEVER ((size_t)1 << 20)

enum {
    MAX_LIMBS = 4000,
    UNBALANCE = 100,
    WINS_IN_A_ROW = 4
};

struct trial {
    struct bm_kernel kernel;
    size_t an, bn;
    const uint64_t *a, *b;
    uint64_t *r;
};

static void run_trial(void *argument, size_t repeats)
{
    const struct trial *t = argument;
    for (size_t i = 0; i < repeats; i++) {
        bigmul_ctx ctx = {&t->kernel, &bm_default_schedule, .threads = 1};
        REQUIRE(bigmul_ctx_mul(&ctx, t->r, t->a, t->an, t->b, t->bn) == BIGMUL_OK);
        bm_block_release(&ctx.allocator, &ctx.workspace);
    }
}

/* Sets a threshold of `trial` to the first size from which using the method wins steadily. */
static void measure(const char *name, struct trial *trial, size_t *threshold, size_t ratio)
{
    size_t first_win = NEVER;
    for (size_t n = 8, wins = 0; n < MAX_LIMBS && wins < WINS_IN_A_ROW; n += n / 24 + 1) {
        trial->an = ratio * n;
        trial->bn = *threshold = n;
        struct trial with = *trial;
        *threshold = NEVER;
        if (threshold == &trial->kernel.thresholds.ntt)
            with.kernel.thresholds.ntt_unbalanced = n;
        if (threshold == &trial->kernel.thresholds.ntt_unbalanced) {
            with.kernel.thresholds.ntt = n;
            trial->kernel.thresholds.ntt = NEVER;
        }
        struct contender c[] = {{run_trial, &with}, {run_trial, trial}};
        race(c, 2, 0.005);
        wins = c[0].seconds < c[1].seconds ? wins + 1 : 0;
        first_win = wins == 0 ? NEVER : wins == 1 ? n : first_win;
    }
    *threshold = first_win;
    printf("    .%s = %zu,\n", name, first_win);
}

int main(int argc, char **argv)
{
    const bool integer = argc > 1 && strcmp(argv[1], "integer") == 0;
    uint64_t state = 1;
    uint64_t *a = new_number((size_t)MAX_LIMBS * UNBALANCE, RANDOM, &state);
    uint64_t *r = new_limbs((size_t)MAX_LIMBS * (UNBALANCE + 1));
    struct trial t = {integer ? *current_kernel()->integer : *current_kernel(), .a = a, .b = a, .r = r};
    struct bm_thresholds *from = &t.kernel.thresholds;
    *from = (struct bm_thresholds){NEVER, NEVER, NEVER, NEVER, NEVER};

    printf("%s:\n", t.kernel.name);
    t.b = a + 1;
    measure("karatsuba", &t, &from->karatsuba, 1);
    measure("ntt", &t, &from->ntt, 1);
    measure("ntt_unbalanced", &t, &from->ntt_unbalanced, UNBALANCE);
    t.b = a;
    from->karatsuba = 2; /* or the short cut for small products would take the squares */
    measure("karatsuba_square", &t, &from->karatsuba_square, 1);
    measure("ntt_square", &t, &from->ntt_square, 1);
    free(a);
    free(r);
    return 0;
}
