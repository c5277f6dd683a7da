/* Workspaces, allocators, limits, threads and cancellation. */
#include <pthread.h>

#include "suites/suites.h"

/* An allocator that keeps accounts, and puts each block against a guard page. */
struct ledger {
    pthread_t owner;
    size_t calls, fail_at, live, peak;
};

static void *ledger_allocate(void *user, size_t bytes)
{
    struct ledger *ledger = user;
    REQUIRE(pthread_equal(pthread_self(), ledger->owner));
    if (++ledger->calls == ledger->fail_at)
        return NULL;
    ledger->live += bytes;
    ledger->peak = max_size(ledger->peak, ledger->live);
    return guarded_new(bytes / sizeof(limb), true);
}

static void ledger_release(void *user, void *memory, size_t bytes)
{
    struct ledger *ledger = user;
    REQUIRE(pthread_equal(pthread_self(), ledger->owner));
    ledger->live -= bytes;
    guarded_free(memory, bytes / sizeof(limb));
}

static void open_with_ledger(struct setup *setup, const struct bm_kernel *kernel,
                             struct ledger *ledger)
{
    *ledger = (struct ledger){.owner = pthread_self()};
    setup_open(setup, kernel);
    assert_int_equal(bigmul_ctx_set_allocator(setup->ctx, ledger_allocate, ledger_release, ledger),
                     BIGMUL_OK);
}

TEST(a_loop_allocates_once_what_the_query_says)
{
    struct setup setup;
    struct ledger ledger;
    size_t bytes = 0;
    open_with_ledger(&setup, current_kernel(), &ledger);
    assert_int_equal(bigmul_ctx_mul_memory(setup.ctx, &bytes, 5000, 4000), BIGMUL_OK);
    for (size_t i = 0; i < 5; i++)
        assert_shape(setup.ctx, 5000 - 500 * (i % 2), 4000, RANDOM);
    assert_int_equal(ledger.calls, 1);
    assert_int_equal(ledger.peak, bytes);

    assert_int_equal(bigmul_ctx_set_allocator(setup.ctx, ledger_allocate, NULL, NULL),
                     BIGMUL_ERR_ARGUMENT);
    assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, bytes), BIGMUL_OK);
    assert_int_equal(ledger.live, bytes);
    assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, bytes - 1), BIGMUL_OK);
    assert_int_equal(ledger.live, 0);
    assert_shape(setup.ctx, 5000, 4000, RANDOM);
    assert_int_equal(bigmul_ctx_set_allocator(setup.ctx, NULL, NULL, NULL), BIGMUL_OK);
    assert_int_equal(ledger.live, 0);
    setup_close(&setup);
}

TEST(each_allocation_may_fail_and_the_next_call_works)
{
    const size_t most = 9000;
    uint64_t *a = new_number(most, RANDOM, &seed);
    for (size_t fail_at = 1; fail_at <= 3; fail_at++) {
        struct setup setup;
        struct ledger ledger;
        open_with_ledger(&setup, current_kernel(), &ledger);
        ledger.fail_at = fail_at;
        for (size_t n = most / 3; n <= most; n += most / 3) {
            uint64_t *r = new_limbs(2 * n);
            if (n == fail_at * most / 3) {
                assert_int_equal(bigmul_ctx_sqr(setup.ctx, r, a, n), BIGMUL_ERR_MEMORY);
                assert_true(is_untouched(r, 2 * n));
            }
            assert_product(setup.ctx, a, n, a, n);
            free(r);
        }
        setup_close(&setup);
        assert_int_equal(ledger.live, 0);
    }
    free(a);
}

TEST(a_limit_is_never_passed)
{
    FOR_EACH_KERNEL (kernel) {
        for (size_t i = 0; i < effort(150); i++) {
            struct setup setup;
            struct ledger ledger;
            open_with_ledger(&setup, kernel, &ledger);
            const bool shrunken = i % 8 != 0;
            const size_t an = 1 + random_below(&seed, shrunken ? 3000 : 20000);
            const size_t bn = i % 3 == 0 ? an : 1 + random_below(&seed, an);
            size_t limit = 65536 + random_below(&seed, 16 * an), bytes = 0;
            if (shrunken) {
                setup_shrink(&setup, &seed);
                setup.schedule.min_tile_limbs = 8;
                limit -= 57000;
            }
            assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 1 + i % 2), BIGMUL_OK);
            assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, limit), BIGMUL_OK);
            assert_int_equal(bigmul_ctx_mul_memory(setup.ctx, &bytes, an, bn), BIGMUL_OK);
            assert_shape(setup.ctx, bn, i % 6 == 0 ? SQUARE : an, any_pattern());
            assert_in_range(ledger.peak, 0, bytes);
            assert_in_range(bytes, 0, limit);
            setup_close(&setup);
        }
    }
}

