/* The constants and the bounds on which exactness rests, checked in exact arithmetic. */
#include "suites.h"

static const uint64_t primes[PRIME_COUNT] = {PRIME_0, PRIME_1, PRIME_2};

/* terms (2^a_bits - 1)(2^b_bits - 1) < p0 p1 p2 */
static bool sum_fits(uint64_t terms, unsigned a_bits, unsigned b_bits)
{
    const uint64_t factors[] = {terms, ALL_ONES >> (64 - a_bits), ALL_ONES >> (64 - b_bits)};
    mpz_t sum, modulus, z;
    mpz_init_set_ui(sum, 1);
    mpz_init_set_ui(modulus, 1);
    for (size_t i = 0; i < PRIME_COUNT; i++) {
        gmp_from_limbs(z, &factors[i], 1);
        mpz_mul(sum, sum, z);
        mpz_clear(z);
        gmp_from_limbs(z, &primes[i], 1);
        mpz_mul(modulus, modulus, z);
        mpz_clear(z);
    }
    const bool fits = mpz_cmp(sum, modulus) < 0;
    mpz_clears(sum, modulus, NULL);
    return fits;
}

TEST(the_primes_are_prime_and_have_the_assumed_shape)
{
    for (size_t i = 0; i < PRIME_COUNT; i++) {
        const uint64_t p = primes[i], gap = (UINT64_C(1) << 50) - p;
        mpz_t z;
        gmp_from_limbs(z, &p, 1);
        assert_true(mpz_probab_prime_p(z, 30));
        mpz_clear(z);
        assert_int_equal((p - 1) % (UINT64_C(1) << 36), 0);
        assert_in_range(gap, 1, p / 64);          /* folds by 2^50 end narrow */
        assert_in_range((0 - p) % p, 0, p / 100); /* 2^64 / p is just above an integer */
    }
}

TEST(whole_limbs_serve_up_to_4189441_and_no_further)
{
    assert_int_equal(bm_digit_bits(4189441), 64);
    assert_int_equal(bm_digit_bits(4189442), 63);
    assert_false(sum_fits(4189442, 64, 64));
}

TEST(the_longest_operand_of_each_digit_width_fits)
{
    const uint64_t longest = UINT64_C(1) << 34;
    for (unsigned bits = 64; bits > MIN_DIGIT_BITS; bits--) {
        uint64_t low = 1, high = longest;
        while (high - low > 1)
            *(bm_digit_bits((low + high) / 2) >= bits ? &low : &high) = (low + high) / 2;
        assert_int_equal(bm_digit_bits(low), bits);
        assert_int_equal(bm_digit_bits(low + 1), bits - 1);
        assert_true(sum_fits((64 * low + bits - 1) / bits, bits, bits));
    }
    assert_int_equal(bm_digit_bits(longest), MIN_DIGIT_BITS);
    assert_true(sum_fits(64 * longest / MIN_DIGIT_BITS + 1, MIN_DIGIT_BITS, MIN_DIGIT_BITS));
}

TEST(the_most_terms_fit_for_every_pair_of_widths)
{
    for (unsigned a = 1; a <= 64; a++) {
        for (unsigned b = 1; b <= 64; b++)
            assert_true(sum_fits(bm_max_terms(a, b), a, b));
    }
}

static uint64_t product_mod(uint64_t a, uint64_t b, uint64_t p)
{
    uint64_t *product = expected_modular_product(&a, &b, &p, 1);
    const uint64_t result = *product;
    free(product);
    return result;
}

TEST(twiddles_square_to_their_parents_at_every_depth)
{
    bm_primes_init();
    for (unsigned prime = 0; prime < PRIME_COUNT; prime++) {
        const uint64_t p = primes[prime];
        assert_int_equal(bm_twiddle(prime, FORWARD, 0), 1);
        for (size_t i = 0; i < 3500; i++) {
            const uint64_t index = next_random(&seed) >> (63 - i % TWIDDLE_INDEX_BITS);
            const uint64_t w = bm_twiddle(prime, FORWARD, index);
            const uint64_t parent = bm_twiddle(prime, FORWARD, index / 2);
            assert_int_equal(product_mod(w, w, p), index % 2 == 0 ? parent : p - parent);
            assert_int_equal(product_mod(w, bm_twiddle(prime, INVERSE, index), p), 1);
        }
    }
}

/* The bounds of generic/doubles.h, as docs/algorithm.md derives them. Sizes are in units of p, and
 * `slack` covers the half units and the rounding of this computation. */
TEST(the_rounding_bounds_of_doubles_hold_for_each_prime)
{
    const double narrow = 0.63, wide = 2.5, input = 3.8, term = 0.9, slack = 0x1p-40;
    for (size_t i = 0; i < PRIME_COUNT; i++) {
        const double p = (double)primes[i], folded = 0.5 + slack;
        assert_true(input * p * folded < 0x1p51);                 /* round_product takes it */
        assert_true(0.5 + input * p * 0x1p-55 + slack <= narrow); /* a product is narrow */
        assert_true(folded + 3 * narrow <= wide);                 /* a forward pass ends wide */
        assert_true(wide + 2 * narrow <= input);                  /* and stays a valid input */
        assert_true(4 * narrow <= input);                         /* as does an inverse pass */
        assert_true(wide * narrow * p * (1 + slack) < 0x1p51);    /* a row's term */
        assert_true(0.5 + wide * narrow * p * 0x1p-52 + slack <= term);
        assert_true(4 * term * p < 0x1p53);
        assert_true(term * p + input * folded * p * p * 0x1p-53 <
                    0x1p53);                                          /* remainders are exact */
        assert_true(0.5 + (0x1p64 * 0x1p-53 + 0x1p32) / p <= narrow); /* a limb */
        assert_true(0x1p50 / p <= wide);                              /* Garner's digits */
    }
}

int suite_bounds(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_primes_are_prime_and_have_the_assumed_shape),
        CASE(whole_limbs_serve_up_to_4189441_and_no_further),
        CASE(the_longest_operand_of_each_digit_width_fits),
        CASE(the_most_terms_fit_for_every_pair_of_widths),
        CASE(twiddles_square_to_their_parents_at_every_depth),
        CASE(the_rounding_bounds_of_doubles_hold_for_each_prime),
    };
    return cmocka_run_group_tests_name("bounds", tests, NULL, NULL);
}
