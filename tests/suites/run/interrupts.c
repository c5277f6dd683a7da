/* Hosts with timers, whose handlers return or jump out of a product. */
#include <pthread.h>
#include <signal.h>
#include <sys/time.h>

#include "suites/suites.h"

static sigjmp_buf escape;
static volatile sig_atomic_t jumps_out, ticks, met_a_worker;

static void on_timer(int number)
{
    ticks++;
    met_a_worker |= running_threads != 0;
    if (jumps_out)
        siglongjmp(escape, number);
}

static void set_timer(size_t microseconds, bool repeats)
{
    const struct timeval when = {0, (suseconds_t)microseconds}, never = {0};
    REQUIRE(setitimer(ITIMER_REAL, &(struct itimerval){repeats ? when : never, when}, NULL) == 0);
}

/* One buffer, which a jump cannot harm. It is given out dirty. */
enum { ARENA_LIMBS = 1 << 17 };

static void *arena_allocate(void *arena, size_t bytes)
{
    REQUIRE(bytes <= ARENA_LIMBS * sizeof(limb));
    return arena;
}

static void arena_release(void *arena, void *memory, size_t bytes)
{
    REQUIRE(memory == arena && bytes != 0);
}

struct host {
    struct setup setup;
    uint64_t *arena, *a, *r;
    size_t n;
};

static void open_host(struct host *host, unsigned threads, size_t n, bool jumps)
{
    if (is_emulated() || INSTRUMENTED)
        SKIP("emulators and sanitizers deliver signals in their own way");
    *host = (struct host){.arena = new_limbs(ARENA_LIMBS),
                          .a = new_number(n, RANDOM, &seed),
                          .r = new_limbs(2 * n),
                          .n = n};
    setup_open(&host->setup, current_kernel());
    setup_miniature(&host->setup);
    assert_int_equal(bigmul_ctx_set_threads(host->setup.ctx, threads), BIGMUL_OK);
    jumps_out = jumps;
    ticks = met_a_worker = 0;
    assert_int_equal(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_timer}, NULL), 0);
}

/* Setting the allocator releases the workspace, so each product allocates. */
static void multiply(const struct host *host)
{
    bigmul_ctx *ctx = host->setup.ctx;
    REQUIRE(bigmul_ctx_set_allocator(ctx, arena_allocate, arena_release, host->arena) == BIGMUL_OK);
    REQUIRE(bigmul_ctx_mul(ctx, host->r, host->a, host->n, host->a, host->n - 1) == BIGMUL_OK);
}

static void close_host(struct host *host)
{
    set_timer(0, false);
    assert_false(met_a_worker);
    assert_product(host->setup.ctx, host->a, host->n, host->a, host->n - 1);
    setup_close(&host->setup);
    free(host->arena);
    free(host->a);
    free(host->r);
}

static void jump_out_within(const struct host *host, size_t microseconds)
{
    if (sigsetjmp(escape, 1) != 0)
        return;
    set_timer(1 + random_below(&seed, microseconds), false);
    for (;;)
        multiply(host);
}

static void survive_jumps(unsigned threads, size_t n, size_t count, size_t microseconds)
{
    struct host host;
    open_host(&host, threads, n, true);
    multiply(&host);
    for (size_t i = 0; i < count; i++)
        jump_out_within(&host, microseconds);
    assert_int_equal(ticks, count);
    close_host(&host);
}

TEST(a_context_survives_20000_jumps_on_one_thread)
{
    survive_jumps(1, 1000, effort(20000), 40);
}

TEST(a_context_survives_200_jumps_on_two_threads)
{
    survive_jumps(2, 15000, effort(200), 2000);
}

/* Draws the product out until its workers have twice made way for the timer. */
static int dawdle(void *user, uint64_t done, uint64_t total)
{
    sigset_t held;
    REQUIRE(pthread_sigmask(SIG_BLOCK, NULL, &held) == 0 && done <= total);
    REQUIRE(sigismember(&held, SIGSEGV) == 0 && sigismember(&held, SIGBUS) == 0);
    if (running_threads != 0)
        *(int *)user = *(int *)user < 0 ? ticks : *(int *)user;
    if (*(int *)user >= 0 && thread_fault.calls < 6)
        bm_pause(12000);
    return 0;
}

TEST(a_fast_timer_is_served_during_a_product_and_does_not_starve_it)
{
    struct host host;
    int ticks_at_launch = -1;
    open_host(&host, 3, 15000, false);
    assert_int_equal(bigmul_ctx_set_progress(host.setup.ctx, dawdle, &ticks_at_launch), BIGMUL_OK);
    thread_fault.calls = 0;
    set_timer(200, true);
    multiply(&host);
    assert_true(thread_fault.calls >= 6); /* the workers made way, and came back */
    assert_true(ticks >= ticks_at_launch + 2);
    assert_int_equal(running_threads, 0);
    uint64_t *expected = expected_product(host.a, host.n, host.a, host.n - 1);
    assert_limbs_equal(host.r, expected, 2 * host.n - 1);
    free(expected);
    close_host(&host);
}

static atomic_int wrong_masks;

/* Stands in for the kernel's function, which every task calls first. */
static uint64_t enter_and_look(void)
{
    sigset_t held;
    REQUIRE(pthread_sigmask(SIG_BLOCK, NULL, &held) == 0);
    wrong_masks += sigismember(&held, SIGSEGV) + sigismember(&held, SIGFPE) +
                   (running_threads != 0 && sigismember(&held, SIGINT) == 0);
    return all_kernels()[0]->transform->enter();
}

TEST(threads_block_all_signals_but_those_of_their_own_faults)
{
    struct setup setup;
    struct bm_transform spy = *all_kernels()[0]->transform;
    spy.enter = enter_and_look;
    setup_open(&setup, all_kernels()[0]);
    setup_miniature(&setup);
    setup.kernel.transform = &spy;
    assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 3), BIGMUL_OK);
    for (size_t i = 0; i < 10; i++)
        assert_shape(setup.ctx, 9000, 8000, RANDOM);
    assert_int_equal(wrong_masks, 0);
    setup_close(&setup);
}

int suite_interrupts(void)
{
    const struct CMUnitTest tests[] = {
        CASE(a_context_survives_20000_jumps_on_one_thread),
        CASE(a_context_survives_200_jumps_on_two_threads),
        CASE(a_fast_timer_is_served_during_a_product_and_does_not_starve_it),
        CASE(threads_block_all_signals_but_those_of_their_own_faults),
    };
    return cmocka_run_group_tests_name("interrupts", tests, NULL, NULL);
}
