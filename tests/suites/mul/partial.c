/* Ranges of products, and small differences. */
#include "mul/partial/partial.h"
#include "suites/suites.h"

/* r is the n limbs at `exact` or, if it may be, 1 less. */
static void assert_range(const struct bm_kernel *kernel, uint64_t *r, const uint64_t *exact,
                         size_t n, bool may_be_less)
{
    if (may_be_less && n != 0 && r[0] != exact[0])
        (void)kernel_ripple(kernel, r, n, 1);
    assert_limbs_equal(r, exact, n);
}

/* Through the public function, and with exact scratch and a spectrum. */
static void check_range(struct setup *setup, const uint64_t *a, const uint64_t *b,
                        const uint64_t *product, struct bm_range range)
{
    const struct bm_job job = bm_job_of(setup->ctx, 0);
    const size_t n = range.to - range.from;
    uint64_t *r = guarded_new(n, n % 2 == 0);
    assert_int_equal(
        bigmul_ctx_mul_range(setup->ctx, r, a, range.an, b, range.bn, range.from, range.to),
        BIGMUL_OK);
    assert_range(job.kernel, r, product + range.from, n, range.from != 0);

    if (n != 0) {
        struct bm_range_plan plan;
        struct bm_arena counted = {0};
        bm_plan_range(&plan, &job, &range, 2, &counted);
        struct bm_arena arena = *ARENA_AT(guarded_new(arena_limbs(&counted), true));
        bm_plan_range(&plan, &job, &range, 2, &arena);
        bm_prepare_range(&job, &plan, b);
        fill_limbs(r, n, RANDOM, &seed);
        bm_range_product(&job, &plan, r, a, b, rest_of(&job, &arena));
        assert_range(job.kernel, r, product + range.from, n, range.from != 0);
        guarded_free(arena.memory, arena_limbs(&counted));
    }
    guarded_free(r, n);
}

/* The halves, the middle and any other range. */
static void check_ranges_of(struct setup *setup, size_t an, size_t bn, bool square)
{
    uint64_t *a = guarded_new(an, bn % 2 == 0), *other = guarded_new(bn, an % 2 == 0);
    fill_limbs(a, an, any_pattern(), &seed);
    fill_limbs(other, bn, an % 3 == 0 ? ONES : RANDOM, &seed);
    const uint64_t *b = square ? a : other;
    uint64_t *product = expected_product(a, an, b, bn);
    const size_t rn = an + bn, from = random_below(&seed, rn + 1);
    const size_t ends[][2] = {{0, rn / 2},
                              {rn / 2, rn},
                              {min_size(an, bn), max_size(an, bn)},
                              {from, from + random_below(&seed, rn - from + 1)}};
    for (size_t i = 0; i < COUNT(ends); i++)
        check_range(setup, a, b, product,
                    (struct bm_range){an, bn, ends[i][0], ends[i][1], square});
    free(product);
    guarded_free(a, an);
    guarded_free(other, bn);
}

static void check_ranges(struct setup *setup)
{
    for (unsigned i = 0; i < effort(900); i++) {
        if (i >= effort(400))
            setup_shrink(setup, &seed);
        assert_int_equal(bigmul_ctx_set_threads(setup->ctx, 1 + (i % 7 == 0)), BIGMUL_OK);
        const size_t most = (size_t)8 << random_below(&seed, 9), an = 1 + random_below(&seed, most);
        check_ranges_of(setup, an, i % 5 == 0 ? an : 1 + random_below(&seed, most), i % 5 == 0);
    }
}

TEST(a_range_is_exact_or_one_too_small)
{
    for_each_setup(check_ranges);
}

static void check_long_middles(struct setup *setup)
{
    for (size_t n = 3000; n < effort(100000); n += n + n / 3)
        check_ranges_of(setup, 2 * n, n, false);
}

TEST(long_middle_products_hold)
{
    for_each_setup(check_long_middles);
}

