/* The constants and the bounds on which exactness rests, read from the shipped headers. */
#include <math.h>

#include "kernel/avx512ifma/ntt/bounds.h"
#include "kernel/generic/arithmetic/double_bounds.h"
#include "kernel/portable/bounds.h"
#include "suites/suites.h"

static uint64_t prime_at(unsigned index)
{
    return bm_prime(index)->modular.p;
}

static void multiply_by(mpz_t product, uint64_t factor)
{
    mpz_t z;
    gmp_from_limbs(z, &factor, 1);
    mpz_mul(product, product, z);
    mpz_clear(z);
}

/* terms (2^a_bits - 1)(2^b_bits - 1) < the product of the primes */
static bool sum_fits(unsigned primes, uint64_t terms, unsigned a_bits, unsigned b_bits)
{
    mpz_t sum, modulus;
    mpz_init_set_ui(sum, 1);
    mpz_init_set_ui(modulus, 1);
    multiply_by(sum, terms);
    multiply_by(sum, ALL_ONES >> (64 - a_bits));
    multiply_by(sum, ALL_ONES >> (64 - b_bits));
    for (unsigned i = 0; i < primes; i++)
        multiply_by(modulus, prime_at(i));
    const bool fits = mpz_cmp(sum, modulus) < 0;
    mpz_clears(sum, modulus, NULL);
    return fits;
}

TEST(the_primes_are_prime_and_have_the_assumed_shape)
{
    for (unsigned i = 0; i < MAX_PRIMES; i++) {
        const uint64_t p = prime_at(i);
        mpz_t z;
        gmp_from_limbs(z, &p, 1);
        assert_true(mpz_probab_prime_p(z, 30));
        mpz_clear(z);
        assert_int_equal((p - 1) % (UINT64_C(2) << TWIDDLE_INDEX_BITS), 0);
        assert_in_range((UINT64_C(1) << PRIME_BITS) - p, 1, UINT64_C(1) << MAX_OWN_PRIME_BITS);
    }
}

TEST(whole_limbs_serve_up_to_64850_and_no_further)
{
    assert_int_equal(bm_digit_bits(64850), 64);
    assert_int_equal(bm_digit_bits(64851), 63);
    assert_false(sum_fits(INTEGER_PRIMES, 64851, 64, 64));
}

TEST(the_longest_operand_of_each_digit_width_fits)
{
    for (unsigned bits = 64; bits >= MIN_DIGIT_BITS; bits--) {
        uint64_t low = 1, high = UINT64_C(1) << 35;
        while (high - low > 1)
            *(bm_digit_bits((low + high) / 2) >= bits ? &low : &high) = (low + high) / 2;
        assert_int_equal(bm_digit_bits(low), bits);
        assert_int_equal(bm_digit_bits(low + 1), bits > MIN_DIGIT_BITS ? bits - 1 : 0);
        assert_true(sum_fits(INTEGER_PRIMES, (64 * low + bits - 1) / bits, bits, bits));
    }
    /* Half of the longest operand will do, and the longest product has twiddles for rows of 2. */
    assert_true(bm_digit_bits(BIGMUL_MAX_LIMBS / 4 + 1) >= MIN_DIGIT_BITS);
    assert_true(digit_count(BIGMUL_MAX_LIMBS, MIN_DIGIT_BITS) <= UINT64_C(4) << TWIDDLE_INDEX_BITS);
}

