/* Montgomery arithmetic and powers, against GMP and libtommath. */
#include "bigmul/sec.h"
#include "suites/sec/moduli.h"

static void assert_power(const uint64_t *base, const uint64_t *exponent, size_t bits,
                         const uint64_t *m, size_t n)
{
    const size_t limbs = bigmul_sec_powm_scratch(n, bits), exponent_limbs = (bits + 63) / 64;
    uint64_t *scratch = guarded_new(limbs, true), *r = guarded_new(n, true);
    uint64_t *e = guarded_new(exponent_limbs, true),
             *expected = expected_power(base, exponent, bits, m, n);
    memcpy(e, exponent, exponent_limbs * sizeof *e);
    assert_int_equal(bigmul_sec_powm(r, base, e, bits, m, n, scratch, limbs), BIGMUL_OK);
    assert_limbs_equal(r, expected, n);
    guarded_free(scratch, limbs);
    guarded_free(r, n);
    guarded_free(e, exponent_limbs);
    free(expected);
}

static void check_powers(struct setup *setup)
{
    for (size_t i = 1; i <= 20 + effort(200); i++) {
        const size_t n = i <= 135 ? i : 1 + i % 9, bits = random_below(&seed, n < 10 ? 700 : 30);
        uint64_t *m = new_moduli(n, 1), *base = new_number(n, i % 2 ? RANDOM : ONES, &seed);
        uint64_t *exponent = new_number(11, i % 3 ? RANDOM : RUNS, &seed);
        assert_power(base, exponent, bits, m, n);
        assert_power(m, m, min_size(64 * n, 9), m, n); /* x^x mod x */
        assert_power(base, exponent, i % 2, m, n);
        free(m);
        free(base);
        free(exponent);
    }
    (void)setup;
}

TEST(powers_are_right_and_fully_reduced_at_every_length)
{
    for_each_setup(check_powers);
}

static void check_modulus_as_result(struct setup *setup)
{
    uint64_t r = 0, scratch[200], square[4] = {0}, root[4] = {0};
    const uint64_t x = 0xAAAAAAAA00000000, m = 0xFFFFFFFF00000001;
    assert_int_equal(bigmul_sec_powm(&r, &x, &x, 64, &m, 1, scratch, COUNT(scratch)), BIGMUL_OK);
    assert_int_equal(r, 1);
    for (size_t i = 0; i < 50; i++) { /* a power that is a multiple of the modulus */
        fill_limbs(root, 2, any_pattern(), &seed);
        root[0] |= 1;
        assert_int_equal(bigmul_ctx_sqr(setup->ctx, square, root, 2), BIGMUL_OK);
        assert_power(root, &(uint64_t){2 + i}, 6, square, 4);
    }
}

TEST(a_result_equal_to_the_modulus_is_zero)
{
    for_each_setup(check_modulus_as_result);
}

static void assert_forms(size_t n)
{
    const size_t limbs = bigmul_sec_mont_scratch(n), size = bigmul_sec_mont_limbs(n);
    uint64_t *scratch = guarded_new(limbs, true), *mont = guarded_new(size, true),
             *r = new_limbs(n);
    uint64_t *m = new_moduli(n, 1), *a = new_number(n, any_pattern(), &seed),
             *b = new_number(n, RANDOM, &seed);
    uint64_t *product = expected_modular_product(a, b, m, n),
             *square = expected_modular_product(a, a, m, n);
    assert_int_equal(bigmul_sec_mont_init(mont, m, n, scratch, limbs), BIGMUL_OK);
    assert_int_equal(bigmul_sec_mont_in(a, a, mont, n, scratch, limbs), BIGMUL_OK);
    assert_int_equal(bigmul_sec_mont_mul(b, a, b, mont, n, scratch, limbs), BIGMUL_OK);
    assert_limbs_equal(b, product, n);
    assert_int_equal(bigmul_sec_mont_sqr(a, a, mont, n, scratch, limbs), BIGMUL_OK);
    assert_int_equal(bigmul_sec_mont_out(r, a, mont, n, scratch, limbs), BIGMUL_OK);
    assert_limbs_equal(r, square, n);
    guarded_free(scratch, limbs);
    guarded_free(mont, size);
    uint64_t *owned[] = {r, m, a, b, product, square};
    for (size_t i = 0; i < COUNT(owned); i++)
        free(owned[i]);
}

static void check_forms(struct setup *setup)
{
    for (size_t n = 1; n < effort(2500); n += n < 132 && !is_short_run() ? 1 : n / 8 + 1)
        assert_forms(n);
    for (size_t i = 0; i < effort(150); i++) {
        setup_shrink(setup, &seed);
        setup_install(setup);
        assert_forms(1 + random_below(&seed, 70));
    }
}

TEST(montgomery_forms_multiply_for_short_and_long_moduli)
{
    for_each_setup(check_forms);
}

/* (a b + q m) / R for the q < R that makes it exact, less m if that leaves it at least 0. */
static uint64_t *expected_form(const uint64_t *a, const uint64_t *b, const uint64_t *m, size_t n)
{
    uint64_t *form = new_limbs(n);
    mpz_t t, q, modulus, r;
    gmp_from_limbs(t, a, n);
    gmp_from_limbs(q, b, n);
    gmp_from_limbs(modulus, m, n);
    mpz_init(r);
    mpz_setbit(r, (mp_bitcnt_t)(64 * n));
    mpz_mul(t, t, q);
    assert_true(mpz_invert(q, modulus, r) != 0);
    mpz_mul(q, q, t);
    mpz_neg(q, q);
    mpz_mod(q, q, r);
    mpz_addmul(t, q, modulus);
    mpz_divexact(t, t, r);
    if (mpz_cmp(t, modulus) >= 0)
        mpz_sub(t, t, modulus);
    limbs_from_gmp(form, n, t);
    mpz_clears(t, q, modulus, r, NULL);
    return form;
}

