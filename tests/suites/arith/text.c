/* bigmul_to_text, bigmul_from_text and their size queries. */
#include <ctype.h>

#include "arith/text/digits.h"
#include "arith/text/tree.h"
#include "bigmul/arith.h"
#include "suites/suites.h"
#include "support/arithmetic.h"

enum { PRECISION = 128 };

/* floor(2^PRECISION log2(base)). Each squaring shows one more bit. */
static void find_logarithm(mpz_t logarithm, unsigned base)
{
    const unsigned point = 3 * PRECISION;
    mpz_t x;
    mpz_init_set_ui(x, base);
    mpz_mul_2exp(x, x, point - floor_log2(base));
    mpz_set_ui(logarithm, floor_log2(base));
    for (int i = 0; i < PRECISION; i++) {
        mpz_mul(x, x, x);
        const unsigned bit = (unsigned)mpz_tstbit(x, 2 * point + 1);
        mpz_tdiv_q_2exp(x, x, point + bit);
        mpz_mul_2exp(logarithm, logarithm, 1);
        mpz_add_ui(logarithm, logarithm, bit);
    }
    mpz_clear(x);
}

TEST(the_logarithms_are_rounded_up)
{
    mpz_t logarithm, x;
    mpz_inits(logarithm, x, NULL);
    for (unsigned base = MIN_BASE; base <= MAX_BASE; base++) {
        limb expected = 0;
        find_logarithm(logarithm, base);
        mpz_cdiv_q_2exp(x, logarithm, PRECISION - 58);
        limbs_from_gmp(&expected, 1, x);
        assert_int_equal(bm_logarithms[base].bits_per_digit, expected);
        mpz_ui_pow_ui(x, 2, PRECISION + 63);
        mpz_cdiv_q(x, x, logarithm);
        limbs_from_gmp(&expected, 1, x);
        assert_int_equal(bm_logarithms[base].digits_per_bit, expected);
    }
    mpz_clears(logarithm, x, NULL);
}

TEST(each_group_of_four_decimal_digits_is_split_rightly)
{
    for (unsigned x = 0; x < 10000; x++) {
        char expected[16], text[8];
        assert_int_equal(snprintf(expected, sizeof expected, "%04u%04u", x, 9999 - x), 8);
        store_eight(text, decimal_eight(10000 * x + 9999 - x));
        assert_memory_equal(text, expected, 8);
    }
}

static void check_bases(struct setup *setup)
{
    mpz_t a;
    mpz_init(a);
    for (unsigned base = MIN_BASE; base <= MAX_BASE; base++) {
        for (size_t n = 0; n < (setup->shrunken ? 20 : 150); n += 1 + random_below(&seed, n + 1)) {
            draw_gmp(a, n, &seed);
            require_text(setup, a, n % 2 * random_below(&seed, 20), base);
        }
    }
    draw_gmp(a, setup->shrunken ? 200 : 3000, &seed);
    require_text(setup, a, 0, 10);
    mpz_clear(a);
}

TEST(every_base_converts_both_ways)
{
    for_each_arithmetic_setup(check_bases, effort(6), &seed);
}

static void check_beside(const struct setup *setup, mpz_t a, unsigned base)
{
    require_text(setup, a, 0, base);
    mpz_sub_ui(a, a, 1);
    require_text(setup, a, 0, base);
}

static void check_powers(struct setup *setup)
{
    mpz_t a;
    mpz_init(a);
    const unsigned other = MIN_BASE + (unsigned)random_below(&seed, MAX_BASE - 1);
    for (size_t k = 1; k < (setup->shrunken ? 170 : 700); k++) {
        const unsigned base = k % 2 == 0 || !setup->shrunken ? 10 : other;
        mpz_ui_pow_ui(a, base, k);
        check_beside(setup, a, base);
        mpz_ui_pow_ui(a, 2, 64 * (1 + k % 12));
        check_beside(setup, a, base);
    }
    mpz_clear(a);
}

TEST(powers_of_the_base_and_of_a_limb_fit_exactly)
{
    for_each_arithmetic_setup(check_powers, effort(4), &seed);
}

/* x base^k and 1 less, with k beside every split of the tree. */
static void check_seams(struct setup *setup)
{
    static const unsigned bases[] = {10, 3, 10, 36, 10, 24};
    const unsigned base = setup->shrunken ? bases[random_below(&seed, COUNT(bases))] : 10;
    const size_t leaf = setup->kernel.tuning.arith.written_leaf;
    const size_t digits = leaf * word_digits(base) * 5 + random_below(&seed, 200);
    const struct bm_tree tree = bm_plan_tree(base, digits, leaf);
    mpz_t whole, power, a;
    mpz_inits(whole, power, a, NULL);
    mpz_ui_pow_ui(whole, base, digits);
    mpz_tdiv_q_ui(whole, whole, 2);
    mpz_ui_pow_ui(a, 7, mpz_sizeinbase(whole, 7) - 3);
    mpz_add(whole, whole, a);
    for (size_t split = tree.leaf_digits; split + 1 < digits; split += tree.leaf_digits) {
        for (size_t k = split - 1; k <= split + 1; k++) {
            mpz_ui_pow_ui(power, base, k);
            mpz_tdiv_r(a, whole, power);
            mpz_sub(a, whole, a);
            check_beside(setup, a, base);
        }
    }
    mpz_clears(whole, power, a, NULL);
}

