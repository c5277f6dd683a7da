/* Products of polynomials whose sums are the largest that their primes or slots can hold, and one
 * term more. All coefficients of an operand are equal, so the product has a closed form. */
#include "poly/methods.h"
#include "suites/suites.h"

static uint64_t *new_constant(size_t n, uint64_t value)
{
    uint64_t *x = new_limbs(n);
    for (size_t i = 0; i < n; i++)
        x[i] = value;
    return x;
}

/* value^2 mod modulus */
static uint64_t square_of(uint64_t value, uint64_t modulus)
{
    uint64_t *square = expected_polynomial(&value, 1, &value, 1, modulus);
    value = *square;
    free(square);
    return value;
}

static uint64_t add_modulo(uint64_t x, uint64_t y, uint64_t modulus)
{
    return x >= modulus - y ? x - (modulus - y) : x + y;
}

/* Coefficient i is value^2 times its number of terms. */
static void assert_constants(size_t an, size_t bn, uint64_t value, uint64_t modulus)
{
    uint64_t *a = new_constant(an, value), *r = new_limbs(an + bn - 1), expected = 0;
    const uint64_t square = square_of(value, modulus);
    assert_int_equal(bigmul_poly_mul_mod(r, a, an, a, bn, modulus), BIGMUL_OK);
    for (size_t i = 0; i < an + bn - 1; i++) {
        expected = add_modulo(expected, i < bn ? square : i < an ? 0 : modulus - square, modulus);
        if (r[i] != expected)
            fail_msg("coefficient %zu of %zu by %zu, modulo %#llx", i, an, bn,
                     (unsigned long long)modulus);
    }
    free(a);
    free(r);
}

static struct bm_poly_choice choice_for(size_t an, size_t bn, uint64_t modulus)
{
    const struct bm_job job = plain_job(current_kernel());
    struct bm_coefficients of = bm_remainders(job.kernel, modulus);
    of.own_digits = bm_own_digits(&job, modulus, an + bn - 1);
    return bm_poly_choose(&job,
                          &(struct bm_polynomials){NULL, NULL, an, bn, {&of, .wrap = NO_WRAP}});
}

/* The moduli are even, so that none is its own prime. */
static void assert_last_length(uint64_t modulus, size_t last, unsigned primes)
{
    for (size_t n = last; n <= last + 1; n++) {
        assert_int_equal(choice_for(n, n, modulus).primes, n == last ? primes : primes + 1);
        assert_constants(n, n, modulus - 1, modulus);
        assert_constants(n + 1, n, ALL_ONES, modulus);
    }
}

static void check_few_primes(struct setup *setup)
{
    (void)setup;
    assert_last_length(UINT64_C(1) << 19, 1021, 1);
    assert_last_length(600000, 779, 1);
    assert_last_length(UINT64_C(1) << 43, 1017, 2);
}

TEST(one_and_two_primes_hold_their_last_length_and_no_more)
{
    for_each_setup(check_few_primes);
}

/* A narrower modulus keeps its three primes, by reducing the operands from there on. */
TEST(three_primes_hold_their_last_length_and_no_more)
{
    if (is_short_run() || is_emulated())
        SKIP("too long for a short or emulated run");
    const size_t last = 64850;
    assert_last_length(ALL_ONES - 57, last, 3);
    for (size_t n = last; n <= last + 1; n++) {
        const uint64_t modulus = (UINT64_C(1) << 60) - 2;
        assert_int_equal(choice_for(n, n, modulus).reduce, n > last);
        assert_constants(n, n, ALL_ONES, modulus);
    }
}

/* The middle coefficient of the square has n terms. */
static void assert_exact_middle(size_t n, unsigned bits)
{
    const uint64_t value = ALL_ONES >> (64 - bits);
    uint64_t *a = new_constant(n, value), *r = new_limbs(6 * n);
    uint64_t *square = expected_product(&value, 1, &value, 1);
    uint64_t *expected = expected_product(square, 2, (uint64_t[]){n}, 1);
    assert_int_equal(bigmul_poly_mul(NULL, r, a, n, a, n, bits), BIGMUL_OK);
    assert_limbs_equal(r + 3 * (n - 1), expected, 3);
    free(a);
    free(r);
    free(square);
    free(expected);
}

TEST(exact_products_hold_the_last_length_of_their_bits_and_one_more)
{
    for (size_t more = 0; more <= 1; more++) {
        assert_exact_middle(1021 + more, 19);
        assert_exact_middle(1017 + more, 43);
        if (!is_short_run() && !is_emulated())
            assert_exact_middle(64850 + more, 64);
    }
}

/* Coefficient i has i + 1 positive terms and n - 1 - i negative ones. Moduli grow by a quarter of a
 * bit, through both places where a prime is added. */
