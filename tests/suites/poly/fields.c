/* Prime fields and the public transforms. */
#include "bigmul/poly.h"
#include "suites/suites.h"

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
    static const uint64_t rows[][3] = {{GOLDILOCKS_PRIME, 32, 1753635133440165772},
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

/* The nearest prime c 2^twos + 1 above `bound`, or below it. */
static uint64_t prime_beside(uint64_t bound, unsigned twos, bool above)
{
    const uint64_t step = above ? UINT64_C(1) << twos : 0 - (UINT64_C(1) << twos);
    uint64_t p = bound + 1 + step;
    while (!is_prime(p))
        p += step;
    return p;
}

enum { FIELDS = 13 };

/* The usual primes, and those at both ends of each arithmetic's range. */
static bigmul_field field_number(size_t k, unsigned twos)
{
    const uint64_t primes[FIELDS] = {GOLDILOCKS_PRIME,
                                     prime_beside(LAZY_PRIME_BOUND, twos, false),
                                     prime_beside(0, twos, false),
                                     998244353,
                                     prime_beside(2 * LAZY_PRIME_BOUND, twos, false),
                                     prime_beside(LAZY_PRIME_BOUND, twos, true),
                                     2013265921,
                                     prime_beside(UINT64_C(1) << 63, twos, true),
                                     257,
                                     97,
                                     17,
                                     3,
                                     ALL_ONES - 58};
    bigmul_field field;
    assert_int_equal(bigmul_field_init(&field, primes[k]), BIGMUL_OK);
    return field;
}

/* Any words, p - 1 throughout, or a mixture of the extremes. */
static uint64_t *new_coefficients(size_t length, uint64_t p, size_t kind)
{
    const uint64_t extremes[] = {p - 1, 0, p, ALL_ONES};
    uint64_t *a = new_number(length, kind % 4 == 0 ? RANDOM : any_pattern(), &seed);
    for (size_t i = 0; kind % 2 != 0 && i < length; i++)
        a[i] = extremes[kind % 4 == 1 ? 0 : next_random(&seed) % COUNT(extremes)];
    return a;
}

/* The first kernel is held to the definition, at the last places and at every `stride`, and the
 * others to the first. The inverse also has to take the coefficients as values. */
static void assert_transforms(const bigmul_field *field, size_t length, size_t kind, size_t stride)
{
    uint64_t *a = new_coefficients(length, field->prime, kind), *reduced = new_limbs(length);
    uint64_t *values = new_limbs(length), *x = guarded_new(length, length % 2);
    for (size_t i = 0; i < length; i++)
        reduced[i] = a[i] % field->prime;
    FOR_EACH_KERNEL (kernel) {
        struct setup setup;
        setup_open(&setup, kernel);
        setup_install(&setup);
        memcpy(x, a, length * sizeof *x);
        assert_int_equal(bigmul_tft(field, x, length), BIGMUL_OK);
        if (kernel == all_kernels()[0])
            memcpy(values, x, length * sizeof *x);
        assert_limbs_equal(x, values, length);
        assert_int_equal(bigmul_itft(field, x, length), BIGMUL_OK);
        assert_limbs_equal(x, reduced, length);
        if (kind % 3 == 0) {
            memcpy(x, a, length * sizeof *x);
            assert_int_equal(bigmul_itft(field, x, length), BIGMUL_OK);
            assert_int_equal(bigmul_tft(field, x, length), BIGMUL_OK);
            assert_limbs_equal(x, reduced, length);
        }
        setup_close(&setup);
    }
    for (size_t i = 0; i < length; i += length - i < 4 ? 1 : min_size(stride, length - i - 3))
        assert_int_equal(values[i], expected_value(a, length, field->root,
                                                   (unsigned)field->two_adicity, i, field->prime));
    guarded_free(x, length);
    free(values);
    free(reduced);
    free(a);
}

static size_t longest_in(const bigmul_field *field, size_t most)
{
    return min_size((size_t)1 << min_size((size_t)field->two_adicity, 20), most);
}

TEST(every_length_evaluates_in_bit_reversed_order_and_inverts)
{
    for (size_t k = 0; k < FIELDS; k++) {
        const bigmul_field field = field_number(k, 9);
        for (size_t length = 0; length <= longest_in(&field, 70 + effort(230)); length++)
            assert_transforms(&field, length, random_below(&seed, 12), k == 0 ? 1 : 7);
    }
}

TEST(lengths_of_several_chunks_evaluate_and_invert)
{
    for (size_t k = 0; k < 5; k++) {
        const bigmul_field field = field_number(k, 16);
        for (size_t size = TFT_CHUNK; size <= (size_t)TFT_CHUNK << (is_short_run() ? 2 : 4);
             size *= 2) {
            const size_t any = size + (size_t)(next_random(&seed) % size);
            const size_t lengths[] = {size, size + 1, 2 * size - 1, any};
            for (size_t i = 0; i < COUNT(lengths); i++)
                assert_transforms(&field, lengths[i], random_below(&seed, 12), size / 8 + 1);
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
        CASE(lengths_of_several_chunks_evaluate_and_invert),
        CASE(a_length_beyond_the_prime_and_an_unset_field_are_refused),
    };
    return cmocka_run_group_tests_name("fields", tests, NULL, NULL);
}
