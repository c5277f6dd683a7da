/* Prime fields and the public transforms. */
#include "bigmul/poly.h"
#include "suites.h"

#define GOLDILOCKS UINT64_C(0xffffffff00000001)

static bool is_prime(uint64_t n)
{
    mpz_t z;
    gmp_from_limbs(z, &n, 1);
    const bool prime = mpz_probab_prime_p(z, 30) != 0;
    mpz_clear(z);
    return prime;
}

TEST(exactly_the_odd_primes_are_taken)
{
    /* Strong pseudoprimes to the first 1, 2, 3, 4, 5, 6, 8 and 11 prime bases. */
    static const uint64_t liars[] = {
        2047,          1373653,       25326001,        3215031751,
        2152302898747, 3474749660383, 341550071728321, 3825123056546413051};
    bigmul_field field = {0};
    for (size_t i = 0; i < COUNT(liars); i++)
        assert_int_equal(bigmul_field_init(&field, liars[i]), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(field.prime, 0);
    assert_int_equal(bigmul_field_init(NULL, 3), BIGMUL_ERR_ARGUMENT);
    for (uint64_t i = 0; i < effort(9000); i++) {
        const uint64_t n = i % 3 == 0 ? i / 3 : i % 3 == 1 ? ALL_ONES - i / 3 : next_random(&seed);
        const bool taken = bigmul_field_init(&field, n) == BIGMUL_OK;
        assert_int_equal(taken, n != 2 && is_prime(n));
        if (taken) /* the value of x at root^(2^k / 2) is -1 */
            assert_int_equal(expected_value((uint64_t[]){0, 1}, 2, field.root,
                                            (unsigned)field.two_adicity, 1, n),
                             n - 1);
    }
}

/* Users' stored transforms depend on these. */
TEST(the_root_is_always_the_same)
{
    static const uint64_t rows[][3] = {{GOLDILOCKS, 32, 1753635133440165772},
                                       {2013265921, 27, 1227303670},
                                       {998244353, 23, 15311432},
                                       {3, 1, 2}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        bigmul_field field;
        assert_int_equal(bigmul_field_init(&field, rows[i][0]), BIGMUL_OK);
        assert_int_equal(field.two_adicity, rows[i][1]);
        assert_int_equal(field.root, rows[i][2]);
    }
}

TEST(every_length_evaluates_in_bit_reversed_order_and_inverts)
{
    static const uint64_t primes[] = {GOLDILOCKS, 2013265921, 998244353, 257, 17, 3, ALL_ONES - 58};
    for (size_t k = 0; k < COUNT(primes); k++) {
        bigmul_field field;
        assert_int_equal(bigmul_field_init(&field, primes[k]), BIGMUL_OK);
        const size_t most =
            min_size((size_t)1 << min_size((size_t)field.two_adicity, 20), effort(300));
        for (size_t length = 0; length <= most; length++) {
            uint64_t *a = new_number(length, any_pattern(), &seed),
                     *x = guarded_new(length, length % 2);
            memcpy(x, a, length * sizeof *x);
            assert_int_equal(bigmul_tft(&field, x, length), BIGMUL_OK);
            for (size_t i = 0; i < length; i += k == 0 || length - i < 9 ? 1 : 7)
                assert_int_equal(x[i], expected_value(a, length, field.root,
                                                      (unsigned)field.two_adicity, i, field.prime));
            assert_int_equal(bigmul_itft(&field, x, length), BIGMUL_OK);
            for (size_t i = 0; i < length; i++)
                assert_int_equal(x[i], a[i] % field.prime);
            guarded_free(x, length);
            free(a);
        }
    }
}

TEST(a_length_beyond_the_prime_and_an_unset_field_are_refused)
{
    bigmul_field field = {0};
    uint64_t *x = new_limbs(17);
    assert_int_equal(bigmul_tft(&field, x, 2), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_tft(NULL, x, 2), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_field_init(&field, 17), BIGMUL_OK);
    assert_int_equal(bigmul_tft(&field, x, 17), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_itft(&field, x, SIZE_MAX), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_itft(&field, NULL, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_itft(&field, field.internal, 2), BIGMUL_ERR_OVERLAP);
    assert_true(is_untouched(x, 17));
    free(x);
}

int suite_fields(void)
{
    const struct CMUnitTest tests[] = {
        CASE(exactly_the_odd_primes_are_taken),
        CASE(the_root_is_always_the_same),
        CASE(every_length_evaluates_in_bit_reversed_order_and_inverts),
        CASE(a_length_beyond_the_prime_and_an_unset_field_are_refused),
    };
    return cmocka_run_group_tests_name("fields", tests, NULL, NULL);
}