static void check_signs(struct setup *setup)
{
    enum { N = 256 };
    for (unsigned i = 0; i < 48; i++) {
        const uint64_t modulus = (UINT64_C(5) + i % 4) << (i < 24 ? 15 + i / 4 : 33 + i / 4);
        uint64_t *a = new_constant(N, modulus - 1), r[N];
        assert_int_equal(bigmul_poly_mul_twisted(setup->ctx, r, a, a, N, modulus - 1, modulus),
                         BIGMUL_OK);
        for (size_t k = 0; k < N; k++)
            assert_int_equal(r[k], (modulus + 2 * k + 2 - N) % modulus);
        free(a);
    }
}

TEST(negacyclic_sums_keep_their_signs_at_both_extremes)
{
    for_each_setup(check_signs);
}

/* The same sums, at lengths of each kind that the complex transform has, by moduli from 2 up to
 * where it is no longer exact. */
static void check_complex_signs(struct setup *setup)
{
    static const size_t lengths[] = {128, 192, 256, 320, 768, 1024, 2560};
    const struct bm_job job = bm_job_of(setup->ctx, 0);
    size_t wrapped = 0;
    for (size_t i = 0; i < COUNT(lengths); i++) {
        const size_t n = lengths[i];
        for (uint64_t modulus = 2; modulus < 1 << 21; modulus += modulus / 3 + 1) {
            const struct bm_coefficients of = bm_remainders(job.kernel, modulus);
            const struct bm_poly_choice choice = bm_poly_choose(
                &job,
                &(struct bm_polynomials){.an = n, .bn = n, {&of, .wrap = n, .twist = modulus - 1}});
            wrapped += choice.method == POLY_FFT && choice.digits == n;
            uint64_t *a = new_constant(n, modulus - 1), *r = new_limbs(n);
            assert_int_equal(bigmul_poly_mul_twisted(setup->ctx, r, a, a, n, modulus - 1, modulus),
                             BIGMUL_OK);
            for (size_t k = 0; k < n; k++)
                assert_int_equal(r[k], (modulus * n + 2 * k + 2 - n) % modulus);
            free(a);
            free(r);
        }
    }
    if (setup->kernel.fft != NULL && !setup->kernel.fft->is_wide && !setup->shrunken)
        assert_true(wrapped >= 30 * COUNT(lengths));
}

TEST(the_complex_transform_is_negacyclic_without_padding)
{
    for_each_setup(check_complex_signs);
}

/* Slots are full at 2^k - 1 terms of 1, or a quarter as many of 4, or 1/256 as many of 256. */
static void assert_slots(size_t least_packed)
{
    static const uint64_t moduli[] = {2, 3, 17};
    size_t packed = 0;
    for (size_t i = 0; i < COUNT(moduli); i++) {
        for (size_t full = 64; full <= 512; full *= 2) {
            for (size_t k = 0; k < 4; k++) {
                const size_t bn = full - k % 2, an = k < 2 ? bn : 9 * bn + 5;
                packed += choice_for(an, bn, moduli[i]).method == POLY_PACKED;
                assert_constants(an, bn, moduli[i] - 1, moduli[i]);
            }
        }
    }
    assert_in_range(packed, least_packed, 48);
}

/* The complex transform has fewer bits for slots than a prime has. */
static void check_slots(struct setup *setup)
{
    assert_slots(setup->kernel.fft != NULL ? 20 : 30);
    setup->kernel.tuning.products.fft_limbs = 0;
    assert_slots(30);
}

TEST(packed_slots_hold_their_largest_sums)
{
    for_each_setup(check_slots);
    for (size_t n = 65300; n < 65600 && !is_short_run() && !is_emulated(); n += 47)
        assert_constants(n + 1, n, 1, 2); /* three slots of 16 bits are more than the prime */
}

static void check_roots(struct setup *setup)
{
    const uint64_t prime = 1073842177; /* 2^11 divides p - 1, and 2^12 does not */
    const size_t most = setup->kernel.transform->row_size << 11;
    for (size_t count = most; count <= most + 1; count++) {
        const size_t bn = most / 2, an = count + 1 - bn;
        const struct bm_poly_choice choice = choice_for(an, bn, prime);
        assert_true(choice.own && choice.digits == most);
        assert_int_equal(choice.method, count == most ? POLY_TRANSFORM : POLY_STREAM);
        assert_constants(an, bn, ALL_ONES, prime);
    }
}

TEST(an_own_prime_serves_up_to_its_longest_transform_and_beyond)
{
    for_each_setup(check_roots);
}

int suite_capacity(void)
{
    const struct CMUnitTest tests[] = {
        CASE(one_and_two_primes_hold_their_last_length_and_no_more),
        CASE(three_primes_hold_their_last_length_and_no_more),
        CASE(exact_products_hold_the_last_length_of_their_bits_and_one_more),
        CASE(negacyclic_sums_keep_their_signs_at_both_extremes),
        CASE(the_complex_transform_is_negacyclic_without_padding),
        CASE(packed_slots_hold_their_largest_sums),
        CASE(an_own_prime_serves_up_to_its_longest_transform_and_beyond),
    };
    return cmocka_run_group_tests_name("capacity", tests, NULL, NULL);
}
