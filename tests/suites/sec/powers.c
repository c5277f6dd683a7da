/* Several powers at once, and powers with a prepared modulus, against GMP and libtommath. */
#include "bigmul/sec.h"
#include "suites/sec/moduli.h"

static void assert_is_power(const uint64_t *r, const uint64_t *base, const uint64_t *exponent,
                            size_t bits, const uint64_t *m, size_t n)
{
    uint64_t *expected = expected_power(base, exponent, bits, m, n);
    assert_limbs_equal(r, expected, n);
    free(expected);
}

static void assert_many(size_t n, size_t bits, size_t count)
{
    const size_t limbs = bigmul_sec_powm_many_scratch(n, bits, count), en = divide_up(bits, 64);
    uint64_t *scratch = guarded_new(limbs, true), *r = guarded_new(count * n, true);
    uint64_t *bases = guarded_new(count * n, true), *exponents = guarded_new(count * en, true);
    uint64_t *moduli = new_moduli(n, count);
    fill_limbs(exponents, count * en, RANDOM, &seed);
    for (size_t k = 0; k < count; k++) {
        fill_limbs(bases + k * n, n, any_pattern(), &seed);
        if (random_below(&seed, 4) == 0) { /* the modulus, or -1 */
            memcpy(bases + k * n, moduli + k * n, n * sizeof *bases);
            bases[k * n] -= random_below(&seed, 2);
        }
    }
    assert_int_equal(bigmul_sec_powm_many(r, bases, en != 0 ? exponents : NULL, bits, moduli, n,
                                          count, scratch, limbs),
                     BIGMUL_OK);
    for (size_t k = 0; k < count; k++)
        assert_is_power(r + k * n, bases + k * n, exponents + k * en, bits, moduli + k * n, n);
    guarded_free(scratch, limbs);
    guarded_free(r, count * n);
    guarded_free(bases, count * n);
    guarded_free(exponents, count * en);
    free(moduli);
}

static void check_many(struct setup *setup)
{
    const bool in_digits = setup->integer.limbs.digit_forms != NULL;
    for (size_t n = 1; n <= 131; n += in_digits && !is_short_run() ? 1 : 13) {
        assert_many(n, random_below(&seed, 12), 6 + n % 3);
        for (size_t count = 2; count <= 4 && n <= 34; count++)
            assert_many(n, random_below(&seed, 40), count);
    }
    for (size_t count = 1; count <= effort(200) / 10; count++) {
        assert_many(1 + random_below(&seed, 5), random_below(&seed, 400), count);
        assert_many(3, count % 2, count);
    }
    assert_many(16, effort(1024), 2);
    assert_many(16, effort(1024), 8);
}

TEST(many_powers_are_right_for_every_count_and_length)
{
    for_each_setup(check_many);
}

/* Modulo R - 1, a times 1 is a. Its runs of zeros come back by carries that go all along them, past
 * the lanes of neighbours that differ. */
static void assert_carries(const struct bm_digit_forms *own, size_t length)
{
    const size_t ways = own->ways, size = round_up(ways * length, MAX_WAYS);
    const limb largest = ALL_ONES >> (64 - own->digit_bits);
    uint64_t *all = new_number(5 * size, ZEROS, &seed);
    uint64_t *m = all, *a = m + size, *b = a + size, *r = b + size;
    struct bm_moduli moduli = {length, m, r + size, {1, 1, 1, 1, 1, 1, 1, 1}};
    for (size_t k = 0; k < ways; k++) {
        const size_t from = random_below(&seed, length), to = random_below(&seed, length);
        b[k] = 1;
        for (size_t i = 0; i < length; i++) {
            m[ways * i + k] = largest;
            a[ways * i + k] = i == 0 ? 1 : i >= from && i < to ? largest : 0;
        }
    }
    own->mul(r, a, b, &moduli);
    assert_limbs_equal(r, a, size);
    free(all);
}

