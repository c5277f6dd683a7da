/* bigmul_tft and bigmul_itft, against those of the build that --peer names. */
#include <stdlib.h>
#include <string.h>

#include "../support/table.h"
#include "bigmul/poly.h"
#include "commands.h"
#include "libraries.h"
#include "peers.h"
#include "support/numbers.h"

enum { DIRECTIONS = 2 };

typedef bigmul_status transform_fn(const bigmul_field *field, uint64_t *x, size_t length);

/* All null if absent. */
struct build {
    bigmul_status (*field_init)(bigmul_field *field, uint64_t prime);
    transform_fn *transforms[DIRECTIONS];
};

struct task {
    transform_fn *transform;
    bigmul_field field;
    uint64_t *x;
    size_t length;
};

/* `function` points to a pointer to one. */
static struct build load_build(const char *path)
{
    struct build build;
    find_function((void *)&build.field_init, path, "bigmul_field_init");
    find_function((void *)&build.transforms[0], path, "bigmul_tft");
    find_function((void *)&build.transforms[1], path, "bigmul_itft");
    if (build.field_init == bigmul_field_init) {
        (void)fprintf(stderr, "bench: %s is the library under test\n", path);
        exit(2);
    }
    return build;
}

static void run_task(void *argument, size_t repeats)
{
    const struct task *task = argument;
    for (size_t i = 0; i < repeats; i++)
        REQUIRE(task->transform(&task->field, task->x, task->length) == BIGMUL_OK);
}

/* Each build has its own copy of the same words, and they have to agree before the race. */
static void race_builds(struct contender c[2], const struct build builds[2], uint64_t prime,
                        size_t length, size_t direction, double budget)
{
    struct task tasks[2];
    for (size_t i = 0; i < 2; i++) {
        uint64_t state = length;
        tasks[i] = (struct task){builds[i].transforms[direction], .length = length,
                                 .x = new_number(length, RANDOM, &state)};
        c[i] = (struct contender){tasks[i].transform != NULL ? run_task : NULL, &tasks[i]};
        if (c[i].run == NULL)
            continue;
        REQUIRE(builds[i].field_init(&tasks[i].field, prime) == BIGMUL_OK);
        run_task(&tasks[i], 1);
        REQUIRE(memcmp(tasks[i].x, tasks[0].x, length * sizeof(uint64_t)) == 0);
    }
    race(c, 2, budget);
    for (size_t i = 0; i < 2; i++) {
        free(tasks[i].x);
        c[i].argument = NULL;
    }
}

void bench_transforms(const struct options *options)
{
    static const uint64_t primes[] = {998244353, 2013265921, UINT64_C(0x3f00000000001),
                                      UINT64_C(0xffffffff00000001), UINT64_C(0x3a00000000000001)};
    struct build builds[2] = {{bigmul_field_init, {bigmul_tft, bigmul_itft}}};
    if (options->peer_count != 0)
        builds[1] = load_build(options->peers[0]);
    for (size_t k = 0; k < sizeof primes / sizeof *primes; k++) {
        struct table table = {options->csv, {"length", "tft_us", "itft_us", "tft_x", "itft_x"}};
        const uint64_t longest = (primes[k] - 1) & (1 - primes[k]);
        printf("# modulo %llu\n", (unsigned long long)primes[k]);
        table_begin(&table);
        for (size_t i = 0; i < options->count; i++) {
            double row[MAX_COLUMNS] = {(double)options->sizes[i]};
            if (options->sizes[i] > longest)
                continue;
            for (size_t direction = 0; direction < DIRECTIONS; direction++) {
                struct contender c[2];
                race_builds(c, builds, primes[k], options->sizes[i], direction, options->budget);
                row[1 + direction] = 1e6 * c[0].seconds;
                row[1 + DIRECTIONS + direction] = c[1].seconds / c[0].seconds;
            }
            table_row(&table, row);
        }
        table_end(&table);
    }
}