TEST(the_most_terms_fit_for_any_primes_and_widths)
{
    for (unsigned primes = 1; primes <= MAX_PRIMES; primes++) {
        for (unsigned bits = 2; bits <= 128; bits++) {
            const uint64_t terms = bm_max_terms(primes, bits);
            assert_true(sum_fits(primes, terms, bits / 2, bits - bits / 2));
            if (terms < UINT64_MAX / 8)
                assert_false(sum_fits(primes, 4 * terms + 4, bits / 2, bits - bits / 2));
        }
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
    for (unsigned index = 0; index < MAX_PRIMES; index++) {
        const struct bm_prime *prime = bm_prime(index);
        const uint64_t p = prime_at(index);
        assert_int_equal(bm_twiddle(prime, FORWARD, 0, 1), 1);
        for (size_t i = 0; i < 3500; i++) {
            const uint64_t node = next_random(&seed) >> (63 - i % TWIDDLE_INDEX_BITS);
            const uint64_t w = bm_twiddle(prime, FORWARD, node, 1);
            const uint64_t parent = bm_twiddle(prime, FORWARD, node / 2, 1);
            assert_int_equal(product_mod(w, w, p), node % 2 == 0 ? parent : p - parent);
            assert_int_equal(product_mod(w, bm_twiddle(prime, INVERSE, node, 1), p), 1);
        }
    }
}

/* The next two check docs/algorithm.md's derivations of single operations, on which
 * tests/suites/kernel/intervals builds. A unit is at most TOP, and short of it by less than GAP. */
#define TOP ldexp(1, PRIME_BITS)
#define GAP ldexp(1, MAX_OWN_PRIME_BITS)

/* What is left, in units, of a number of so many units when it loses one for each TOP. */
static double after_fold(double units)
{
    return (TOP + units * GAP) / (TOP - GAP);
}

TEST(the_bounds_of_integer_operations_hold_for_every_prime)
{
    const struct bounds *both[] = {&ifma_bounds, &portable_bounds};
    for (size_t i = 0; i < COUNT(both); i++) {
        const struct bounds *r = both[i];
        assert_true(r->valid.low == 0 && r->reduced.low == 0 && r->narrow.low == 0);
        assert_true(r->reduced.high == 2); /* Shoup's product */
        assert_true(after_fold(r->valid.high) <= r->reduced.high);
        assert_true(r->centred.high - r->centred.low == r->reduced.high);
        assert_true(r->centred.low == floor(r->centred.low) && r->lift == floor(r->lift));
    }
    assert_true(ifma_bounds.valid.high * TOP <= 0x1p52);
    assert_true(after_fold(ifma_bounds.row_sum * TOP / 0x1p52 + 2) <= ifma_bounds.narrow.high);
    assert_true(portable_bounds.row_sum * TOP / 0x1p64 + 1 <= portable_bounds.narrow.high);
}

TEST(the_rounding_bounds_of_doubles_hold_for_every_prime)
{
    const struct bounds *r = &double_bounds;
    const double slack = 0x1p-12,
                 folded = 0.5 + slack; /* for half units, and for a limb's halves */
    const double valid = r->valid.high * TOP, sum = r->row_sum * TOP * TOP;
    const double step = ldexp(1, ilogb(SUMS_OFFSET) - 52),
                 low = (double)DOUBLE_MAX_ROW_SIZE * step / 2;

    assert_true(valid * folded < 0x1p51);                       /* a quotient can be rounded, */
    assert_true(folded + valid * 0x1p-55 <= r->reduced.high);   /* and is near enough */
    assert_true(TOP + valid * TOP * folded * 0x1p-53 < 0x1p53); /* the remainder is exact */
    assert_true(0.5 + (0x1p64 * 0x1p-53 + 0x1p32) / (TOP - GAP) <= r->centred.high); /* a limb */

    assert_true(SUMS_OFFSET == 1.5 * step * 0x1p52);
    assert_true(sum + low < step * 0x1p51); /* a row's sum keeps its exponent */
    const double quotient = r->row_sum * TOP * (1 + slack);
    assert_true(quotient < SUMS_QUOTIENT_STEP * 0x1p51);
    assert_true((SUMS_QUOTIENT_STEP / 2.0 + quotient * 0x1p-53) * TOP + low < 0x1p53);
    assert_true(folded <= r->narrow.high);
}

int suite_bounds(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_primes_are_prime_and_have_the_assumed_shape),
        CASE(whole_limbs_serve_up_to_64850_and_no_further),
        CASE(the_longest_operand_of_each_digit_width_fits),
        CASE(the_most_terms_fit_for_any_primes_and_widths),
        CASE(twiddles_square_to_their_parents_at_every_depth),
        CASE(the_bounds_of_integer_operations_hold_for_every_prime),
        CASE(the_rounding_bounds_of_doubles_hold_for_every_prime),
    };
    return cmocka_run_group_tests_name("bounds", tests, NULL, NULL);
}
