/* Prepared operands. */
#include <pthread.h>

#include "suites/suites.h"

static bool multiplies(bigmul_ctx *ctx, const bigmul_prepared *prepared, const uint64_t *b,
                       size_t bn, size_t an, uint64_t *state)
{
    uint64_t *a = new_number(an, (enum pattern)random_below(state, PATTERNS), state);
    uint64_t *r = new_limbs(an + bn), *expected = expected_product(a, an, b, bn);
    const bool right = bigmul_prepared_mul(ctx, r, a, an, prepared) == BIGMUL_OK &&
                       memcmp(r, expected, (an + bn) * sizeof *r) == 0;
    free(a);
    free(r);
    free(expected);
    return right;
}

TEST(every_length_up_to_the_stated_one_is_exact)
{
    FOR_EACH_KERNEL (kernel) {
        for (size_t i = 0; i < effort(120); i++) {
            struct setup setup;
            setup_open(&setup, kernel);
            if (i % 4 != 0)
                setup_shrink(&setup, &seed);
            const size_t bn = random_below(&seed, (size_t)4 << i % 10),
                         most = random_below(&seed, 5000);
            uint64_t *b = new_number(bn, any_pattern(), &seed);
            bigmul_prepared *prepared = NULL;
            assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 1 + i % 2), BIGMUL_OK);
            assert_int_equal(bigmul_prepare(setup.ctx, &prepared, b, bn, most), BIGMUL_OK);
            assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 1 + (unsigned)i % 3), BIGMUL_OK);
            assert_true(multiplies(setup.ctx, prepared, b, bn, most, &seed));
            assert_true(multiplies(setup.ctx, prepared, b, bn, 0, &seed));
            assert_true(multiplies(NULL, prepared, b, bn, most / 2, &seed));
            assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, 65536), BIGMUL_OK);
            assert_true(
                multiplies(setup.ctx, prepared, b, bn, random_below(&seed, most + 1), &seed));
            setup_close(&setup);
            bigmul_prepared_free(prepared);
            free(b);
        }
    }
}

enum { SHARED_LIMBS = 3000 };

struct user {
    pthread_t thread;
    const bigmul_prepared *prepared;
    const uint64_t *b;
    uint64_t state;
    bool right;
};

static void *use_prepared(void *argument)
{
    struct user *user = argument;
    for (size_t i = 0; i < 10; i++)
        user->right &=
            multiplies(NULL, user->prepared, user->b, SHARED_LIMBS, 4000 - 300 * i, &user->state);
    return NULL;
}

TEST(several_threads_share_one_operand_whose_source_is_gone)
{
    uint64_t state = 0;
    uint64_t *source = new_number(SHARED_LIMBS, RANDOM, &state), *b = new_limbs(SHARED_LIMBS);
    bigmul_prepared *prepared = NULL;
    memcpy(b, source, SHARED_LIMBS * sizeof *b);
    assert_int_equal(bigmul_prepare(NULL, &prepared, source, SHARED_LIMBS, 4000), BIGMUL_OK);
    fill_limbs(source, SHARED_LIMBS, ONES, &state);
    free(source);
    struct user users[4];
    for (size_t i = 0; i < COUNT(users); i++) {
        users[i] = (struct user){.prepared = prepared, .b = b, .state = i, .right = true};
        assert_int_equal(pthread_create(&users[i].thread, NULL, use_prepared, &users[i]), 0);
    }
    for (size_t i = 0; i < COUNT(users); i++) {
        assert_int_equal(pthread_join(users[i].thread, NULL), 0);
        assert_true(users[i].right);
    }
    bigmul_prepared_free(prepared);
    free(b);
}

static int cancel(void *user, uint64_t done, uint64_t total)
{
    (void)user;
    return done <= total;
}

TEST(bad_input_and_failures_leave_no_operand)
{
    const size_t n = 300000;
    uint64_t *b = new_number(n, RANDOM, &seed), *r = new_limbs(30);
    bigmul_prepared *prepared = NULL;
    assert_int_equal(bigmul_prepare(NULL, &prepared, b, 1, SIZE_MAX), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_prepare(NULL, NULL, b, 1, 1), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_prepare(NULL, &prepared, NULL, 1, 1), BIGMUL_ERR_ARGUMENT);
    malloc_fault = (struct fault){.fail_at = 1};
    assert_int_equal(bigmul_prepare(NULL, &prepared, b, n, n), BIGMUL_ERR_MEMORY);
    bigmul_ctx *ctx = bigmul_ctx_new();
    assert_int_equal(bigmul_ctx_set_progress(ctx, cancel, NULL), BIGMUL_OK);
    assert_int_equal(bigmul_prepare(ctx, &prepared, b, n, n), BIGMUL_ERR_CANCELLED);
    assert_null(prepared);

    assert_int_equal(bigmul_ctx_set_progress(ctx, NULL, NULL), BIGMUL_OK);
    assert_int_equal(bigmul_ctx_set_memory_limit(ctx, 65536), BIGMUL_OK);
    assert_int_equal(bigmul_prepare(ctx, &prepared, b, n, n), BIGMUL_OK);
    assert_true(multiplies(NULL, prepared, b, n, 2000, &seed));
    bigmul_prepared_free(prepared);
    bigmul_ctx_free(ctx);

    assert_int_equal(bigmul_prepare(NULL, &prepared, b, 10, 10), BIGMUL_OK);
    assert_int_equal(bigmul_prepared_mul(NULL, r, b, SIZE_MAX, prepared), BIGMUL_ERR_TOO_LARGE);
    assert_int_equal(bigmul_prepared_mul(NULL, r, b, 11, prepared), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_prepared_mul(NULL, r, b, 10, NULL), BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_prepared_mul(NULL, r, r + 19, 10, prepared), BIGMUL_ERR_OVERLAP);
    assert_true(is_untouched(r, 30));
    bigmul_prepared_free(prepared);
    bigmul_prepared_free(NULL);
    free(b);
    free(r);
}

static uintptr_t kernel_frame;

static void note_frame(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    kernel_frame = (uintptr_t)__builtin_frame_address(0);
    bm_portable_limbs.mul(r, a, an, b, bn);
}

/* Planning would put the stack's scratch in between. */
TEST(a_short_prepared_operand_goes_straight_to_the_kernel)
{
    if (INSTRUMENTED)
        SKIP("frames are larger when instrumented");
    struct setup setup;
    bigmul_prepared *prepared = NULL;
    limb a[20] = {6}, r[40];
    setup_open(&setup, current_kernel());
    setup.kernel.limbs.mul = note_frame;
    assert_int_equal(bigmul_prepare(setup.ctx, &prepared, a, 20, 20), BIGMUL_OK);
    assert_int_equal(bigmul_prepared_mul(setup.ctx, r, a, 20, prepared), BIGMUL_OK);
    assert_int_equal(r[0], 36);
    assert_in_range((uintptr_t)r - kernel_frame, 1, 4096);
    bigmul_prepared_free(prepared);
    setup_close(&setup);
}

int suite_prepared(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_short_prepared_operand_goes_straight_to_the_kernel),
        CASE(every_length_up_to_the_stated_one_is_exact),
        CASE(several_threads_share_one_operand_whose_source_is_gone),
        CASE(bad_input_and_failures_leave_no_operand),
    };
    return cmocka_run_group_tests_name("prepared", tests, NULL, NULL);
}