TEST(carries_run_through_whole_numbers_and_stay_out_of_their_neighbours)
{
    FOR_EACH_KERNEL (kernel) {
        for (const struct bm_digit_forms *own = kernel->limbs.digit_forms; own; own = own->next) {
            for (size_t n = own->min_limbs; n <= own->max_limbs; n += 1 + n / 16)
                assert_carries(own, own->length(n));
        }
    }
}

TEST(one_bad_argument_among_many_powers_leaves_all_results_unwritten)
{
    enum { N = 2, K = 9, ALL = N * K };
    const size_t limbs = bigmul_sec_powm_many_scratch(N, 64, K);
    uint64_t *s = new_limbs(limbs), *r = new_limbs((size_t)2 * ALL), *m = new_moduli(N, K);
    for (size_t k = 0; k < K; k++) {
        m[k * N] ^= 1;
        assert_int_equal(bigmul_sec_powm_many(r, m, m, 64, m, N, K, s, limbs), BIGMUL_ERR_ARGUMENT);
        m[k * N] ^= 1;
    }
    const bigmul_status refused[] = {
        bigmul_sec_powm_many(r, m, m, 64, m, N, K, s, limbs - 1),
        bigmul_sec_powm_many(r, m, m, 64, m, 0, K, s, limbs),
        bigmul_sec_powm_many(r, m, m, 64, NULL, N, K, s, limbs),
        bigmul_sec_powm_many(r, m, NULL, 64, m, N, K, s, limbs),
        bigmul_sec_powm_many(r, NULL, m, 64, m, N, K, s, limbs),
    };
    for (size_t i = 0; i < COUNT(refused); i++)
        assert_int_equal(refused[i], BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_powm_many(r, r + ALL - 1, m, 64, m, N, K, s, limbs),
                     BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_powm_many(r + K - 1, m, r, 64, m, N, K, s, limbs),
                     BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_powm_many(r, m, m, 64, m, N, SIZE_MAX / N + 2, s, limbs),
                     BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_sec_powm_many_scratch(1, 6400, BIGMUL_MAX_LIMBS / 99), SIZE_MAX);
    assert_int_equal(bigmul_sec_powm_many_scratch(N, 64, 0), 0);
    assert_int_equal(bigmul_sec_powm_many(NULL, NULL, NULL, 64, NULL, N, 0, NULL, 0), BIGMUL_OK);
    assert_true(is_untouched(r, (size_t)2 * ALL) && is_untouched(s, limbs));
    free(s);
    free(r);
    free(m);
}

static uint64_t *new_mont(const uint64_t *m, size_t n)
{
    const size_t limbs = bigmul_sec_mont_scratch(n);
    uint64_t *mont = new_limbs(bigmul_sec_mont_limbs(n)), *scratch = new_limbs(limbs);
    assert_int_equal(bigmul_sec_mont_init(mont, m, n, scratch, limbs), BIGMUL_OK);
    free(scratch);
    return mont;
}

static void assert_prepared(size_t n, uint64_t exponent)
{
    const size_t bits = random_below(&seed, 20), limbs = bigmul_sec_powm_scratch(n, bits);
    const size_t few = bigmul_sec_powm_scratch(n, 0);
    uint64_t *scratch = guarded_new(limbs, true), *m = new_moduli(n, 1), *mont = new_mont(m, n);
    uint64_t *base = new_number(n, n % 2 ? ONES : any_pattern(), &seed), *r = new_limbs(n);
    assert_int_equal(bigmul_sec_mont_powm(r, base, &exponent, bits, mont, n, scratch, limbs),
                     BIGMUL_OK);
    assert_is_power(r, base, &exponent, bits, m, n);
    memcpy(r, base, n * sizeof *r);
    assert_int_equal(
        bigmul_sec_mont_powm_public(r, r, exponent, mont, n, scratch + limbs - few, few),
        BIGMUL_OK);
    assert_is_power(r, base, &exponent, 64, m, n);
    guarded_free(scratch, limbs);
    free(m);
    free(mont);
    free(base);
    free(r);
}