TEST(no_digit_is_lost_at_a_seam)
{
    for_each_arithmetic_setup(check_seams, effort(10), &seed);
}

TEST(every_character_that_is_no_digit_is_refused_anywhere)
{
    for (unsigned base = MIN_BASE; base <= MAX_BASE; base++) {
        for (int c = 0; c < 256; c++) {
            const bool is_digit = c < 128 && isalnum(c) &&
                                  (unsigned)(isdigit(c) ? c - '0' : tolower(c) - 'a' + 10) < base;
            for (size_t at = 0; at < 19; at++) {
                char text[] = "0001010011010010101";
                limb *r = new_limbs(2);
                text[at] = (char)c;
                assert_int_equal(bigmul_from_text(NULL, r, 2, text, 19, base),
                                 is_digit ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT);
                assert_int_equal(is_untouched(r, 2), !is_digit);
                free(r);
            }
        }
    }
}

TEST(size_queries_do_not_overflow)
{
    for (unsigned base = MIN_BASE; base <= MAX_BASE; base++) {
        const size_t size = bigmul_text_size(BIGMUL_MAX_LIMBS, base);
        assert_in_range(size, 12 * BIGMUL_MAX_LIMBS, 64 * BIGMUL_MAX_LIMBS + 1);
        assert_in_range(bigmul_text_limbs(size - 3, base), BIGMUL_MAX_LIMBS - 1, BIGMUL_MAX_LIMBS);
        assert_int_equal(bigmul_text_limbs(size, base), SIZE_MAX);
        assert_int_equal(bigmul_text_limbs(SIZE_MAX, base), SIZE_MAX);
        assert_int_equal(bigmul_text_size(BIGMUL_MAX_LIMBS + 1, base), SIZE_MAX);
        assert_int_equal(bigmul_text_size(SIZE_MAX / 8 + 1, base), SIZE_MAX);
        assert_int_equal(bigmul_text_size(SIZE_MAX, base), SIZE_MAX);
        assert_int_equal(bigmul_text_size(0, base), 2);
    }
}

TEST(bad_arguments_touch_nothing)
{
    static const unsigned bad_bases[] = {0, 1, 37, 64, UINT32_MAX};
    const limb a[] = {1, 2};
    limb *x = new_limbs(8);
    char *text = (char *)x;
    size_t length = 99;
    for (size_t i = 0; i < COUNT(bad_bases); i++) {
        const unsigned base = bad_bases[i];
        assert_int_equal(bigmul_to_text(NULL, text, 64, &length, a, 2, base), BIGMUL_ERR_ARGUMENT);
        assert_int_equal(bigmul_from_text(NULL, x, 8, "0", 1, base), BIGMUL_ERR_ARGUMENT);
        assert_int_equal(bigmul_text_size(1, base) | bigmul_text_limbs(1, base), 0);
    }
    assert_int_equal(bigmul_to_text(NULL, NULL, 0, NULL, a, SIZE_MAX, 1), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_to_text(NULL, NULL, 64, &length, a, 2, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_to_text(NULL, text, 64, NULL, a, 2, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_to_text(NULL, text, 64, &length, NULL, 2, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_to_text(NULL, text, 0, &length, NULL, 0, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_to_text(NULL, text, 5, &length, x, 2, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_to_text(NULL, text, 64, &length, x + 1, 2, 10), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_to_text(NULL, text, 64, (size_t *)x, a, 2, 10), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_from_text(NULL, x, SIZE_MAX, "1", 1, 10), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_from_text(NULL, x, 8, "1", SIZE_MAX, 10), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_from_text(NULL, x, 8, "1", 0, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_from_text(NULL, x, 8, NULL, 1, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_from_text(NULL, NULL, 8, "1", 1, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_from_text(NULL, NULL, 0, "1", 1, 10), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_from_text(NULL, NULL, 0, "00", 2, 10), BIGMUL_OK);
    assert_true(is_untouched(x, 8));
    assert_int_equal(length, 99);

    assert_int_equal(bigmul_to_text(NULL, text, 64, &length, a, 2, 10), BIGMUL_OK);
    assert_int_equal(bigmul_from_text(NULL, x + 2, 2, text, length, 10), BIGMUL_ERR_OVERLAP);
    assert_string_equal(text, "36893488147419103233");
    free(x);
}

int suite_text(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_logarithms_are_rounded_up),
        CASE(each_group_of_four_decimal_digits_is_split_rightly),
        CASE(every_base_converts_both_ways),
        CASE(powers_of_the_base_and_of_a_limb_fit_exactly),
        CASE(no_digit_is_lost_at_a_seam),
        CASE(every_character_that_is_no_digit_is_refused_anywhere),
        CASE(size_queries_do_not_overflow),
        CASE(bad_arguments_touch_nothing),
    };
    return cmocka_run_group_tests_name("text", tests, NULL, NULL);
}
