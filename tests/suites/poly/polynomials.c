/* Products of polynomials, against the oracles through Kronecker's substitution. */
#include "bigmul/poly.h"
#include "suites/suites.h"

TEST(the_example_from_the_manual)
{
    const uint64_t a[] = {2, 1, 1}, b[] = {3, 1};
    uint64_t r[12];
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, b, 2, 64), BIGMUL_OK);
    assert_limbs_equal(r, (uint64_t[]){6, 0, 0, 5, 0, 0, 4, 0, 0, 1, 0, 0}, 12);
    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, b, 2, 5), BIGMUL_OK);
    assert_limbs_equal(r, (uint64_t[]){1, 0, 4, 1}, 4);
}

/* A modulus of 0 asks for the exact product, of coefficients below 2^bits. */
struct problem {
    size_t an, bn;
    uint64_t modulus;
    bool square, twisted;
    uint64_t twist;
    unsigned bits;
};

static uint64_t *new_operand(size_t n, enum pattern pattern, const struct problem *p)
{
    uint64_t *x = guarded_new(n, n % 4 != 0);
    fill_limbs(x, n, pattern, &seed);
    for (size_t i = 0; p->modulus == 0 && i < n; i++)
        x[i] >>= 64 - p->bits;
    return x;
}

static void assert_polynomials(bigmul_ctx *ctx, struct problem p)
{
    const size_t an = p.an, bn = p.square || p.twisted ? an : p.bn;
    uint64_t *a = new_operand(an, an % 3 ? RANDOM : any_pattern(), &p),
             *other = new_operand(bn, an % 4 ? RANDOM : ONES, &p);
    const uint64_t *b = p.square ? a : other;
    const size_t words =
        p.twisted ? an : (an + bn - 1) * (p.modulus != 0 ? 1 : BIGMUL_POLY_WIDE_LIMBS);
    uint64_t *r = guarded_new(words, true),
             *expected = p.twisted ? expected_twisted(a, b, an, p.twist, p.modulus)
                                   : expected_polynomial(a, an, b, bn, p.modulus);
    assert_int_equal(p.twisted ? bigmul_poly_mul_twisted(ctx, r, a, b, an, p.twist, p.modulus)
                     : p.modulus != 0 ? bigmul_poly_mul_mod(r, a, an, b, bn, p.modulus)
                                      : bigmul_poly_mul(ctx, r, a, an, b, bn, p.bits),
                     BIGMUL_OK);
    assert_limbs_equal(r, expected, words);
    guarded_free(r, words);
    guarded_free(a, an);
    guarded_free(other, bn);
    free(expected);
}

static uint64_t any_modulus(void)
{
    const uint64_t top = UINT64_C(2) << random_below(&seed, random_below(&seed, 4) ? 63 : 4);
    const uint64_t moduli[] = {top, top + 1, top + (top - 1), top | next_random(&seed) % top};
    return moduli[random_below(&seed, COUNT(moduli))];
}

/* The first c 2^twos + 1 from 2^bits on that is prime, or the first that is not. */
static uint64_t modulus_with_twos(unsigned bits, unsigned twos, bool prime)
{
    for (uint64_t m = (UINT64_C(1) << bits) + (UINT64_C(1) << twos) + 1;;
         m += UINT64_C(2) << twos) {
        mpz_t z;
        gmp_from_limbs(z, &m, 1);
        const bool found = (mpz_probab_prime_p(z, 1) != 0) == prime;
        mpz_clear(z);
        if (found)
            return m;
    }
}

/* Mostly a prime that has roots of unity, but often too few, and of any size that may serve. */
static uint64_t any_modulus_with_twos(void)
{
    return modulus_with_twos(19 + (unsigned)random_below(&seed, 24),
                             6 + (unsigned)random_below(&seed, 7), random_below(&seed, 8) != 0);
}

/* Lengths of every order of magnitude up to `most`. */
static size_t any_length(size_t most)
{
    return 1 + random_below(&seed, 1 + (most >> random_below(&seed, 7)));
}

/* Shrinks the schedule, and draws threads and a memory limit for operands of n coefficients. */
static void draw_settings(struct setup *setup, size_t n)
{
    setup_shrink(setup, &seed);
    const size_t limit = random_below(&seed, 3) != 0 ? 0 : 30000 + 10 * n;
    assert_int_equal(bigmul_ctx_set_threads(setup->ctx, 1 + (unsigned)random_below(&seed, 3)),
                     BIGMUL_OK);
    assert_int_equal(bigmul_ctx_set_memory_limit(setup->ctx, limit), BIGMUL_OK);
}