static void check_prepared(struct setup *setup)
{
    for (size_t n = 1; n <= effort(135); n++) {
        assert_prepared(n, n % 4 == 0 ? 65537 : random_below(&seed, 64));
        assert_prepared(1 + n % 14, n % 5);
        assert_prepared(1 + n % 5, n % 8 == 0 ? ALL_ONES : next_random(&seed));
    }
    for (size_t i = 0; i < effort(2000); i++) /* now and then, the last product passes 2^(64 n) */
        assert_prepared(4, 3);
    (void)setup;
}

TEST(prepared_powers_are_right_for_secret_and_public_exponents)
{
    for_each_setup(check_prepared);
}

static size_t products;

static void counting_mul(uint64_t *r, const uint64_t *a, const uint64_t *b,
                         const struct bm_moduli *moduli)
{
    products++;
    plain_ifma_kernel()->limbs.digit_forms->mul(r, a, b, moduli);
}

TEST(the_exponent_65537_costs_one_product_more_than_its_17)
{
    struct setup setup;
    struct bm_digit_forms counting = *plain_ifma_kernel()->limbs.digit_forms;
    counting.mul = counting_mul;
    setup_open(&setup, plain_ifma_kernel());
    setup_install(&setup);
    setup.integer.limbs.digit_forms = &counting;
    const size_t n = 32, limbs = bigmul_sec_powm_scratch(n, 0);
    uint64_t *m = new_moduli(n, 1), *mont = new_mont(m, n), *scratch = new_limbs(limbs);
    products = 0;
    assert_int_equal(bigmul_sec_mont_powm_public(m, m, 65537, mont, n, scratch, limbs), BIGMUL_OK);
    assert_int_equal(products, 18);
    setup_close(&setup);
    free(m);
    free(mont);
    free(scratch);
}

TEST(prepared_powers_refuse_bad_arguments)
{
    enum { N = 4 };
    const size_t limbs = bigmul_sec_powm_scratch(N, 0);
    uint64_t *m = new_moduli(N, 1), *mont = new_mont(m, N), *s = new_limbs(limbs);
    uint64_t *r = new_limbs(N + 1);
    const bigmul_status refused[] = {
        bigmul_sec_mont_powm(r, m, NULL, 1, mont, N, s, limbs),
        bigmul_sec_mont_powm(r, m, m, 64, mont, N, s, limbs),
        bigmul_sec_mont_powm(r, m, m, 1, mont, N - 1, s, limbs),
        bigmul_sec_mont_powm_public(r, m, 3, NULL, N, s, limbs),
        bigmul_sec_mont_powm_public(r, m, 3, mont, N, s, limbs - 1),
    };
    for (size_t i = 0; i < COUNT(refused); i++)
        assert_int_equal(refused[i], BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_sec_mont_powm(r, m, r, 1, mont, N, s, limbs), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_mont_powm_public(r, r + 1, 3, mont, N, s, limbs),
                     BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_sec_mont_powm(r, m, m, SIZE_MAX, mont, N, s, limbs),
                     BIGMUL_ERR_TOO_LARGE);
    assert_true(is_untouched(r, N + 1) && is_untouched(s, limbs));
    free(m);
    free(mont);
    free(s);
    free(r);
}

int suite_powers(void)
{
    const struct CMUnitTest tests[] = {
        CASE(many_powers_are_right_for_every_count_and_length),
        CASE(carries_run_through_whole_numbers_and_stay_out_of_their_neighbours),
        CASE(one_bad_argument_among_many_powers_leaves_all_results_unwritten),
        CASE(prepared_powers_are_right_for_secret_and_public_exponents),
        CASE(the_exponent_65537_costs_one_product_more_than_its_17),
        CASE(prepared_powers_refuse_bad_arguments),
    };
    return cmocka_run_group_tests_name("powers", tests, NULL, NULL);
}
