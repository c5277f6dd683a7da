/* The functions of <bigmul/arith.h> under a context: memory, threads, progress, cancellation and
 * stack. */
#include <pthread.h>
#include <sys/mman.h>

#include "bigmul/arith.h"
#include "bigmul/poly.h"
#include "suites/suites.h"
#include "support/arithmetic.h"

enum kind {
    DIVIDE,
    DIVIDE_BY_LIMB,
    SHORT_QUOTIENT,
    ROOT,
    PREPARED,
    GCD,
    COFACTOR,
    POWER,
    WRITE,
    READ,
    WRITE_HEX,
    READ_HEX,
    KINDS
};

static bool needs_little_scratch(enum kind kind)
{
    return kind == DIVIDE_BY_LIMB || kind == WRITE_HEX || kind == READ_HEX;
}

/* A call on a number of 2 n limbs. All of its outputs go into `out`. */
struct task {
    enum kind kind;
    struct setup *setup;
    size_t n, size;
    limb *a, *out, *expected;
    char *text;
    bigmul_divisor *divisor; /* of the low n / 2 limbs */
    bigmul_status status;
};

static const limb exponent = 0x1d5;

static unsigned base_of(enum kind kind)
{
    return kind == WRITE_HEX || kind == READ_HEX ? 16 : 10;
}

static void *run_task(void *argument)
{
    struct task *t = argument;
    bigmul_ctx *ctx = t->setup->ctx;
    const size_t n = t->n, dn = t->kind == DIVIDE ? n : 1;
    size_t length = 0;
    if (t->kind == DIVIDE || t->kind == DIVIDE_BY_LIMB)
        t->status = bigmul_divrem(ctx, t->out + dn, t->out, t->a, 2 * n, t->a, dn);
    else if (t->kind == SHORT_QUOTIENT)
        t->status = bigmul_divrem(ctx, t->out, NULL, t->a, 2 * n, t->a + n / 3, 2 * n - n / 3);
    else if (t->kind == ROOT)
        t->status = bigmul_sqrtrem(ctx, t->out, t->out + n, t->a, 2 * n);
    else if (t->kind == PREPARED)
        t->status = bigmul_prepared_divrem(ctx, t->out + n / 2, t->out, t->a, 2 * n, t->divisor);
    else if (t->kind == GCD)
        t->status = bigmul_gcd(ctx, t->out, t->a, n, t->a + n, n);
    else if (t->kind == COFACTOR)
        t->status = bigmul_gcdext(ctx, t->out, t->out + n, t->a + n, n, t->a, n);
    else if (t->kind == POWER)
        t->status = bigmul_powm(ctx, t->out, t->a, 2 * n, &exponent, 1, t->a, n);
    else if (t->kind == WRITE || t->kind == WRITE_HEX)
        t->status = bigmul_to_text(ctx, (char *)t->out, t->size * sizeof(limb), &length, t->a,
                                   2 * n, base_of(t->kind));
    else
        t->status =
            bigmul_from_text(ctx, t->out, 2 * n, t->text, strlen(t->text), base_of(t->kind));
    return NULL;
}

/* What is prepared depends on the schedule, which only a test can change. */
static void prepare(struct task *t)
{
    bigmul_divisor_free(t->divisor);
    if (t->kind == PREPARED)
        assert_int_equal(bigmul_prepare_divisor(t->setup->ctx, &t->divisor, t->a, t->n / 2),
                         BIGMUL_OK);
}

