/* The modular inverse, against GMP. It calls no kernel, so one run serves for all. */
#include <math.h>

#include "sec/divsteps.h"
#include "suites/sec/answers.h"
#include "suites/sec/moduli.h"
#include "suites/sec/slow.h"

TEST(inverses_are_right_at_every_length)
{
    size_t found = 0, count = 0;
    for (; count < 70 + effort(3000); count++) {
        const size_t n = count < 70 ? count + 1 : 1 + count % 6;
        uint64_t *m = new_moduli(n, 1),
                 *a = new_number(n, count % 2 ? RANDOM : any_pattern(), &seed);
        found += require_inverse(a, m, n);
        free(m);
        free(a);
    }
    assert_in_range(found, count / 10, count - count / 10);
}

static void assert_inverse_of(const mpz_t a, const mpz_t m, size_t n, bool exists)
{
    uint64_t *both = new_limbs(2 * n);
    limbs_from_gmp(both, n, a);
    limbs_from_gmp(both + n, n, m);
    assert_int_equal(require_inverse(both, both + n, n), exists);
    free(both);
}

/* 0, 1, m - 1, m, m + 1 and powers of two, for an m below 2^(64 n) - 1. */
static void assert_special_numbers(const mpz_t m, size_t n)
{
    const bool is_one = mpz_cmp_ui(m, 1) == 0;
    mpz_t a;
    mpz_init(a);
    assert_inverse_of(a, m, n, is_one);
    mpz_sub_ui(a, m, 1);
    assert_inverse_of(a, m, n, true);
    assert_inverse_of(m, m, n, is_one);
    mpz_add_ui(a, m, 1);
    assert_inverse_of(a, m, n, true);
    for (size_t bit = 0; bit<64 * n; bit += n> 2 ? 64 * n / 3 - 1 : 1) {
        mpz_ui_pow_ui(a, 2, (unsigned long)bit);
        assert_inverse_of(a, m, n, true);
    }
    mpz_ui_pow_ui(a, 2, (unsigned long)(64 * n - 1));
    assert_inverse_of(a, m, n, true);
    mpz_clear(a);
}

TEST(special_numbers_and_moduli_have_the_right_inverse_or_none)
{
    static const size_t lengths[] = {1, 2, 4, 30, 31, 32}; /* 31 limbs are whole digits */
    for (size_t i = 0; i < COUNT(lengths); i++) {
        const size_t n = lengths[i];
        uint64_t *random = new_number(n, RANDOM, &seed);
        mpz_t m;
        random[0] |= 1;
        gmp_from_limbs(m, random, n);
        assert_special_numbers(m, n);
        mpz_ui_pow_ui(m, 2, (unsigned long)(64 * n));
        mpz_sub_ui(m, m, 3);
        assert_special_numbers(m, n);
        for (unsigned small = 1; small <= 3; small += 2) {
            mpz_set_ui(m, small);
            assert_special_numbers(m, n);
        }
        mpz_clear(m);
        free(random);
    }
}

/* The gcd is 2^k + 1 or 2^k - 1, which looks like 1 or -1 in all its lower limbs. */
TEST(a_common_factor_that_shows_only_in_the_top_limb_is_found)
{
    mpz_t factor, a, m;
    mpz_inits(factor, a, m, NULL);
    for (size_t n = 1; n <= 33; n += n < 5 ? 1 : 13) {
        for (size_t i = 0; i < 120; i++) {
            mpz_ui_pow_ui(factor, 2, (unsigned long)(64 * n - 3 - i / 2));
            (i % 2 ? mpz_add_ui : mpz_sub_ui)(factor, factor, 1);
            mpz_mul_ui(a, factor, (unsigned long)(1 + i % 5));
            mpz_mul_ui(m, factor, 7);
            assert_inverse_of(a, m, n, false);
        }
    }
    mpz_clears(factor, a, m, NULL);
}

/* The paper has it that 49 b / 34 steps do, rounded down, if b = log2(f^2 + 4 g^2) > 92. */
TEST(the_count_of_steps_is_the_papers)
{
    assert_int_equal(divsteps_for(4), 741);
    for (uint64_t n = 1; n <= BIGMUL_MAX_LIMBS; n += 1 + n / 100) {
        const double b = 128 * (double)n + log2(5);
        assert_in_range(divsteps_for((size_t)n) - (uint64_t)(49 * b / 34), 0, 1);
    }
}

TEST(the_slowest_operands_that_a_search_finds_have_steps_enough)
{
    for (size_t n = 1; n <= 6; n++) {
        const size_t steps = require_slow_inverses(n);
        assert_in_range(steps, divsteps_for(n) * 9 / 10, divsteps_for(n));
        if (n == 4) /* so that these need the last jump */
            assert_true(steps > divsteps_for(n) / JUMP_STEPS * JUMP_STEPS);
    }
}

TEST(bad_arguments_to_an_inverse_change_nothing)
{
    const uint64_t odd[2] = {5, 6}, even[2] = {4, 1};
    const size_t limbs = bigmul_sec_invert_scratch(2);
    uint64_t *s = new_limbs(limbs), *r = new_limbs(3), *flag = r + 2;
    assert_int_equal(bigmul_sec_invert(r, flag, odd, even, 2, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_invert(r, flag, odd, odd, 0, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_invert(r, NULL, odd, odd, 2, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_invert(NULL, flag, odd, odd, 2, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_invert(r, flag, odd, NULL, 2, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_invert(r, flag, odd, odd, 2, s, limbs - 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_invert(r, flag, odd, odd, SIZE_MAX, s, limbs),
                     BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_invert(r, flag, r, odd, 2, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_invert(r, r + 1, odd, odd, 2, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_invert(r, s, odd, odd, 2, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_true(is_untouched(r, 3) && is_untouched(s, limbs));
    free(s);
    free(r);
}

int suite_inverses(void)
{
    const struct CMUnitTest tests[] = {
        CASE(inverses_are_right_at_every_length),
        CASE(special_numbers_and_moduli_have_the_right_inverse_or_none),
        CASE(a_common_factor_that_shows_only_in_the_top_limb_is_found),
        CASE(the_count_of_steps_is_the_papers),
        CASE(the_slowest_operands_that_a_search_finds_have_steps_enough),
        CASE(bad_arguments_to_an_inverse_change_nothing),
    };
    return cmocka_run_group_tests_name("inverses", tests, NULL, NULL);
}
