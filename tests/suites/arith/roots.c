/* bigmul_sqrtrem. */
#include "bigmul/arith.h"
#include "suites/suites.h"
#include "support/arithmetic.h"

/* s^2, s^2 - 1 and (s + 1)^2 - 1. */
static void check_beside_square(const struct setup *setup, const mpz_t s)
{
    mpz_t a;
    mpz_init(a);
    mpz_mul(a, s, s);
    require_root(setup, a, 0);
    mpz_sub_ui(a, a, mpz_sgn(a) != 0);
    require_root(setup, a, 0);
    mpz_mul(a, s, s);
    mpz_addmul_ui(a, s, 2);
    require_root(setup, a, random_below(&seed, 5));
    mpz_clear(a);
}

static void check_length(const struct setup *setup, size_t an)
{
    mpz_t a;
    mpz_init(a);
    draw_gmp(a, an, &seed);
    require_root(setup, a, 0);
    draw_gmp(a, (an + 1) / 2, &seed);
    check_beside_square(setup, a);
    mpz_clear(a);
}

static void check_lengths(struct setup *setup)
{
    for (size_t an = 1; an < (setup->shrunken ? 300 : 5000); an += an < 90 ? 1 : an / 2)
        check_length(setup, an);
}

TEST(every_length_is_exact_beside_squares)
{
    for_each_arithmetic_setup(check_lengths, effort(12), &seed);
}

TEST(the_first_limbs_of_a_root_are_exact)
{
    struct setup setup;
    setup_open(&setup, current_kernel());
    for (size_t i = 0; i < effort(40000); i++)
        check_length(&setup, 1 + i % 8);
    setup_close(&setup);
}

static void check_powers_of_two(struct setup *setup)
{
    mpz_t s;
    mpz_init(s);
    for (size_t bit = 0; bit < 2600; bit += bit % 64 == 0 || bit % 64 == 63 ? 1 : 31) {
        mpz_set_ui(s, 0);
        mpz_setbit(s, bit);
        require_root(setup, s, 0);
        check_beside_square(setup, s);
        mpz_sub_ui(s, s, 1);
        check_beside_square(setup, s);
    }
    mpz_clear(s);
}

TEST(roots_beside_powers_of_two_are_exact)
{
    for_each_arithmetic_setup(check_powers_of_two, effort(6), &seed);
}

TEST(bad_arguments_touch_nothing_and_zero_has_a_root)
{
    const limb a[] = {0, 0, 0};
    limb *x = new_limbs(8);
    assert_int_equal(bigmul_sqrtrem(NULL, NULL, x, a, SIZE_MAX), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sqrtrem(NULL, x, NULL, a, BIGMUL_MAX_LIMBS + 1), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sqrtrem(NULL, NULL, x, a, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sqrtrem(NULL, x, x, NULL, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sqrtrem(NULL, x + 2, x, a, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sqrtrem(NULL, x, NULL, x + 1, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sqrtrem(NULL, x + 6, x, x + 2, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sqrtrem(NULL, NULL, NULL, NULL, 0), BIGMUL_OK);
    assert_true(is_untouched(x, 8));

    assert_int_equal(bigmul_sqrtrem(NULL, NULL, x + 5, NULL, 0), BIGMUL_OK);
    assert_int_equal(bigmul_sqrtrem(NULL, x, x + 2, a, 3), BIGMUL_OK);
    assert_limbs_equal(x, (limb[6]){0}, 6);
    assert_true(is_untouched(x + 6, 2));
    free(x);
}

int suite_roots(void)
{
    const struct CMUnitTest tests[] = {
        CASE(every_length_is_exact_beside_squares),
        CASE(the_first_limbs_of_a_root_are_exact),
        CASE(roots_beside_powers_of_two_are_exact),
        CASE(bad_arguments_touch_nothing_and_zero_has_a_root),
    };
    return cmocka_run_group_tests_name("roots", tests, NULL, NULL);
}