/* GMP fills in `expected`. */
static struct task new_task(struct setup *setup, enum kind kind, size_t n)
{
    const size_t size = 5 * n + 1, dn = kind == DIVIDE_BY_LIMB ? 1 : kind == PREPARED ? n / 2 : n;
    struct task t = {kind,
                     setup,
                     n,
                     size,
                     new_number(2 * n, RANDOM, &seed),
                     new_limbs(size),
                     new_limbs(size),
                     (char *)new_limbs(size)};
    mpz_t a, d, r;
    gmp_from_limbs(a, t.a, 2 * n);
    gmp_from_limbs(d, t.a, dn);
    mpz_init(r);
    mpz_get_str(t.text, (int)base_of(kind), a);
    prepare(&t);
    if (kind == GCD || kind == COFACTOR) {
        mpz_tdiv_q_2exp(a, a, 64 * n);
        mpz_gcdext(r, a, NULL, a, d);
        limbs_from_gmp(t.expected, n, r);
        mpz_divexact(d, d, r);
        mpz_mod(a, a, d);
        if (kind == COFACTOR)
            limbs_from_gmp(t.expected + n, n, a);
    } else if (kind == POWER) {
        mpz_powm_ui(r, a, exponent, d);
        limbs_from_gmp(t.expected, n, r);
    } else if (kind == DIVIDE || kind == DIVIDE_BY_LIMB || kind == PREPARED) {
        mpz_tdiv_qr(a, r, a, d);
        limbs_from_gmp(t.expected, dn, r);
        limbs_from_gmp(t.expected + dn, 2 * n - dn + 1, a);
    } else if (kind == SHORT_QUOTIENT) { /* exact, so that every slice is needed */
        memset(t.a, 0, n / 3 * sizeof *t.a);
        memset(t.expected, 0, n / 3 * sizeof *t.a);
        t.expected[n / 3] = 1;
    } else if (kind == ROOT) {
        mpz_sqrtrem(a, r, a);
        limbs_from_gmp(t.expected, n, a);
        limbs_from_gmp(t.expected + n, n + 1, r);
    } else if (kind == WRITE || kind == WRITE_HEX) {
        memcpy(t.expected, t.text, strlen(t.text) + 1);
    } else {
        limbs_from_gmp(t.expected, 2 * n, a);
    }
    mpz_clears(a, d, r, NULL);
    return t;
}

static bigmul_status attempt(struct task *t)
{
    free(t->out);
    t->out = new_limbs(t->size);
    run_task(t);
    if (t->status == BIGMUL_OK)
        assert_limbs_equal(t->out, t->expected, t->size);
    else if (t->status != BIGMUL_ERR_CANCELLED)
        assert_true(is_untouched(t->out, t->size));
    return t->status;
}

/* Checks each kind of task of about n limbs, each under a new setup. */
static void for_each_task(void (*check)(struct task *, bigmul_ctx *), size_t n, bool shrunken)
{
    FOR_EACH_KERNEL (kernel) {
        for (enum kind kind = DIVIDE; kind < KINDS; kind++) {
            struct setup setup;
            setup_open(&setup, kernel);
            if (shrunken)
                setup_shrink_arithmetic(&setup, &seed);
            struct task t = new_task(&setup, kind, n + random_below(&seed, n / 4));
            check(&t, setup.ctx);
            free(t.a);
            free(t.out);
            free(t.expected);
            free(t.text);
            bigmul_divisor_free(t.divisor);
            setup_close(&setup);
        }
    }
}

struct heap {
    size_t requests, bytes; /* of the last */
    bool is_full;
};

static void *heap_allocate(void *user, size_t bytes)
{
    struct heap *heap = user;
    *heap = (struct heap){heap->requests + 1, bytes, heap->is_full};
    return heap->is_full ? NULL : guarded_new(bytes / sizeof(limb), true);
}

static void heap_release(void *user, void *memory, size_t bytes)
{
    (void)user;
    guarded_free(memory, bytes / sizeof(limb));
}

/* Lowers the limit until the call is refused. */
static void check_memory(struct task *t, bigmul_ctx *ctx)
{
    struct heap heap = {.is_full = true};
    assert_int_equal(bigmul_ctx_set_allocator(ctx, heap_allocate, heap_release, &heap), BIGMUL_OK);
    assert_int_equal(attempt(t), needs_little_scratch(t->kind) ? BIGMUL_OK : BIGMUL_ERR_MEMORY);
    assert_int_equal(heap.requests, !needs_little_scratch(t->kind));
    for (size_t limit = SIZE_MAX; !needs_little_scratch(t->kind); limit = heap.bytes - 1) {
        heap = (struct heap){0};
        assert_int_equal(bigmul_ctx_set_memory_limit(ctx, limit), BIGMUL_OK);
        if (attempt(t) != BIGMUL_OK) {
            assert_true(t->status == BIGMUL_ERR_MEMORY && limit != SIZE_MAX && heap.requests == 0);
            break;
        }
        assert_int_equal(heap.requests, 1);
        assert_in_range(heap.bytes, 1, limit);
    }
}

