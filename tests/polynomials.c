/* Products of polynomials, against the oracles through Kronecker's substitution. */
#include "bigmul/poly.h"
#include "poly/divisor.h"
#include "suites.h"

TEST(the_example_from_the_manual)
{
    const uint64_t a[] = {2, 1, 1}, b[] = {3, 1};
    uint64_t r[12];
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, b, 2, 64), BIGMUL_OK);
    assert_limbs_equal(r, (uint64_t[]){6, 0, 0, 5, 0, 0, 4, 0, 0, 1, 0, 0}, 12);
    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, b, 2, 5), BIGMUL_OK);
    assert_limbs_equal(r, (uint64_t[]){1, 0, 4, 1}, 4);
}

/* A modulus of 0 asks for the exact product. */
static void assert_polynomials(bigmul_ctx *ctx, size_t an, size_t bn, uint64_t modulus, bool square)
{
    uint64_t *a = new_number(an, any_pattern(), &seed),
             *other = new_number(bn, an % 2 ? RANDOM : ONES, &seed);
    const uint64_t *b = square ? a : other;
    const size_t words = (an + bn - 1) * (modulus != 0 ? 1 : BIGMUL_POLY_WIDE_LIMBS);
    uint64_t *r = guarded_new(words, true), *expected = expected_polynomial(a, an, b, bn, modulus);
    assert_int_equal(modulus != 0 ? bigmul_poly_mul_mod(r, a, an, b, bn, modulus)
                                  : bigmul_poly_mul(ctx, r, a, an, b, bn, 64),
                     BIGMUL_OK);
    assert_limbs_equal(r, expected, words);
    guarded_free(r, words);
    free(a);
    free(other);
    free(expected);
}

static void check_moduli(struct setup *setup)
{
    for (size_t i = 0; i < effort(640); i++) {
        const uint64_t top = UINT64_C(1) << i % 64;
        const uint64_t moduli[] = {top, top + 1, top + (top - 1), top | next_random(&seed) % top};
        const uint64_t modulus = moduli[i / 64 % COUNT(moduli)];
        const size_t an = 1 + random_below(&seed, 600);
        assert_polynomials(setup->ctx, an, i % 5 ? 1 + random_below(&seed, 600) : an,
                           modulus < 2 ? 2 : modulus, i % 5 == 0);
    }
}

TEST(moduli_of_every_width_reduce_exactly)
{
    for_each_setup(check_moduli);
}

static void check_exact(struct setup *setup)
{
    for (unsigned i = 0; i < effort(150); i++) {
        setup_shrink(setup, &seed);
        const size_t an = 1 + random_below(&seed, 2500);
        assert_int_equal(bigmul_ctx_set_threads(setup->ctx, 1 + i % 3), BIGMUL_OK);
        assert_int_equal(bigmul_ctx_set_memory_limit(setup->ctx, i % 2 ? 0 : 30000 + 40 * an),
                         BIGMUL_OK);
        assert_polynomials(setup->ctx, an, i % 5 ? 1 + random_below(&seed, 2500) : an, 0,
                           i % 5 == 0);
    }
}

TEST(exact_products_hold_with_threads_and_limits)
{
    for_each_setup(check_exact);
}

/* Coefficient i of the square is (2^64 - 1)^2 times its number of terms, and 2^64 - 1 is 58. */
TEST(all_ones_are_exact_on_both_sides_of_the_whole_limb_bound)
{
    if (is_short_run() || is_emulated())
        SKIP("too long for a short or emulated run");
    for (size_t n = 64850; n <= 64851; n++) {
        uint64_t *a = new_number(n, ONES, &seed), *r = new_limbs(2 * n);
        assert_int_equal(bigmul_poly_mul_mod(r, a, n, a, n, ALL_ONES - 58), BIGMUL_OK);
        for (size_t i = 0; i < 2 * n - 1; i++) {
            if (r[i] != UINT64_C(58) * 58 * min_size(i + 1, 2 * n - 1 - i))
                fail_msg("coefficient %zu for length %zu", i, n);
        }
        free(a);
        free(r);
    }
}

TEST(bad_arguments_are_refused_and_empty_operands_are_zero)
{
    const uint64_t a[3] = {1, 2, 8};
    uint64_t *r = new_limbs(30000), *many = new_limbs(5000);
    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, a, 3, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, a, 3, 0), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(r, a, SIZE_MAX, a, 3, 0), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_poly_mul_mod(r, NULL, 3, a, 3, 7), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(r, r + 4, 3, a, 3, 7), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_poly_mul(NULL, r, r + 14, 3, a, 3, 64), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_poly_mul(NULL, r, r + 14, 3, a, 3, 8), BIGMUL_ERR_ARGUMENT); /* first */
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 3, 0), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 3, 65), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 2, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 2, a, 3, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(NULL, NULL, 0, NULL, 0, 7), BIGMUL_OK);
    malloc_fault = (struct fault){.fail_at = 1};
    assert_int_equal(bigmul_poly_mul_mod(r, many, 5000, many, 5000, 7), BIGMUL_ERR_MEMORY);
    struct setup setup;
    setup_open(&setup, current_kernel());
    setup.schedule.min_tile_limbs = 1000; /* smaller ones would fit the stack */
    assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, 100), BIGMUL_OK);
    assert_int_equal(bigmul_poly_mul(setup.ctx, r, many, 5000, many, 5000, 64), BIGMUL_ERR_MEMORY);
    setup_close(&setup);
    assert_true(is_untouched(r, 30000));

    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, NULL, 0, 7), BIGMUL_OK);
    assert_true(r[0] == 0 && r[1] == 0 && is_untouched(r + 2, 1));
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 3, 4), BIGMUL_OK);
    assert_int_equal(r[12], 64);
    free(r);
    free(many);
}

/* Products hardly ever need the second correction. Large dividends and a d near 2^63 often do. */
TEST(remainders_are_right_where_the_estimate_is_worst)
{
    for (size_t i = 0; i < effort(20000); i++) {
        const struct divisor by =
            divisor_of(UINT64_C(1) << 63 | next_random(&seed) >> (1 + i % 40));
        const uint64_t x[2] = {~(next_random(&seed) >> i % 7), next_random(&seed) % by.d};
        uint64_t expected = x[1]; /* then one bit of x[0] at a time */
        for (int bit = 63; bit >= 0; bit--) {
            const uint64_t twice = 2 * expected + (x[0] >> bit & 1);
            expected = expected >> 63 != 0 || twice >= by.d ? twice - by.d : twice;
        }
        assert_int_equal(remainder_of(pair_of(x[0], x[1]), &by), expected);
    }
}

int suite_polynomials(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_example_from_the_manual),
        CASE(moduli_of_every_width_reduce_exactly),
        CASE(exact_products_hold_with_threads_and_limits),
        CASE(all_ones_are_exact_on_both_sides_of_the_whole_limb_bound),
        CASE(bad_arguments_are_refused_and_empty_operands_are_zero),
        CASE(remainders_are_right_where_the_estimate_is_worst),
    };
    return cmocka_run_group_tests_name("polynomials", tests, NULL, NULL);
}
