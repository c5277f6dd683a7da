/* Each kernel's weighted sums, and the divisor under them, against GMP. */
#include "kernel/sums.h"
#include "suites/suites.h"

enum { LONGEST = 2 * SUM_GROUP + 9 };

/* The next modulus of a round through every width: at its ends, or anywhere in it. */
static uint64_t modulus_number(size_t i)
{
    const uint64_t top = UINT64_C(2) << i % 63;
    const uint64_t moduli[] = {top + (top - 1), top, top | next_random(&seed) % top, top + 1};
    return moduli[i / 63 % COUNT(moduli)];
}

TEST(a_divisor_has_its_reciprocal_and_fraction)
{
    for (size_t i = 0; i < effort(20000); i++) {
        uint64_t m = modulus_number(i), expected[FRACTION_LIMBS];
        m |= i % 5 == 0 ? UINT32_MAX : 0; /* which makes estimates too large */
        const struct divisor by = divisor_of(m);
        mpz_t d, x;
        gmp_from_limbs(d, &by.d, 1);
        gmp_from_limbs(x, (uint64_t[]){ALL_ONES, ~by.d}, 2);
        mpz_fdiv_q(x, x, d);
        limbs_from_gmp(expected, 1, x);
        assert_int_equal(by.reciprocal, expected[0]);
        mpz_ui_pow_ui(x, 2, 64 * FRACTION_LIMBS + by.shift);
        mpz_fdiv_q(x, x, d);
        limbs_from_gmp(expected, FRACTION_LIMBS, x);
        assert_limbs_equal(by.fraction, expected, FRACTION_LIMBS);
        mpz_clears(d, x, NULL);
    }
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

static uint64_t expected_sum(struct bm_sum sum, const uint64_t *weights, size_t i, uint64_t modulus)
{
    mpz_t total, x, y;
    mpz_inits(total, x, y, NULL);
    for (size_t k = 0; k < sum.count; k++) {
        mpz_import(x, 1, -1, sizeof *weights, 0, 0, sum.terms[k].x + i);
        mpz_import(y, 1, -1, sizeof *weights, 0, 0, weights + k);
        mpz_addmul(total, x, y);
    }
    mpz_import(x, 1, -1, sizeof modulus, 0, 0, &modulus);
    mpz_mod(total, total, x);
    limbs_from_gmp(&modulus, 1, total);
    mpz_clears(total, x, y, NULL);
    return modulus;
}

/* Terms are windows on one array. If they are all alike, their errors all have one sign. */
static void assert_sum(uint64_t modulus, size_t count, unsigned bits, size_t n, bool alike)
{
    const struct divisor by = divisor_of(modulus);
    uint64_t *x = guarded_new(n + count - 1, true), *r = guarded_new(n, true);
    uint64_t weights[MAX_TERMS], expected[LONGEST];
    fill_limbs(x, n + count - 1, alike ? RANDOM : any_pattern(), &seed);
    fill_limbs(weights, count, any_pattern(), &seed);
    for (size_t i = 0; i < n + count - 1; i++)
        x[i] = (alike ? x[i] | ALL_ONES << 61 : x[i]) >> (64 - bits);
    const uint64_t hard[] = {modulus / 2, modulus - 1, modulus, next_random(&seed)};
    const uint64_t weight = hard[random_below(&seed, COUNT(hard))];
    struct bm_term terms[MAX_TERMS];
    for (size_t k = 0; k < count; k++) {
        terms[k].x = x + (alike ? count - 1 : k);
        weights[k] = alike ? weight : weights[k];
    }
    const struct bm_sum sum = {terms, count, bits};
    for (size_t i = 0; i < n; i++)
        expected[i] = expected_sum(sum, weights, i, modulus);
    FOR_EACH_KERNEL (kernel) {
        memset(r, 0xa5, n * sizeof *r);
        const uint64_t saved = kernel->transform->enter();
        kernel->sums->weigh(terms, weights, count, &by);
        kernel->sums->sum(r, n, &sum, &by);
        kernel->transform->leave(saved);
        assert_limbs_equal(r, expected, n);
    }
    guarded_free(x, n + count - 1);
    guarded_free(r, n);
}

TEST(sums_are_exact_for_every_width_and_length)
{
    for (size_t i = 0; i < effort(2520); i++) {
        const size_t count = 1 + random_below(&seed, i % 16 == 0 ? MAX_TERMS : 5);
        const unsigned bits = 1 + (unsigned)random_below(&seed, 64);
        assert_sum(modulus_number(i), count, i % 4 == 0 ? 64 : bits, 1 + i % LONGEST, i % 5 == 0);
    }
}

/* Kernels change their ways between 2^43 and 2^52, by the number of terms and the elements' width.
 */
TEST(sums_are_exact_where_their_precision_is_least)
{
    static const unsigned widths[] = {MEDIUM_BITS, MEDIUM_BITS + 1, 52, 53, 64};
    for (unsigned bits = SMALL_BITS - 1; bits <= 54; bits++) {
        for (size_t count = 1; count <= MAX_TERMS; count *= is_short_run() ? 128 : 2) {
            for (size_t i = 0; i < COUNT(widths); i++) {
                const uint64_t top = UINT64_C(1) << (bits == 54 ? 63 : bits);
                const uint64_t below = (bits == 54 ? 0 : top) - 1 - random_below(&seed, 1000);
                assert_sum(below, count, widths[i], 24, true);
                assert_sum(top + random_below(&seed, 1000), count, widths[i], 8, true);
            }
        }
    }
}

int suite_sums(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_divisor_has_its_reciprocal_and_fraction),
        CASE(remainders_are_right_where_the_estimate_is_worst),
        CASE(sums_are_exact_for_every_width_and_length),
        CASE(sums_are_exact_where_their_precision_is_least),
    };
    return cmocka_run_group_tests_name("sums", tests, NULL, NULL);
}
