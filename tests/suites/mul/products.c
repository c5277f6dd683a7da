/* Products on every kernel, against GMP and libtommath. */
#include "mul/multiply.h"
#include "suites/suites.h"

static void check_small_shapes(struct setup *setup)
{
    for (size_t an = 0; an <= 20 + effort(50); an++) {
        for (size_t bn = 0; bn <= an; bn++) {
            assert_shape(setup->ctx, an, bn, ONES);
            assert_shape(setup->ctx, bn, an, RANDOM);
            assert_shape(setup->ctx, an, bn, any_pattern());
        }
    }
}

TEST(every_small_shape_is_exact)
{
    for_each_setup(check_small_shapes);
}

static void check_lengths(struct setup *setup)
{
    for (size_t n = 1; n <= 70 + effort(600); n++) {
        assert_shape(setup->ctx, n, SQUARE, ONES);
        assert_shape(setup->ctx, n, SQUARE, any_pattern());
        assert_shape(setup->ctx, n, n, any_pattern());
        assert_shape(setup->ctx, n, 1 + random_below(&seed, n), ONES);
    }
}

TEST(every_length_past_the_thresholds_is_exact)
{
    for_each_setup(check_lengths);
}

static void check_powers_of_two(struct setup *setup)
{
    for (size_t power = 512; power <= effort(140000); power *= 2) {
        assert_shape(setup->ctx, power, power, ONES);
        assert_shape(setup->ctx, power + 1, power, RUNS);
        assert_shape(setup->ctx, power - 1, SQUARE, RANDOM);
        assert_shape(setup->ctx, power + power / 9, SQUARE, ONES);
        assert_shape(setup->ctx, power + power / 3, power - 7, RANDOM);
    }
}

TEST(lengths_beside_powers_of_two_are_exact)
{
    for_each_setup(check_powers_of_two);
}

static void check_shrunken(struct setup *setup)
{
    for (size_t i = 0; i < effort(1500); i++) {
        setup_shrink(setup, &seed);
        const size_t an = 1 + random_below(&seed, (size_t)4 << random_below(&seed, 11));
        assert_shape(setup->ctx, an, i % 4 == 0 ? SQUARE : 1 + random_below(&seed, an),
                     any_pattern());
    }
}

TEST(shrunken_thresholds_and_narrow_digits_are_exact)
{
    for_each_setup(check_shrunken);
}

/* 380,000 and 390,000 bits by 1,400; then shapes that stream. */
static void check_unbalanced(struct setup *setup)
{
    static const size_t shapes[][2] = {
        {5938, 22}, {6094, 22}, {20011, 3}, {30000, 130}, {41000, 700}};
    for (size_t i = 0; i < COUNT(shapes); i++) {
        assert_shape(setup->ctx, shapes[i][0], shapes[i][1], ONES);
        assert_shape(setup->ctx, shapes[i][1], shapes[i][0], RANDOM);
    }
}

TEST(unbalanced_products_are_exact_in_both_orders)
{
    for_each_setup(check_unbalanced);
}

static void check_unbalanced_memory(struct setup *setup)
{
    for (size_t bn = 1; bn < 30000; bn += bn / 2 + 1) {
        size_t bytes = 0, swapped = 0;
        assert_int_equal(bigmul_ctx_mul_memory(setup->ctx, &bytes, 1000 * bn, bn), BIGMUL_OK);
        assert_int_equal(bigmul_ctx_mul_memory(setup->ctx, &swapped, bn, 1000 * bn), BIGMUL_OK);
        assert_int_equal(bytes, swapped);
        assert_in_range(bytes, 0,
                        ((setup->kernel.fft != NULL ? 80 : 50) * bn + 16384) * sizeof(limb));
    }
}

TEST(memory_of_an_unbalanced_product_follows_the_short_operand)
{
    for_each_setup(check_unbalanced_memory);
}