static void check_moduli(struct setup *setup)
{
    for (size_t bn = 128; bn <= 130; bn++) /* where the overlap of a stream grows by a unit */
        assert_polynomials(setup->ctx, (struct problem){2900, bn, 1000000007});
    for (size_t i = 0; i < effort(500); i++) {
        const size_t an = any_length(i % 8 ? 700 : 6000), bn = any_length(700);
        assert_polynomials(setup->ctx, (struct problem){an, bn, any_modulus(), i % 8 == 1});
    }
}

TEST(moduli_of_every_width_reduce_exactly)
{
    for_each_setup(check_moduli);
}

static void check_own_primes(struct setup *setup)
{
    for (size_t i = 0; i < effort(50); i++) {
        const size_t an = 3000 + any_length(3000), bn = 50 + any_length(2000);
        assert_polynomials(setup->ctx,
                           (struct problem){an, bn, any_modulus_with_twos(), i % 9 == 1});
    }
    assert_polynomials(setup->ctx, (struct problem){2000, 1500, 998244353});
}

TEST(moduli_with_roots_of_unity_give_the_same_products)
{
    for_each_setup(check_own_primes);
}

static void check_exact(struct setup *setup)
{
    for (unsigned i = 0; i < effort(150); i++) {
        const struct problem p = {any_length(3000), any_length(2500), .square = i % 5 == 0,
                                  .bits = i % 3 ? 1 + (unsigned)random_below(&seed, 64) : 64};
        draw_settings(setup, p.an);
        assert_polynomials(setup->ctx, p);
    }
}

TEST(exact_products_hold_with_threads_and_limits)
{
    for_each_setup(check_exact);
}

static void check_twisted(struct setup *setup)
{
    for (size_t i = 0; i < effort(240); i++) {
        const bool own = i % 12 < 2;
        const uint64_t modulus = own ? any_modulus_with_twos() : any_modulus();
        const uint64_t twists[] = {modulus - 1, modulus - 1, 1, 0, next_random(&seed)};
        const size_t n = own ? 3000 + any_length(1000) : any_length(1500);
        draw_settings(setup, n);
        assert_polynomials(setup->ctx, (struct problem){i % 2 ? n : ceil_power_of_two(n), 0,
                                                        modulus, i % 7 == 0, true, twists[i % 5]});
    }
}

TEST(twisted_products_hold_for_any_length_and_twist)
{
    for_each_setup(check_twisted);
}

/* Operands and a parked prime share the output, and streams go by columns. */
TEST(long_products_by_a_modulus_are_exact)
{
    if (is_short_run() || is_emulated())
        SKIP("too long for a short or emulated run");
    assert_polynomials(NULL, (struct problem){70001, 66000, 3329});
    assert_polynomials(NULL, (struct problem){70001, 66000, 1000000007});
    assert_polynomials(NULL, (struct problem){70001, 66000, 998244353});
    assert_polynomials(NULL, (struct problem){700001, 33000, 1000000007});
}

struct watch {
    double last;
    size_t calls, cancel_at;
};

static int watch_progress(void *user, uint64_t done, uint64_t total)
{
    const double fraction = (double)done / (double)total;
    struct watch *watch = user;
    assert_true(fraction >= watch->last && fraction <= 1);
    watch->last = fraction;
    return ++watch->calls == watch->cancel_at;
}

/* A schoolbook, a stream, and twisted products that are packed, folded and negacyclic. */
static bigmul_status watched_product(bigmul_ctx *ctx, size_t which, uint64_t *r, const uint64_t *a)
{
    if (which < 2)
        return bigmul_poly_mul(ctx, r, a, 8000, a, which == 0 ? 2 : 200, 64);
    return bigmul_poly_mul_twisted(ctx, r, a, a + 1, which == 4 ? 4096 : 4000, 3328,
                                   which == 2 ? 2 : 3329);
}

