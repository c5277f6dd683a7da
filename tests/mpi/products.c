#include <stdlib.h>

#include "mpi/cases.h"
#include "mpi/grid.h"
#include "support/oracles.h"

/* From here, a setup_rank shares a product among up to 8 ranks. */
enum { SHARED_LIMBS = 16384 };

static void check(const uint64_t *a, size_t an, const uint64_t *b, size_t bn, bool shipped)
{
    struct setup setup;
    setup_rank(&setup);
    const size_t narrowing = random_below(&common_state, (size_t)2 * (64 - MIN_DIGIT_BITS));
    setup.schedule.max_bits = narrowing <= 64 - MIN_DIGIT_BITS ? 64 - (unsigned)narrowing : 64;
    if (shipped)
        setup.schedule = current_kernel()->tuning.schedule;
    struct example e =
        example_of(a, an, b, bn, (enum slicing)random_below(&common_state, SLICINGS));
    REQUIRE(example_run(&e, setup.ctx) == BIGMUL_OK && example_is_right(&e));
    example_free(&e);
    setup_close(&setup);
}

static void check_pattern(size_t an, size_t bn, enum pattern pattern, bool square, bool shipped)
{
    uint64_t *a = new_number(an, pattern, &common_state);
    uint64_t *b = new_number(bn, pattern, &common_state);
    check(a, an, square ? a : b, square ? an : bn, shipped);
    free(a);
    free(b);
}

static void every_shape_and_pattern_equals_bigmul(void)
{
    for (size_t i = 0; i < (size_t)3 * PATTERNS; i++) {
        const size_t an = SHARED_LIMBS + random_below(&common_state, SHARED_LIMBS);
        const size_t bn = 1 + random_below(&common_state, i % 3 == 0 ? 100 : an);
        check_pattern(i % 2 ? an : bn, i % 2 ? bn : an, (enum pattern)(i / 3), i % 6 == 1, false);
    }
    for (size_t bn = SHARED_LIMBS - 1; bn <= SHARED_LIMBS + 1; bn++)
        check_pattern(SHARED_LIMBS, bn, ONES, false, false);
}

static void small_and_empty_products_do_too(void)
{
    static const size_t lengths[] = {0, 1, 7, 900};
    for (size_t i = 0; i < 16; i++)
        check_pattern(lengths[i / 4], lengths[i % 4], RANDOM, i == 15, false);
}

/* The second is one limb past the length that whole limbs can serve as digits for. */
static void so_do_the_shipped_sizes(void)
{
    size_t whole = 1 << 15;
    while (bm_digit_bits(whole + 1) == 64)
        whole++;
    check_pattern(4 * whole, whole, ONES, false, true);
    check_pattern(4 * whole, whole + 1, ONES, false, true);
    struct example e = random_example(200001, 100003);
    REQUIRE(example_run(&e, NULL) == BIGMUL_OK && example_is_right(&e));
    example_free(&e);
}

/* 3 (2^(64 n) + 2) / 3 = 2^(64 n) + 2. Without the carry from its first limb, all the others would
 * be all ones. */
static void a_carry_runs_through_every_rank(void)
{
    const uint64_t three = 3;
    uint64_t *a = new_limbs(SHARED_LIMBS);
    for (size_t i = 0; i < SHARED_LIMBS; i++)
        a[i] = UINT64_MAX / 3 + (i == 0);
    for (int turns = 0; turns < 4; turns++)
        check(a, SHARED_LIMBS, &three, 1, false);
    free(a);
}

/* A round's parcels, and the carries, are all that a rank sends at once. */
static void no_message_of_the_longest_product_reaches_2_to_the_31_bytes(void)
{
    const struct bm_job job = bm_job_of(NULL, 0);
    for (size_t many = 2; many <= min_size(MAX_RANKS, BIGMUL_MAX_LIMBS >> 13); many += many / 2) {
        for (unsigned threads = 1; threads <= MAX_THREADS; threads *= 4) {
            struct bm_grid grid;
            const struct bm_totals totals = {many, BIGMUL_MAX_LIMBS / 8 * 7, BIGMUL_MAX_LIMBS / 8,
                                             false, threads};
            REQUIRE(bm_plan_grid(&grid, &job, totals));
            const size_t columns = divide_up(grid.columns, many);
            REQUIRE(many * grid.batch * columns * grid.column.width < (size_t)1 << 28);
            REQUIRE(columns_of(&grid, 0).count >= 1 && 2 * grid.whole.length < (size_t)1 << 28);
        }
    }
}

void test_products(void)
{
    every_shape_and_pattern_equals_bigmul();
    small_and_empty_products_do_too();
    so_do_the_shipped_sizes();
    a_carry_runs_through_every_rank();
    no_message_of_the_longest_product_reaches_2_to_the_31_bytes();
}