TEST(a_call_allocates_once_within_the_limit_or_touches_nothing)
{
    for_each_task(check_memory, 1500, false);
    for_each_task(check_memory, 1500, true);
}

TEST(a_short_quotient_and_its_remainder_need_no_workspace)
{
    mpz_t a, d;
    mpz_inits(a, d, NULL);
    FOR_EACH_KERNEL (kernel) {
        struct setup setup;
        struct heap heap = {.is_full = true};
        setup_open(&setup, kernel);
        assert_int_equal(bigmul_ctx_set_allocator(setup.ctx, heap_allocate, heap_release, &heap),
                         BIGMUL_OK);
        for (size_t i = 0; i < 40; i++) { /* q d and q d - 1, where the top limbs mislead */
            draw_gmp(d, 600 + 200 * i, &seed);
            mpz_setbit(d, 64 * (600 + 200 * i));
            draw_gmp(a, 1 + i % 5, &seed);
            mpz_add_ui(a, a, 2);
            mpz_mul(a, a, d);
            mpz_sub_ui(a, a, i % 2);
            require_division(&setup, a, 0, d);
        }
        setup_close(&setup);
    }
    mpz_clears(a, d, NULL);
}

/* Only the top limb of the number, which is also the divisor's, can be read or written. */
TEST(the_longest_numbers_are_planned_without_overflow)
{
    const size_t n = BIGMUL_MAX_LIMBS, page = 65536, bytes = 4 * n * sizeof(limb);
    if (is_emulated())
        SKIP("an emulator keeps a record of every page");
    limb *a = mmap(NULL, bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (a == MAP_FAILED)
        SKIP("there is not enough address space");
    limb *out = a + n;
    size_t length = 0;
    assert_int_equal(mprotect((char *)out - page, page, PROT_READ | PROT_WRITE), 0);
    a[n - 1] = ALL_ONES;
    FOR_EACH_KERNEL (kernel) {
        struct setup setup;
        setup_open(&setup, kernel);
        assert_int_equal(bigmul_ctx_set_memory_limit(setup.ctx, n / 8), BIGMUL_OK);
        for (size_t dn = n / 16; dn < n; dn += n / 16)
            assert_int_equal(bigmul_divrem(setup.ctx, out, out + n, a, n, out - dn, dn),
                             BIGMUL_ERR_MEMORY);
        assert_int_equal(bigmul_sqrtrem(setup.ctx, out, out + n, a, n), BIGMUL_ERR_MEMORY);
        assert_int_equal(bigmul_to_text(setup.ctx, (char *)out, 24 * n, &length, a, n, 10),
                         BIGMUL_ERR_MEMORY);
        setup_close(&setup);
    }
    assert_int_equal(munmap(a, bytes), 0);
}

struct watcher {
    pthread_t caller;
    size_t calls, cancel_at;
    double done, longest_step;
};

static int watch(void *user, uint64_t done, uint64_t total)
{
    struct watcher *w = user;
    const double share = (double)done / (double)total;
    REQUIRE(pthread_equal(pthread_self(), w->caller) && w->calls < w->cancel_at);
    REQUIRE(share >= w->done && done <= total);
    w->longest_step = share - w->done > w->longest_step ? share - w->done : w->longest_step;
    w->done = share;
    return ++w->calls == w->cancel_at;
}

static void check_progress(struct task *t, bigmul_ctx *ctx)
{
    t->setup->schedule.report_limbs = 16;
    prepare(t);
    struct watcher w = {pthread_self(), .cancel_at = SIZE_MAX};
    assert_int_equal(bigmul_ctx_set_progress(ctx, watch, &w), BIGMUL_OK);
    assert_int_equal(attempt(t), BIGMUL_OK);
    assert_true(w.done > 0.8 && w.longest_step < 0.4);

    const size_t calls = w.calls;
    for (size_t at = 1; at <= calls; at += 1 + random_below(&seed, calls / effort(10) + 1)) {
        w = (struct watcher){pthread_self(), .cancel_at = at};
        assert_int_equal(attempt(t), BIGMUL_ERR_CANCELLED);
    }
    w = (struct watcher){pthread_self(), .cancel_at = SIZE_MAX};
    assert_int_equal(attempt(t), BIGMUL_OK);
}

TEST(progress_rises_and_a_call_can_be_cancelled_at_any_report)
{
    for_each_task(check_progress, 150, true);
}

/* All of the work is in finding that the limbs are zeros, or in writing zeros. */
TEST(a_scan_or_a_product_of_zeros_can_be_cancelled)
{
    const size_t n = 3 * current_kernel()->tuning.schedule.report_limbs;
    limb *zeros = new_number(n, ZEROS, &seed), *r = new_limbs(3 * n);
    bigmul_ctx *ctx = bigmul_ctx_new();
    for (int call = 0; call < 5; call++) {
        struct watcher w = {pthread_self(), .cancel_at = 1};
        size_t length = 0;
        assert_int_equal(bigmul_ctx_set_progress(ctx, watch, &w), BIGMUL_OK);
        const bigmul_status status =
            call == 0   ? bigmul_sqrtrem(ctx, r, NULL, zeros, n)
            : call == 1 ? bigmul_to_text(ctx, (char *)r, 2, &length, zeros, n, 10)
            : call == 2 ? bigmul_poly_mul(ctx, r, zeros, n, (limb[]){2}, 1, 1)
            : call == 3 ? bigmul_ctx_mul(ctx, r, zeros, n, NULL, 0)
                        : bigmul_poly_mul(ctx, r, zeros, n, NULL, 0, 64);
        assert_int_equal(status, BIGMUL_ERR_CANCELLED);
        const size_t begun = call < 3 ? 0 : n / 2; /* zeros are written until the first report */
        assert_true(is_untouched(r + begun, 3 * n - begun));
    }
    bigmul_ctx_free(ctx);
    free(zeros);
    free(r);
}

static void check_threads(struct task *t, bigmul_ctx *ctx)
{
    setup_miniature(t->setup);
    prepare(t);
    assert_int_equal(bigmul_ctx_set_threads(ctx, 3), BIGMUL_OK);
    const size_t before = thread_fault.calls;
    assert_int_equal(attempt(t), BIGMUL_OK);
    assert_true(thread_fault.calls > before || needs_little_scratch(t->kind));
    assert_int_equal(running_threads, 0);
}

TEST(threads_take_part_and_end_with_the_call)
{
    for_each_task(check_threads, 2000, false);
}

static void check_stack(struct task *t, bigmul_ctx *ctx)
{
    pthread_attr_t small;
    pthread_t thread;
    assert_int_equal(bigmul_ctx_set_threads(ctx, 2), BIGMUL_OK);
    REQUIRE(pthread_attr_init(&small) == 0 && pthread_attr_setstacksize(&small, 65536) == 0);
    REQUIRE(pthread_create(&thread, &small, run_task, t) == 0 && pthread_join(thread, NULL) == 0);
    REQUIRE(pthread_attr_destroy(&small) == 0);
    assert_int_equal(t->status, BIGMUL_OK);
    assert_limbs_equal(t->out, t->expected, t->size);
}

TEST(each_call_runs_on_a_64_kib_stack)
{
    if (INSTRUMENTED || PTHREAD_STACK_MIN > 65536)
        SKIP("frames are larger when instrumented, or threads cannot have so small a stack");
    for (size_t n = 20; n < 6000; n *= 4)
        for_each_task(check_stack, n, false);
}

int suite_arithmetic(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_call_allocates_once_within_the_limit_or_touches_nothing),
        CASE(a_short_quotient_and_its_remainder_need_no_workspace),
        CASE(a_scan_or_a_product_of_zeros_can_be_cancelled),
        CASE(the_longest_numbers_are_planned_without_overflow),
        CASE(progress_rises_and_a_call_can_be_cancelled_at_any_report),
        CASE(threads_take_part_and_end_with_the_call),
        CASE(each_call_runs_on_a_64_kib_stack),
    };
    return cmocka_run_group_tests_name("arithmetic", tests, NULL, NULL);
}