static void check_unreduced(struct setup *setup)
{
    for (size_t i = 0; i < effort(2000); i++) {
        const size_t n = 1 + random_below(&seed, i % 2 ? 8 : 40),
                     limbs = bigmul_sec_mont_scratch(n);
        uint64_t *m = new_moduli(n, 1), *a = new_number(n, i % 3 ? any_pattern() : ONES, &seed);
        uint64_t *b = new_number(n, i % 5 ? any_pattern() : ONES, &seed), *r = new_limbs(n);
        uint64_t *mont = new_limbs(bigmul_sec_mont_limbs(n)), *scratch = new_limbs(limbs);
        const uint64_t *factor = i % 7 == 0 ? m : i % 7 == 1 ? a : b;
        uint64_t *expected = expected_form(a, factor, m, n);
        assert_int_equal(bigmul_sec_mont_init(mont, m, n, scratch, limbs), BIGMUL_OK);
        assert_int_equal(bigmul_sec_mont_mul(r, a, factor, mont, n, scratch, limbs), BIGMUL_OK);
        assert_limbs_equal(r, expected, n);
        uint64_t *owned[] = {m, a, b, r, mont, scratch, expected};
        for (size_t k = 0; k < COUNT(owned); k++)
            free(owned[k]);
    }
    (void)setup;
}

TEST(every_method_gives_the_same_form_even_for_unreduced_factors)
{
    for_each_setup(check_unreduced);
}

TEST(bad_moduli_short_scratch_and_overlap_are_refused)
{
    enum { N = 4 };
    const uint64_t odd[N] = {7, 1, 2, 3}, even[N] = {6, 1, 2, 3};
    const size_t limbs = bigmul_sec_powm_scratch(N, 64), few = bigmul_sec_mont_scratch(N);
    uint64_t *s = new_limbs(limbs), *r = new_limbs(N + 1),
             *mont = new_limbs(bigmul_sec_mont_limbs(N));
    assert_int_equal(bigmul_sec_powm(r, odd, odd, 64, even, N, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_powm(r, odd, odd, 64, odd, 0, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_powm(r, odd, odd, 64, NULL, N, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_powm(r, odd, NULL, 1, odd, N, s, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_powm(r, odd, odd, 64, odd, N, s, limbs - 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_powm(r, odd, odd, 64, odd, N, NULL, limbs), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_powm(r, r, odd, 64, odd, N, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_powm(r, s + 9, odd, 64, odd, N, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_powm(s, odd, odd, 64, odd, N, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_powm(r, odd, odd, SIZE_MAX, odd, N, s, limbs),
                     BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_powm(r, odd, odd, 1, odd, SIZE_MAX, s, limbs),
                     BIGMUL_ERR_TOO_LARGE);

    assert_int_equal(bigmul_sec_mont_init(mont, even, N, s, few), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_init(mont, odd, N, s, few - 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_init(mont, odd, SIZE_MAX, s, few), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_mont_in(r, odd, mont, N, s, few), BIGMUL_ERR_ARGUMENT);
    assert_true(is_untouched(s, limbs) && is_untouched(mont, bigmul_sec_mont_limbs(N)));
    assert_int_equal(bigmul_sec_mont_init(mont, odd, N, s, few), BIGMUL_OK);
    assert_int_equal(bigmul_sec_mont_in(r, odd, mont, N - 1, s, few), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_out(r, odd, NULL, N, s, few), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_sqr(r, odd, mont, N, s, few - 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_sqr(r, odd, mont, SIZE_MAX, s, few), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_mont_mul(r, odd, r + 1, mont, N, s, few), BIGMUL_ERR_OVERLAP);
    assert_true(is_untouched(r, N + 1));
    free(s);
    free(r);
    free(mont);
}

TEST(no_query_overflows_into_a_small_answer)
{
    for (size_t n = 1; n != 0; n *= 2) {
        for (size_t length = n - (n > 1); length <= n; length++) {
            const size_t answers[] = {bigmul_sec_powm_scratch(length, 4096),
                                      bigmul_sec_mont_scratch(length),
                                      bigmul_sec_mont_limbs(length),
                                      bigmul_sec_powm_many_scratch(length, 4096, 11),
                                      bigmul_sec_divrem_scratch(length, length),
                                      bigmul_sec_invert_scratch(length),
                                      length < 1000 ? length
                                                    : bigmul_sec_mul_scratch(length, length)};
            for (size_t i = 0; i < COUNT(answers); i++) {
                assert_true(answers[i] >= length);
                assert_true(answers[i] == SIZE_MAX || answers[i] <= SIZE_MAX / sizeof(limb));
                assert_true(answers[i] == SIZE_MAX || length <= BIGMUL_MAX_LIMBS / 2);
            }
        }
    }
    assert_int_equal(bigmul_sec_powm_scratch(1, SIZE_MAX), SIZE_MAX);
    assert_int_equal(bigmul_sec_mul_scratch(SIZE_MAX, 2), SIZE_MAX);
}

int suite_modular(void)
{
    const struct CMUnitTest tests[] = {
        CASE(powers_are_right_and_fully_reduced_at_every_length),
        CASE(a_result_equal_to_the_modulus_is_zero),
        CASE(montgomery_forms_multiply_for_short_and_long_moduli),
        CASE(every_method_gives_the_same_form_even_for_unreduced_factors),
        CASE(bad_moduli_short_scratch_and_overlap_are_refused),
        CASE(no_query_overflows_into_a_small_answer),
    };
    return cmocka_run_group_tests_name("modular", tests, NULL, NULL);
}