TEST(bad_ranges_are_refused_and_empty_operands_are_zero)
{
    const size_t n = 20000;
    uint64_t *a = new_number(n, RANDOM, &seed), *r = new_limbs(n);
    bigmul_ctx *ctx = bigmul_ctx_new();
    assert_int_equal(bigmul_ctx_mul_range(NULL, r, a, SIZE_MAX, a, 1, 2, 1), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_ctx_mul_range(NULL, r, a, 3, a, 3, 2, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_ctx_mul_range(NULL, r, a, 3, a, 3, 2, 7), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_ctx_mul_range(NULL, NULL, a, 3, a, 3, 2, 3), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_ctx_mul_range(NULL, r, r + 1, 3, a, 3, 2, 4), BIGMUL_ERR_OVERLAP);
    assert_int_equal(bigmul_ctx_mul_range(NULL, NULL, a, 3, a, 3, 2, 2), BIGMUL_OK);
    assert_int_equal(bigmul_ctx_set_memory_limit(ctx, 100), BIGMUL_OK);
    assert_int_equal(bigmul_ctx_mul_range(ctx, r, a, n, a, n, 1, n), BIGMUL_ERR_MEMORY);
    assert_true(is_untouched(r, n));
    assert_int_equal(bigmul_ctx_mul_range(NULL, r, a, 5, NULL, 0, 1, 3), BIGMUL_OK);
    assert_true(r[0] == 0 && r[1] == 0 && is_untouched(r + 2, 1));
    bigmul_ctx_free(ctx);
    free(a);
    free(r);
}

/* c is a b + d, for a d of n limbs whose size is below B^n / 2, and which keeps c positive. */
static void check_difference(struct setup *setup, size_t an, size_t bn, size_t n, bool negative)
{
    const struct bm_job job = bm_job_of(setup->ctx, 0);
    const struct bm_difference shape = {an, bn, an + bn + 1, n};
    uint64_t *a = new_number(an, any_pattern(), &seed), *b = new_number(bn, RUNS, &seed);
    uint64_t *d = new_number(n, any_pattern(), &seed), *c = new_limbs(shape.cn);
    a[an - 1] |= UINT64_C(3) << 62;
    b[bn - 1] |= UINT64_C(3) << 62;
    d[n - 1] >>= 1;
    uint64_t *product = expected_product(a, an, b, bn);
    memcpy(c, product, (an + bn) * sizeof *c);
    c[an + bn] = 0;
    (void)(negative ? kernel_sub : kernel_add)(job.kernel, c, c, shape.cn, d, n);
    if (negative)
        (void)job.kernel->limbs.add(d, d, n, ALL_ONES, d, 0, 0, 1);

    struct bm_difference_plan plan;
    struct bm_arena counted = {0};
    bm_plan_difference(&plan, &job, &shape, 1 + n % 2, &counted);
    struct bm_arena arena = *ARENA_AT(guarded_new(arena_limbs(&counted), true));
    bm_plan_difference(&plan, &job, &shape, 1 + n % 2, &arena);
    bm_prepare_difference(&job, &plan, b);
    bm_difference(&job, &plan, c, c, a, b, rest_of(&job, &arena));
    assert_limbs_equal(c, d, n);
    guarded_free(arena.memory, arena_limbs(&counted));
    uint64_t *const all[] = {a, b, c, d, product};
    for (size_t i = 0; i < COUNT(all); i++)
        free(all[i]);
}

static void check_differences(struct setup *setup)
{
    for (unsigned i = 0; i < effort(1500); i++) {
        if (i >= effort(500))
            setup_shrink(setup, &seed);
        const size_t most = (size_t)8 << random_below(&seed, 9);
        const size_t an = 1 + random_below(&seed, most), bn = 1 + random_below(&seed, most);
        check_difference(setup, an, bn, 1 + random_below(&seed, an + bn), i % 2 == 0);
    }
}

TEST(small_differences_of_either_sign_are_exact)
{
    for_each_setup(check_differences);
}

int suite_partial(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_range_is_exact_or_one_too_small),
        CASE(long_middle_products_hold),
        CASE(bad_ranges_are_refused_and_empty_operands_are_zero),
        CASE(small_differences_of_either_sign_are_exact),
    };
    return cmocka_run_group_tests_name("partial", tests, NULL, NULL);
}