TEST(a_limit_of_64_kib_serves_any_product_and_a_tiny_one_is_refused)
{
    uint64_t *a = new_number(20000, RANDOM, &seed), *r = new_limbs(40000);
    FOR_EACH_KERNEL (kernel) {
        struct setup setup;
        size_t bytes = 0;
        setup_open(&setup, kernel);
        assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, 65536), BIGMUL_OK);
        for (size_t n = 1; n < BIGMUL_MAX_LIMBS / 2; n += n / 2 + 1) {
            assert_int_equal(bigmul_ctx_mul_memory(setup.ctx, &bytes, n, n), BIGMUL_OK);
            assert_int_equal(bigmul_ctx_mul_memory(setup.ctx, &bytes, n, BIGMUL_MAX_LIMBS / 2),
                             BIGMUL_OK);
        }
        assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, 1000), BIGMUL_OK);
        assert_int_equal(bigmul_ctx_mul_memory(setup.ctx, &bytes, 20000, 20000), BIGMUL_ERR_MEMORY);
        assert_int_equal(bigmul_ctx_sqr(setup.ctx, r, a, 20000), BIGMUL_ERR_MEMORY);
        assert_true(is_untouched(r, 40000));
        assert_shape(setup.ctx, 100, 90, RANDOM);
        setup_close(&setup);
    }
    free(a);
    free(r);
}

TEST(one_to_sixteen_threads_give_the_same_product)
{
    FOR_EACH_KERNEL (kernel) {
        struct setup setup;
        struct ledger ledger;
        open_with_ledger(&setup, kernel, &ledger);
        for (unsigned i = 0; i < 16 + effort(140); i++) {
            setup_shrink(&setup, &seed);
            assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 1 + i % 16), BIGMUL_OK);
            const size_t an = 1000 + random_below(&seed, 3000);
            assert_shape(setup.ctx, an, i % 3 ? 1 + random_below(&seed, an) : SQUARE,
                         any_pattern());
        }
        setup_close(&setup);
    }
}

TEST(threads_start_for_large_products_only_and_each_may_fail_to)
{
    enum { THREADS = 4 };
    struct setup setup;
    setup_open(&setup, current_kernel());
    bigmul_ctx *ctx = setup.ctx;
    assert_int_equal(bigmul_ctx_set_threads(ctx, THREADS), BIGMUL_OK);
    thread_fault = (struct fault){0};
    assert_shape(ctx, 3000, 3000, RANDOM);
    assert_int_equal(thread_fault.calls, 0);
    for (size_t fail_at = 0; fail_at < THREADS; fail_at++) {
        thread_fault = (struct fault){.fail_at = fail_at};
        assert_shape(ctx, 220000, 180001, fail_at % 2 ? RANDOM : NEAR_POWER);
        assert_int_equal(thread_fault.calls, fail_at != 0 ? fail_at : THREADS - 1);
    }
    thread_fault = (struct fault){0};
    setup_close(&setup);
}

struct watcher {
    pthread_t owner;
    size_t calls, cancel_at;
    double fraction;
};

static int watch(void *user, uint64_t done, uint64_t total)
{
    struct watcher *watcher = user;
    const double fraction = (double)done / (double)total;
    REQUIRE(pthread_equal(pthread_self(), watcher->owner));
    REQUIRE(fraction >= watcher->fraction && fraction <= 1);
    REQUIRE(watcher->cancel_at == 0 || watcher->calls < watcher->cancel_at);
    watcher->fraction = fraction;
    return ++watcher->calls == watcher->cancel_at;
}

static void cancel_at_each_callback(unsigned threads, size_t limit, size_t an, size_t bn)
{
    struct setup setup;
    struct ledger ledger;
    struct watcher watcher;
    uint64_t *a = new_number(an, RANDOM, &seed), *r = new_limbs(an + bn);
    uint64_t *expected = expected_product(a, an, a, bn);
    open_with_ledger(&setup, current_kernel(), &ledger);
    setup_miniature(&setup);
    assert_int_equal(bigmul_ctx_set_threads(setup.ctx, threads), BIGMUL_OK);
    assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, limit), BIGMUL_OK);
    assert_int_equal(bigmul_ctx_set_progress(setup.ctx, watch, &watcher), BIGMUL_OK);
    for (size_t cancel_at = 1;; cancel_at++) {
        watcher = (struct watcher){pthread_self(), .cancel_at = cancel_at};
        const bigmul_status status = bigmul_ctx_mul(setup.ctx, r, a, an, a, bn);
        assert_int_equal(status, watcher.calls == cancel_at ? BIGMUL_ERR_CANCELLED : BIGMUL_OK);
        if (status == BIGMUL_OK)
            break;
    }
    assert_true(watcher.calls >= 4 && watcher.fraction > 0.8);
    assert_limbs_equal(r, expected, an + bn);
    setup_close(&setup);
    assert_int_equal(ledger.live, 0);
    free(a);
    free(r);
    free(expected);
}

TEST(cancelling_at_each_callback_leaks_nothing_and_leaves_the_context_usable)
{
    cancel_at_each_callback(1, 0, 2100, 2000);
    cancel_at_each_callback(3, 0, 2100, 2100);
    cancel_at_each_callback(1, 0, 5000, 300);
    cancel_at_each_callback(1, 0, 5000, 3);
    cancel_at_each_callback(2, 32000, 1500, 1400);
}

int suite_contexts(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_loop_allocates_once_what_the_query_says),
        CASE(each_allocation_may_fail_and_the_next_call_works),
        CASE(a_limit_is_never_passed),
        CASE(a_limit_of_64_kib_serves_any_product_and_a_tiny_one_is_refused),
        CASE(one_to_sixteen_threads_give_the_same_product),
        CASE(threads_start_for_large_products_only_and_each_may_fail_to),
        CASE(cancelling_at_each_callback_leaks_nothing_and_leaves_the_context_usable),
    };
    return cmocka_run_group_tests_name("contexts", tests, NULL, NULL);
}
