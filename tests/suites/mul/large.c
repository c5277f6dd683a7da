/* All-ones operands are the only ones that show digits too wide for the primes. They need no
 * oracle: (B^n - 1)^2 = B^2n - 2 B^n + 1. */
#include "suites/suites.h"

static void assert_all_ones(size_t n, bool with_square)
{
    uint64_t *a = new_number(n + 1, ONES, &seed), *r = new_limbs(2 * n);
    FOR_EACH_KERNEL (kernel) {
        if (kernel == plain_ifma_kernel() && all_kernels()[0]->transform->row_size == 8)
            continue; /* the real one has run, and this one is slow */
        struct setup setup;
        setup_open(&setup, kernel);
        for (size_t square = 0; square <= with_square; square++) {
            assert_int_equal(bigmul_ctx_set_threads(setup.ctx, square ? 1 : 2), BIGMUL_OK);
            memset(r, 0xa5, 2 * n * sizeof *r);
            assert_int_equal(bigmul_ctx_mul(setup.ctx, r, a, n, a + 1 - square, n), BIGMUL_OK);
            for (size_t i = 0; i < 2 * n; i++) {
                if (r[i] != (i < n ? i == 0 : ALL_ONES - (i == n)))
                    fail_msg("limb %zu for %zu limbs on %s", i, n, kernel->name);
            }
        }
        setup_close(&setup);
    }
    free(a);
    free(r);
}

static void assert_bound(unsigned bits, bool with_square)
{
    const size_t longest = (size_t)(bm_max_terms(INTEGER_PRIMES, 2 * bits) * bits / 64);
    assert_int_equal(bm_digit_bits(longest), bits);
    assert_int_equal(bm_digit_bits(longest + 1), bits - 1);
    assert_all_ones(longest, with_square);
    assert_all_ones(longest + 1, with_square);
}

TEST(all_ones_are_exact_on_both_sides_of_the_bounds_to_a_million_limbs)
{
    if (is_short_run() || is_emulated())
        SKIP("too long for a short or emulated run");
    for (unsigned bits = 64; bits >= 62; bits--)
        assert_bound(bits, true);
}

/* 16 million limbs take 1 GiB, and 241 million 15. */
TEST(all_ones_are_exact_on_both_sides_of_the_larger_bounds)
{
    const bool huge = getenv("BIGMUL_TEST_HUGE") != NULL;
    if (!huge && getenv("BIGMUL_TEST_BOUNDS") == NULL)
        SKIP("neither BIGMUL_TEST_BOUNDS nor BIGMUL_TEST_HUGE is set");
    for (unsigned bits = 61; bits >= (huge ? 58U : 60U); bits--)
        assert_bound(bits, false);
}

TEST(the_workspace_is_at_most_2_5_products_from_a_million_limbs)
{
    for (size_t n = 500000; n <= BIGMUL_MAX_LIMBS / 2; n += n / 61) {
        const size_t sizes[] = {n, floor_power_of_two(n) + 1};
        for (size_t i = 0; i < 2 * COUNT(sizes); i++) {
            const size_t an = max_size(sizes[i / 2], 500000);
            const size_t bn = i % 2 == 0 ? an : 1 + random_below(&seed, an);
            size_t bytes = 0;
            assert_int_equal(bigmul_ctx_mul_memory(NULL, &bytes, an, bn), BIGMUL_OK);
            if (an + bn >= 1000000 && bytes > 20 * (an + bn))
                fail_msg("%zu bytes for %zu by %zu limbs", bytes, an, bn);
        }
    }
}

int suite_large(void)
{
    const struct CMUnitTest tests[] = {
        CASE(all_ones_are_exact_on_both_sides_of_the_bounds_to_a_million_limbs),
        CASE(all_ones_are_exact_on_both_sides_of_the_larger_bounds),
        CASE(the_workspace_is_at_most_2_5_products_from_a_million_limbs),
    };
    return cmocka_run_group_tests_name("large", tests, NULL, NULL);
}