static void check_guard_pages(struct setup *setup)
{
    for (size_t i = 0; i < effort(1200); i++) {
        if (i >= effort(600))
            setup_shrink(setup, &seed);
        const bool after = i % 2 == 0, square = i % 3 == 0;
        const size_t an = 1 + random_below(&seed, (size_t)8 << random_below(&seed, 9));
        const size_t bn = square ? an : 1 + random_below(&seed, an);
        const struct bm_shape shape = {an, bn, square, NULL};
        struct bm_job job = bm_job_of(setup->ctx, 0);
        job.frugal = i % 5 == 0;
        struct bm_arena arena = {0};
        bm_need_product(&arena, &job, shape);
        const size_t limbs = arena_limbs(&arena);
        uint64_t *a = guarded_new(an, after), *b = square ? a : guarded_new(bn, after);
        uint64_t *r = guarded_new(an + bn, after), *scratch = guarded_new(limbs, after);
        fill_limbs(a, an, any_pattern(), &seed);
        fill_limbs(b, bn, RANDOM, &seed);
        bm_multiply(&job, (struct bm_product){r, a, b, shape}, scratch);
        uint64_t *expected = expected_product(a, an, b, bn);
        assert_limbs_equal(r, expected, an + bn);
        free(expected);
        guarded_free(a, an);
        if (!square)
            guarded_free(b, bn);
        guarded_free(r, an + bn);
        guarded_free(scratch, limbs);
    }
}

TEST(operands_output_and_exact_dirty_scratch_stay_within_guard_pages)
{
    for_each_setup(check_guard_pages);
}

static void check_overlapping_inputs(struct setup *setup)
{
    uint64_t *a = new_number(3000, RANDOM, &seed);
    for (size_t n = 2; n < 3000; n += n / 2) {
        assert_product(setup->ctx, a, n, a, n - 1);
        assert_product(setup->ctx, a, n / 2, a, n);
        assert_product(setup->ctx, a, n, a + 1, n);
    }
    free(a);
}

TEST(the_same_pointer_with_two_lengths_is_no_square)
{
    for_each_setup(check_overlapping_inputs);
}

static void check_square_carries(struct setup *setup)
{
    enum { LONGEST = 26 };
    const uint64_t a[2] = {0x899b2346ee210f45, 0x022181bafd3aa878};
    mpz_t known;
    uint64_t expected[4], r[2 * LONGEST];
    assert_int_equal(
        mpz_init_set_str(known, "48a699fe82f8b62bd2ed18878133575be8e3d97ed17d47950b4653cb32899",
                         16),
        0);
    limbs_from_gmp(expected, 4, known);
    mpz_clear(known);
    assert_int_equal(bigmul_ctx_sqr(setup->ctx, r, a, 2), BIGMUL_OK);
    assert_limbs_equal(r, expected, 4);
    /* So short a square takes a short cut. The kernel gets it at each place of a longer number. */
    for (size_t n = 2; n <= LONGEST; n++) {
        for (size_t at = 0; at + 2 <= n; at++) {
            uint64_t x[LONGEST] = {0}, square[2 * LONGEST] = {0};
            memcpy(x + at, a, sizeof a);
            memcpy(square + 2 * at, expected, sizeof expected);
            setup->kernel.limbs.sqr(r, x, n);
            assert_limbs_equal(r, square, 2 * n);
        }
    }
    for (size_t i = 0; i < effort(5000); i++)
        assert_shape(setup->ctx, 1 + i % 70, SQUARE, EDGES);
}

TEST(squares_of_edge_limbs_lose_no_carry)
{
    for_each_setup(check_square_carries);
}

/* Carry chains in assembly use the flag for signed overflow too, so limbs beside 2^63 matter. */
static void check_narrow_carries(struct setup *setup)
{
    const uint64_t half = UINT64_C(1) << 63;
    const uint64_t edges[] = {0, 1, half - 1, half, ALL_ONES - 1, ALL_ONES};
    const size_t n = COUNT(edges);
    for (size_t choice = 0; choice < n * n * n * n * n; choice++) {
        uint64_t x[5];
        for (size_t i = 0, rest = choice; i < COUNT(x); i++, rest /= n)
            x[i] = edges[rest % n];
        assert_product(setup->ctx, x, 3, x + 3, 2);
        assert_product(setup->ctx, x, 4, x + 4, 1);
    }
}

