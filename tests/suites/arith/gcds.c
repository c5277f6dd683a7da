/* bigmul_gcd, bigmul_gcdext and bigmul_powm. */
#include "bigmul/arith.h"
#include "mul/room.h"
#include "suites/suites.h"
#include "support/arithmetic.h"

static void check_both_ways(const struct setup *setup, const mpz_t a, const mpz_t b)
{
    require_gcd(setup, a, 0, b);
    require_gcd(setup, b, random_below(&seed, 3), a);
}

static void check_lengths(struct setup *setup)
{
    mpz_t a, b, g;
    mpz_inits(a, b, g, NULL);
    for (size_t n = 1; n < (setup->shrunken ? 200 : 3000); n += n < 20 ? 1 : n / 2) {
        draw_gmp(a, n, &seed);
        draw_gmp(b, n % 3 != 0 ? n : 1 + random_below(&seed, n), &seed);
        check_both_ways(setup, a, b);
        draw_gmp(g, 1 + random_below(&seed, 3 * n), &seed); /* which may be nearly all of them */
        mpz_mul(a, a, g);
        mpz_mul(b, b, g);
        require_gcd(setup, a, 0, b);
    }
    mpz_clears(a, b, g, NULL);
}

TEST(every_length_is_exact_with_and_without_a_common_factor)
{
    for_each_arithmetic_setup(check_lengths, effort(10), &seed);
}

TEST(short_numbers_are_exact)
{
    struct setup setup;
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    setup_open(&setup, current_kernel());
    for (size_t i = 0; i < effort(60000); i++) {
        draw_gmp(a, 1 + i % 4, &seed);
        draw_gmp(b, 1 + i / 4 % 4, &seed);
        require_gcd(&setup, a, i % 2, b);
    }
    for (unsigned long i = 0; i < 40UL * 40; i++) {
        mpz_set_ui(a, i % 40), mpz_set_ui(b, i / 40);
        require_gcd(&setup, a, 0, b);
    }
    setup_close(&setup);
    mpz_clears(a, b, NULL);
}

/* One quotient in `rarity` is huge, so they turn up at every level of the recursion. */
static void check_quotients(struct setup *setup)
{
    mpz_t a, b, q;
    mpz_inits(a, b, q, NULL);
    for (size_t rarity = 2; rarity < 3000; rarity *= 6) {
        const size_t n = setup->shrunken ? 120 : 900;
        mpz_set_ui(a, 1 + random_below(&seed, 3)), mpz_set_ui(b, 0);
        while (limbs_in_gmp(a) < n) {
            if (random_below(&seed, rarity) == 0)
                draw_gmp(q, 1 + (n >> (1 + random_below(&seed, 9))), &seed);
            else
                mpz_set_ui(q, random_below(&seed, 4));
            mpz_add_ui(q, q, 1);
            prepend_quotient(a, b, q);
        }
        check_both_ways(setup, a, b);
    }
    mpz_set_ui(a, 0), mpz_setbit(a, 1008), mpz_add_ui(b, a, 1), mpz_swap(a, b);
    mpz_set_ui(q, 0), mpz_setbit(q, 992), prepend_quotient(a, b, q);
    for (unsigned long small = 1; small <= 2; small++) {
        mpz_set_ui(q, small);
        prepend_quotient(a, b, q);
    }
    check_both_ways(setup, a, b);
    mpz_clears(a, b, q, NULL);
}

TEST(huge_quotients_among_small_ones_are_exact)
{
    for_each_arithmetic_setup(check_quotients, effort(10), &seed);
}

static void check_chains(struct setup *setup)
{
    mpz_t a, b;
    mpz_inits(a, b, NULL);
    for (size_t n = 1; n < (setup->shrunken ? 100 : 1000); n = 3 * n + 1) {
        mpz_fib2_ui(a, b, 92 * n);
        check_both_ways(setup, a, b);
        check_both_ways(setup, a, a);
        mpz_add_ui(b, a, 1);
        check_both_ways(setup, a, b);
        draw_gmp(b, n / 2 + 1, &seed);
        mpz_add(b, b, a); /* with equal top halves */
        check_both_ways(setup, a, b);
        mpz_mul(b, b, a);
        check_both_ways(setup, a, b);
        mpz_mul_2exp(a, a, 64 * n + 3), mpz_mul_2exp(b, b, 70 * n);
        check_both_ways(setup, a, b);
        for (unsigned long small = 0; small < 3; small++) {
            mpz_set_ui(b, small);
            check_both_ways(setup, a, b);
        }
    }
    mpz_clears(a, b, NULL);
}

TEST(the_longest_chain_and_no_chain_at_all_are_exact)
{
    for_each_arithmetic_setup(check_chains, effort(10), &seed);
}

TEST(known_gcds_and_cofactors_come_out)
{
    limb g[2], s[1];
    assert_int_equal(
        bigmul_gcd(NULL, g, (limb[]){ALL_ONES, ALL_ONES >> 28}, 2, (limb[]){ALL_ONES >> 4}, 1),
        BIGMUL_OK);
    assert_true(g[0] == 1048575 && g[1] == 0);
    static const limb rows[][4] = {
        {2, 1, 1, 0}, {212, 31, 1, 6}, {31, 212, 1, 212 - 41}, {0, 8, 8, 0}, {6, 8, 2, 3}};
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++) {
        assert_int_equal(bigmul_gcdext(NULL, g, s, &rows[i][0], 1, &rows[i][1], 1), BIGMUL_OK);
        assert_true(g[0] == rows[i][2] && s[0] == rows[i][3]);
    }
    assert_int_equal(bigmul_gcd(NULL, NULL, NULL, 0, NULL, 0), BIGMUL_OK);
}