TEST(every_method_reports_progress_and_can_be_cancelled)
{
    uint64_t *a = new_number(8000, RANDOM, &seed), *r = new_limbs(30000);
    struct setup setup;
    setup_open(&setup, current_kernel());
    setup_miniature(&setup);
    for (size_t i = 0; i < 10; i++) {
        const size_t certain = i % 2 == 0 ? 2 : 1; /* another thread may take all of the tasks */
        struct watch watch = {0};
        assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 1 + i % 2), BIGMUL_OK);
        assert_int_equal(bigmul_ctx_set_progress(setup.ctx, watch_progress, &watch), BIGMUL_OK);
        assert_int_equal(watched_product(setup.ctx, i / 2, r, a), BIGMUL_OK);
        assert_true(watch.calls >= certain && watch.last > 0.5);
        watch = (struct watch){.cancel_at = certain};
        assert_int_equal(watched_product(setup.ctx, i / 2, r, a), BIGMUL_ERR_CANCELLED);
        assert_int_equal(watch.calls, certain);
    }
    setup_close(&setup);
    free(a);
    free(r);
}

TEST(a_twisted_product_refuses_bad_arguments)
{
    const uint64_t a[3] = {1, 2, 8};
    uint64_t *r = new_limbs(5000), *many = new_limbs(5000);
    assert_int_equal(bigmul_poly_mul_twisted(NULL, r, a, a, SIZE_MAX, 1, 0), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_poly_mul_twisted(NULL, r, a, a, 3, 1, 0), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_twisted(NULL, r, r, a, 3, 1, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_twisted(NULL, r, a, NULL, 3, 1, 7), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_twisted(NULL, r, a, r + 2, 3, 1, 7), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_poly_mul_twisted(NULL, NULL, NULL, NULL, 0, 1, 7), BIGMUL_OK);
    malloc_fault = (struct fault){.fail_at = 1};
    assert_int_equal(bigmul_poly_mul_twisted(NULL, r, many, many, 5000, 1, 7), BIGMUL_ERR_MEMORY);
    assert_true(is_untouched(r, 5000));
    assert_int_equal(bigmul_poly_mul_twisted(NULL, r, a, r + 3, 3, 1, 7), BIGMUL_OK);
    free(r);
    free(many);
}

TEST(bad_arguments_are_refused_and_empty_operands_are_zero)
{
    const uint64_t a[3] = {1, 2, 8};
    uint64_t *r = new_limbs(30000), *many = new_limbs(5000);
    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, a, 3, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, a, 3, 0), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(r, a, SIZE_MAX, a, 3, 0), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_poly_mul_mod(r, NULL, 3, a, 3, 7), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(r, r + 4, 3, a, 3, 7), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_poly_mul(NULL, r, r + 14, 3, a, 3, 64), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_poly_mul(NULL, r, r + 14, 3, a, 3, 8), BIGMUL_ERR_ARGUMENT); /* first */
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 3, 0), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 3, 65), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 2, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 2, a, 3, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_poly_mul_mod(NULL, NULL, 0, NULL, 0, 7), BIGMUL_OK);
    malloc_fault = (struct fault){.fail_at = 1};
    assert_int_equal(bigmul_poly_mul_mod(r, many, 5000, many, 5000, 7), BIGMUL_ERR_MEMORY);
    struct setup setup;
    setup_open(&setup, current_kernel());
    setup.schedule.min_tile_limbs = 1000; /* smaller ones would fit the stack */
    assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, 100), BIGMUL_OK);
    assert_int_equal(bigmul_poly_mul(setup.ctx, r, many, 5000, many, 5000, 64), BIGMUL_ERR_MEMORY);
    setup_close(&setup);
    assert_true(is_untouched(r, 30000));

    assert_int_equal(bigmul_poly_mul_mod(r, a, 3, NULL, 0, 7), BIGMUL_OK);
    assert_true(r[0] == 0 && r[1] == 0 && is_untouched(r + 2, 1));
    assert_int_equal(bigmul_poly_mul(NULL, r, a, 3, a, 3, 4), BIGMUL_OK);
    assert_int_equal(r[12], 64);
    free(r);
    free(many);
}

int suite_polynomials(void)
{
    const struct CMUnitTest tests[] = {
        CASE(the_example_from_the_manual),
        CASE(moduli_of_every_width_reduce_exactly),
        CASE(moduli_with_roots_of_unity_give_the_same_products),
        CASE(exact_products_hold_with_threads_and_limits),
        CASE(twisted_products_hold_for_any_length_and_twist),
        CASE(long_products_by_a_modulus_are_exact),
        CASE(every_method_reports_progress_and_can_be_cancelled),
        CASE(a_twisted_product_refuses_bad_arguments),
        CASE(bad_arguments_are_refused_and_empty_operands_are_zero),
    };
    return cmocka_run_group_tests_name("polynomials", tests, NULL, NULL);
}