TEST(all_narrow_products_of_edge_limbs_lose_no_carry)
{
    for_each_setup(check_narrow_carries);
}

/* Squares 2^bits - c. */
static void assert_near_power(bigmul_ctx *ctx, size_t bits, uint64_t c)
{
    const size_t n = bits / 64 + 1;
    uint64_t *a = new_limbs(n);
    fill_limbs(a, n, c == 0 ? ZEROS : ONES, &seed);
    a[n - 1] = (UINT64_C(1) << bits % 64) - (c != 0);
    a[0] -= c != 0 ? c - 1 : 0;
    assert_product(ctx, a, n, a, n);
    free(a);
}

static void check_near_powers(struct setup *setup)
{
    assert_near_power(setup->ctx, 132048, 4);
    assert_near_power(setup->ctx, 100000, 0);
    for (size_t i = 0; i < effort(150); i++)
        assert_near_power(setup->ctx, 64 + random_below(&seed, 140000), i % 6);
    for (size_t i = 0; i < effort(40); i++)
        assert_shape(setup->ctx, 1 + random_below(&seed, 3000), 1 + random_below(&seed, 3000),
                     SPARSE);
}

TEST(near_powers_of_two_and_sparse_operands_are_exact)
{
    for_each_setup(check_near_powers);
}

TEST(the_plain_functions_agree_with_the_oracles)
{
    for (size_t n = 1; n < 3000; n += n / 3 + 1) {
        uint64_t *a = new_number(n, RANDOM, &seed), *b = new_number(n + 2, RUNS, &seed);
        uint64_t *r = new_limbs(2 * n + 2), *expected = expected_product(a, n, b, n + 2);
        assert_int_equal(bigmul(r, a, n, b, n + 2), BIGMUL_OK);
        assert_limbs_equal(r, expected, 2 * n + 2);
        free(expected);
        expected = expected_product(a, n, a, n);
        assert_int_equal(bigmul_sqr(r, a, n), BIGMUL_OK);
        assert_limbs_equal(r, expected, 2 * n);
        free(a);
        free(b);
        free(r);
        free(expected);
    }
}

/* The lengths wrap round, and the threads leave seams. */
TEST(carries_and_borrows_travel_through_a_whole_product)
{
    FOR_EACH_KERNEL (kernel) {
        for (unsigned i = 0; i < 2 * RELATIONS; i++) {
            const size_t n = 1030 + 7 * i;
            struct setup setup;
            uint64_t *a = new_number(n, RANDOM, &seed), *b = new_limbs(n);
            relate((enum relation)(i / 2), a, n, b, n);
            setup_open(&setup, kernel);
            setup_miniature(&setup);
            assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 1 + i % 2), BIGMUL_OK);
            assert_product(setup.ctx, a, n, b, n);
            setup_close(&setup);
            free(a);
            free(b);
        }
    }
}

int suite_products(void)
{
    const struct CMUnitTest tests[] = {
        CASE(every_small_shape_is_exact),
        CASE(every_length_past_the_thresholds_is_exact),
        CASE(lengths_beside_powers_of_two_are_exact),
        CASE(shrunken_thresholds_and_narrow_digits_are_exact),
        CASE(unbalanced_products_are_exact_in_both_orders),
        CASE(memory_of_an_unbalanced_product_follows_the_short_operand),
        CASE(operands_output_and_exact_dirty_scratch_stay_within_guard_pages),
        CASE(the_same_pointer_with_two_lengths_is_no_square),
        CASE(squares_of_edge_limbs_lose_no_carry),
        CASE(all_narrow_products_of_edge_limbs_lose_no_carry),
        CASE(near_powers_of_two_and_sparse_operands_are_exact),
        CASE(the_plain_functions_agree_with_the_oracles),
        CASE(carries_and_borrows_travel_through_a_whole_product),
    };
    return cmocka_run_group_tests_name("products", tests, NULL, NULL);
}