/* All ones make the largest sums of products that the transforms can meet. */
TEST(a_matrix_of_all_ones_is_exact_in_any_room)
{
    FOR_EACH_KERNEL (kernel) {
        const struct bm_job job = plain_job(kernel);
        const size_t most = kernel == plain_ifma_kernel() ? 500 : effort(100000) + 3000;
        for (size_t n = 1; n < most; n += n / 2 + 1) {
            const size_t size = 3 * n + 1, room = n % 3 == 0 ? 3 * (n + 3) + 8 : 80 * n + 4000;
            limb *ones = new_number(2 * n, ONES, &seed), *scratch = guarded_new(room, true);
            limb *x = new_number(2 * size, ONES, &seed), *expected = new_limbs(size);
            memset(x + 2 * n, 0, (n + 1) * sizeof *x),
                memset(x + size + 2 * n, 0, (n + 1) * sizeof *x);
            limb *product = expected_product(ones, 2 * n, ones, n);
            expected[3 * n] = kernel_add(kernel, expected, product, 3 * n, product, 3 * n);
            const struct bm_pair columns[2] = {{{ones, ones}, n}, {{ones, ones}, n}};
            bm_apply_matrix(&job, columns, &(struct bm_vector){{x, x + size}, 2 * n, size}, 1,
                            (struct bm_room){scratch, room});
            assert_limbs_equal(x, expected, size);
            assert_limbs_equal(x + size, expected, size);
            guarded_free(scratch, room);
            free(ones), free(x), free(expected), free(product);
        }
    }
}

TEST(the_room_never_falls_as_sizes_grow)
{
    const struct bm_job job = plain_job(current_kernel());
    for (size_t n = 1; n < BIGMUL_MAX_LIMBS / 2; n += n / 1000 + 1)
        assert_in_range(bm_room_for(&job, n), 5 * n + 32, bm_room_for(&job, n + n / 1000 + 1));
}

static void check_powers(struct setup *setup)
{
    mpz_t a, e, m;
    mpz_inits(a, e, m, NULL);
    const size_t most = setup->shrunken ? 40 : setup->original == plain_ifma_kernel() ? 130 : 700;
    for (size_t n = 1, i = 0; n < most; n += n / 2 + i % 2, i++) {
        draw_gmp(m, n, &seed);
        mpz_add_ui(m, m, mpz_sgn(m) == 0 || mpz_odd_p(m) == (int)(i % 2));
        draw_gmp(a, 1 + random_below(&seed, 3 * n), &seed);
        draw_gmp(e, 1 + random_below(&seed, n < 10 ? 40 : 2), &seed);
        require_power(setup, a, e, i % 3, m);
        for (unsigned long small = 0; small < 4; small++) {
            mpz_set_ui(e, small);
            require_power(setup, a, e, 0, m);
            require_power(setup, e, e, 0, m);
        }
    }
    mpz_set_ui(m, 1), mpz_set_ui(e, 0);
    require_power(setup, a, e, 0, m);
    mpz_clears(a, e, m, NULL);
}

TEST(powers_are_exact_for_odd_and_even_moduli)
{
    for_each_arithmetic_setup(check_powers, effort(10), &seed);
}

TEST(bad_arguments_are_refused_and_touch_nothing)
{
    limb *r = new_limbs(8), x[] = {6, 0}, *m = (limb[]){9};
    bigmul_divisor *d = NULL;
    assert_int_equal(bigmul_gcd(NULL, r, x, SIZE_MAX, x, 1), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_gcd(NULL, NULL, x, 1, x, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_gcd(NULL, r, x, 2, r + 1, 1), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_gcdext(NULL, r, r + 2, m, 1, x, 2), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_gcdext(NULL, r, r + 2, m, 1, x, 0), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_gcdext(NULL, r, r, x, 1, m, 1), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_gcdext(NULL, r, NULL, x, SIZE_MAX, m, 1), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_powm(NULL, r, x, 1, x, 1, x, 2), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_powm(NULL, r, x, 1, NULL, 1, m, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_powm(NULL, r, x, 1, r, 1, m, 1), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_powm(NULL, r, x, 1, x, SIZE_MAX, m, 1), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_prepare_divisor(NULL, &d, x, 2), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_prepare_divisor(NULL, NULL, x, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_prepared_divrem(NULL, r, NULL, x, 1, d), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_prepare_divisor(NULL, &d, x, 1), BIGMUL_OK);
    assert_int_equal(bigmul_prepared_divrem(NULL, r, NULL, x, 0, d), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_prepared_divrem(NULL, r, r, x, 1, d), BIGMUL_ERR_OVERLAP);
    assert_true(is_untouched(r, 8));
    bigmul_divisor_free(d);
    bigmul_divisor_free(NULL);
    free(r);
}

int suite_gcds(void)
{
    const struct CMUnitTest tests[] = {
        CASE(every_length_is_exact_with_and_without_a_common_factor),
        CASE(short_numbers_are_exact),
        CASE(huge_quotients_among_small_ones_are_exact),
        CASE(the_longest_chain_and_no_chain_at_all_are_exact),
        CASE(known_gcds_and_cofactors_come_out),
        CASE(a_matrix_of_all_ones_is_exact_in_any_room),
        CASE(the_room_never_falls_as_sizes_grow),
        CASE(powers_are_exact_for_odd_and_even_moduli),
        CASE(bad_arguments_are_refused_and_touch_nothing),
    };
    return cmocka_run_group_tests_name("gcds", tests, NULL, NULL);
}
