/* Simulates more cores than there are. usage: simulate LIMBS THREADS...
 *
 * A call is planned for so many threads, but its tasks run one after another and are timed. Each
 * round then counts as long as it would take if every thread took the next task when it was free.
 * This ignores the memory's bandwidth and the time to pass data between cores. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bigmul/arith.h"
#include "run/context.h"
#include "support/numbers.h"
#include "support/oracles.h"

/* The linker leads the library's calls of bm_run_round here. */
void real_round(const struct bm_job *job,
                const struct bm_round *round) __asm__("__real_bm_run_round");
void timed_round(const struct bm_job *job,
                 const struct bm_round *round) __asm__("__wrap_bm_run_round");

static double saved_microseconds;

struct one_task {
    const struct bm_round *round;
    size_t index;
};

static void run_one(const void *argument, size_t unused)
{
    const struct one_task *one = argument;
    (void)unused;
    one->round->task(one->round->argument, one->index);
}

void timed_round(const struct bm_job *job, const struct bm_round *round)
{
    if (job->threads == 1 || !round->shared) {
        real_round(job, round);
        return;
    }
    double busy[MAX_THREADS] = {0}, longest = 0;
    for (size_t i = 0; i < round->count; i++) {
        const uint64_t start = bm_microseconds();
        real_round(job, &(struct bm_round){run_one, &(struct one_task){round, i}, 1, round->work});
        const double time = (double)(bm_microseconds() - start);
        double *idlest = busy;
        for (unsigned t = 1; t < job->threads; t++)
            idlest = busy[t] < *idlest ? busy + t : idlest;
        longest = fmax(longest, *idlest += time);
        saved_microseconds += time;
    }
    saved_microseconds -= longest;
}

enum work { PRODUCT, PRINTING, READING, WORKS };

/* The best of three. Printing leaves the text that is read. */
static double microseconds_for(enum work work, unsigned threads, const limb *a, size_t n, limb *r,
                               char *text)
{
    static size_t length;
    bigmul_ctx *ctx = bigmul_ctx_new();
    REQUIRE(ctx != NULL && bigmul_ctx_set_threads(ctx, threads) == BIGMUL_OK);
    struct bm_schedule crowded = *ctx->schedule;
    crowded.crowds = true;
    ctx->schedule = &crowded;
    double best = INFINITY;
    for (int turn = 0; turn < 3; turn++) {
        const uint64_t start = bm_microseconds();
        saved_microseconds = 0;
        REQUIRE((work == PRODUCT ? bigmul_ctx_mul(ctx, r, a, n, a + n, n)
                 : work == PRINTING
                     ? bigmul_to_text(ctx, text, 20 * n + 8, &length, a, n, 10)
                     : bigmul_from_text(ctx, r, n + 1, text, length, 10)) == BIGMUL_OK);
        best = fmin(best, (double)(bm_microseconds() - start) - saved_microseconds);
    }
    REQUIRE(work != READING || memcmp(r, a, n * sizeof *a) == 0);
    bigmul_ctx_free(ctx);
    return best;
}

int main(int argc, char **argv)
{
    static const char *const names[WORKS] = {"product", "printing", "reading"};
    const size_t n = argc > 2 ? strtoul(argv[1], NULL, 10) : 0;
    if (n == 0) {
        (void)fputs("usage: simulate LIMBS THREADS...\n", stderr);
        return 2;
    }
    uint64_t state = 1;
    limb *a = new_number(2 * n, RANDOM, &state), *r = new_limbs(2 * n),
         *text = new_limbs(3 * n + 1);
    for (enum work work = PRODUCT; work < WORKS; work++) {
        const double alone = microseconds_for(work, 1, a, n, r, (char *)text);
        printf("%-8s %8.1f ms alone", names[work], alone / 1000);
        for (int i = 2; i < argc; i++) {
            const unsigned threads = (unsigned)strtoul(argv[i], NULL, 10);
            printf("; %u threads: %.1fx", threads,
                   alone / microseconds_for(work, threads, a, n, r, (char *)text));
        }
        printf("\n");
    }
    free(a), free(r), free(text);
    return 0;
}
