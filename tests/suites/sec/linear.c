/* Sums, comparison, selection, wiping, modular sums and repeated squares, against GMP. */
#include "suites/sec/answers.h"
#include "suites/sec/moduli.h"

static void check_sums(struct setup *setup)
{
    for (size_t i = 0; i < effort(1000); i++) {
        const size_t an = i % 41, bn = i % 2 ? an : random_below(&seed, an + 1);
        uint64_t *a = new_number(an, i % 5 ? any_pattern() : ONES, &seed);
        uint64_t *b = new_number(bn, (enum pattern)random_below(&seed, PATTERNS), &seed);
        require_sums((enum place)(i % PLACES), a, an, b, bn);
        require_sums(APART, a, an, a, bn);
        free(a);
        free(b);
    }
    uint64_t x = ALL_ONES;
    assert_int_equal(bigmul_sec_add(&x, NULL, &x, 1, &x, 1), BIGMUL_OK);
    assert_int_equal(bigmul_sec_sub(&x, NULL, &x, 1, NULL, 0), BIGMUL_OK);
    assert_int_equal(x, ALL_ONES - 1);
    assert_int_equal(bigmul_sec_sub(NULL, &x, NULL, 0, NULL, 0), BIGMUL_OK);
    assert_int_equal(x, 0);
    (void)setup;
}

TEST(carries_and_borrows_run_through_every_limb_in_place_or_not)
{
    for_each_setup(check_sums);
}

TEST(any_one_bit_decides_an_order_or_a_choice)
{
    for (size_t n = 0; n <= 9; n++) {
        uint64_t *a = new_number(n, any_pattern(), &seed), *b = new_limbs(n);
        memcpy(b, a, n * sizeof *a);
        require_order_and_choice(APART, a, b, n, 1);
        for (size_t bit = 0; bit < 64 * n; bit++) { /* the limbs below differ too */
            b[bit / 64] ^= (limb)1 << bit % 64;
            require_order_and_choice((enum place)(bit % PLACES), a, b, n, (limb)1 << bit % 64);
            require_order_and_choice((enum place)(bit % PLACES), b, a, n, 0);
            b[bit / 64] = bit % 64 == 63 ? next_random(&seed) : a[bit / 64];
        }
        free(a);
        free(b);
    }
}

TEST(wiping_takes_exactly_its_bytes)
{
    uint8_t bytes[] = {1, 2, 3, 4, 5};
    bigmul_sec_wipe(NULL, 0);
    bigmul_sec_wipe(NULL, 9);
    bigmul_sec_wipe(bytes, 0);
    bigmul_sec_wipe(bytes + 1, 3);
    assert_memory_equal(bytes, ((uint8_t[]){1, 0, 0, 0, 5}), sizeof bytes);
}

static void check_modular(struct setup *setup)
{
    static const uint64_t times[] = {0, 1, 2, 31, 32, 45};
    for (size_t i = 0; i < 12 + effort(260); i++) {
        const size_t n = i < 135 ? i + 1 : 1 + i % 10;
        uint64_t *m = new_moduli(n, 1), *a = new_number(n, any_pattern(), &seed);
        uint64_t *b = new_number(n, RANDOM, &seed), *last = new_limbs(n),
                 *one = new_number(n, ZEROS, &seed);
        const enum place place = (enum place)random_below(&seed, PLACES);
        memcpy(last, m, n * sizeof *m);
        last[0]--;
        one[0] = 1;
        require_modular(place, a, b, m, n, times[random_below(&seed, COUNT(times))]);
        if (n <= 17) {
            require_modular(place, last, last, m, n, 1);
            require_modular(place, last, one, m, n, 0); /* a sum equal to the modulus */
            require_modular(place, m, last, m, n, 33);
        }
        uint64_t *owned[] = {m, a, b, last, one};
        for (size_t k = 0; k < COUNT(owned); k++)
            free(owned[k]);
    }
    (void)setup;
}

TEST(modular_sums_and_repeated_squares_are_fully_reduced)
{
    for_each_setup(check_modular);
}

TEST(bad_arguments_to_sums_change_nothing)
{
    const uint64_t a[3] = {1, 2, 3};
    uint64_t *r = new_limbs(5), *flag = r + 4;
    assert_int_equal(bigmul_sec_add(r, flag, a, 2, a, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_add(NULL, flag, a, 3, a, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_sub(r, flag, a, 3, NULL, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_sub(r, flag, a, SIZE_MAX, a, 1), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_add(r, flag, a, 1, a, SIZE_MAX), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_add(r, flag, r + 1, 3, a, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_add(r, flag, a, 3, r + 2, 1), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_add(r, r + 2, a, 3, a, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_sub(r, flag, a, 3, flag, 1), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_select(r, a, NULL, 3, 0), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_select(r, a, r + 1, 3, 0), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_select(r, a, a, SIZE_MAX, 0), BIGMUL_ERR_TOO_LARGE);
    int order = 7;
    assert_int_equal(bigmul_sec_compare(NULL, a, a, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_compare(&order, NULL, a, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_compare(&order, a, a, SIZE_MAX), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_compare((void *)(r + 2), a, r, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(order, 7);
    assert_true(is_untouched(r, 5));
    free(r);
}

TEST(bad_arguments_to_modular_sums_and_squares_change_nothing)
{
    const uint64_t m[3] = {1, 2, 3}, a[3] = {0};
    const size_t limbs = bigmul_sec_powm_scratch(3, 0);
    uint64_t *r = new_limbs(4), *s = new_limbs(limbs), *mont = new_limbs(bigmul_sec_mont_limbs(3));
    assert_int_equal(bigmul_sec_mont_add(r, a, a, mont, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_init(mont, m, 3, s, limbs), BIGMUL_OK);
    assert_int_equal(bigmul_sec_mont_add(r, a, a, mont, 2), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_sub(r, a, a, NULL, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_sub(r, a, a, mont, SIZE_MAX), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_mont_add(r, a, r + 1, mont, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_mont_sub(mont + 1, a, a, mont, 3), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_mont_sqr_times(r, a, 1, mont, 3, s, limbs - 1),
                     BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_sqr_times(r, a, 0, mont, 0, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_sqr_times(r, r + 1, 0, mont, 3, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_mont_sqr_times(r, a, 1, mont, SIZE_MAX, s, limbs),
                     BIGMUL_ERR_TOO_LARGE);
    assert_true(is_untouched(r, 4));
    free(r);
    free(s);
    free(mont);
}

int suite_linear(void)
{
    const struct CMUnitTest tests[] = {
        CASE(carries_and_borrows_run_through_every_limb_in_place_or_not),
        CASE(any_one_bit_decides_an_order_or_a_choice),
        CASE(wiping_takes_exactly_its_bytes),
        CASE(modular_sums_and_repeated_squares_are_fully_reduced),
        CASE(bad_arguments_to_sums_change_nothing),
        CASE(bad_arguments_to_modular_sums_and_squares_change_nothing),
    };
    return cmocka_run_group_tests_name("linear", tests, NULL, NULL);
}
