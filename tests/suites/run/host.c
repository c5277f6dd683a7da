/* The library as a guest: small stacks, forks, threads and floating-point modes. */
#include <fenv.h>
#include <pthread.h>
#include <unistd.h>
#ifndef _WIN32
#include <sys/wait.h>
#endif

#include "bigmul/poly.h"
#include "bigmul/sec.h"
#include "suites/suites.h"

/* A product with everything made beforehand, so that running it touches nothing else. */
struct task {
    bigmul_ctx *ctx;
    uint64_t *a, *r, *expected;
    size_t an, bn;
    bool right;
};

static struct task new_task(bigmul_ctx *ctx, size_t an, size_t bn)
{
    uint64_t *a = new_number(an, RANDOM, &seed);
    return (struct task){ctx, a, new_limbs(an + bn), expected_product(a, an, a, bn), an, bn};
}

static void *run_task(void *argument)
{
    struct task *t = argument;
    memset(t->r, 0, (t->an + t->bn) * sizeof *t->r);
    t->right = bigmul_ctx_mul(t->ctx, t->r, t->a, t->an, t->a, t->bn) == BIGMUL_OK &&
               memcmp(t->r, t->expected, (t->an + t->bn) * sizeof *t->r) == 0;
    return NULL;
}

static void finish_task(struct task *task)
{
    assert_true(task->right);
    free(task->a);
    free(task->r);
    free(task->expected);
}

static void run_in_thread(void *(*start)(void *), void *argument, size_t stack)
{
    pthread_attr_t attributes;
    pthread_t thread;
    assert_int_equal(pthread_attr_init(&attributes), 0);
    assert_int_equal(stack != 0 ? pthread_attr_setstacksize(&attributes, stack) : 0, 0);
    assert_int_equal(pthread_create(&thread, &attributes, start, argument), 0);
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(pthread_attr_destroy(&attributes), 0);
}

enum { STACK = 65536 };

/* Where threads cannot have so small a stack, this wastes the difference. */
static void *run_task_on_small_stack(void *task)
{
    volatile char *waste = __builtin_alloca(excess((size_t)PTHREAD_STACK_MIN, STACK) + 1);
    waste[0] = 0;
    return run_task(task);
}

TEST(every_size_class_runs_on_a_64_kib_stack)
{
    static const size_t shapes[][2] = {{1, 1},       {30, 30},     {150, 149},      {200, 200},
                                       {256, 255},   {300, 300},   {1030, 1029},    {9000, 40},
                                       {30000, 300}, {9000, 8000}, {200000, 199000}};
    if (INSTRUMENTED)
        SKIP("frames are several times larger when instrumented");
    FOR_EACH_KERNEL (kernel) {
        struct setup setup;
        setup_open(&setup, kernel);
        assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 2), BIGMUL_OK);
        for (size_t i = 0; i < COUNT(shapes) - is_short_run(); i++) {
            struct task task = new_task(setup.ctx, shapes[i][0], shapes[i][1]);
            run_in_thread(run_task_on_small_stack, &task,
                          max_size(STACK, (size_t)PTHREAD_STACK_MIN));
            finish_task(&task);
        }
        setup_close(&setup);
    }
}

struct others {
    uint64_t *a, *r, *scratch;
    size_t n, limbs;
    bool fine;
};

static void *run_others(void *argument)
{
    struct others *o = argument;
    o->fine = bigmul_sec_powm(o->r, o->a, o->a, 9, o->a, o->n, o->scratch, o->limbs) == BIGMUL_OK &&
              bigmul_poly_mul_mod(o->r, o->a, o->n, o->a, o->n, 12289) == BIGMUL_OK;

    /* A modulus's own tables are on the stack, and so are the buffers for packing and folding. */
    static const uint64_t moduli[] = {2, 998244353};
    for (size_t i = 0; i < COUNT(moduli); i++) {
        o->fine &=
            bigmul_poly_mul_mod(o->r, o->a, o->n, o->a, 1 + o->n / 20, moduli[i]) == BIGMUL_OK;
        o->fine &= bigmul_poly_mul_twisted(NULL, o->r, o->a, o->a, o->n, 3, moduli[i]) == BIGMUL_OK;
    }
    return NULL;
}

TEST(powers_and_polynomials_run_on_a_64_kib_stack)
{
    if (INSTRUMENTED)
        SKIP("frames are several times larger when instrumented");
    for (size_t n = 1; n < 3000; n *= 3) {
        const size_t limbs = bigmul_sec_powm_scratch(n, 9);
        struct others o = {new_number(n, ONES, &seed), new_limbs(2 * n), new_limbs(limbs), n,
                           limbs};
        run_in_thread(run_others, &o, max_size(STACK, (size_t)PTHREAD_STACK_MIN));
        assert_true(o.fine);
        free(o.a);
        free(o.r);
        free(o.scratch);
    }
}

/* Sanitizers and emulators keep something of each thread, and have threads and masks of their own.
 * A bare chroot has no /proc. */
static bool proc_describes_the_library(void)
{
    return !INSTRUMENTED && !is_emulated() && access("/proc/self/task", R_OK) == 0;
}

static long resident_pages(void)
{
    char line[256] = "";
    FILE *file = fopen("/proc/self/statm", "r");
    assert_non_null(file);
    assert_non_null(fgets(line, sizeof line, file));
    (void)fclose(file);
    return strtol(strchr(line, ' '), NULL, 10);
}

TEST(a_thousand_short_threads_keep_memory_flat)
{
    if (!proc_describes_the_library())
        SKIP("/proc does not describe the library here");
    struct task task = new_task(NULL, 2000, 1999);
    for (size_t i = 0; i < 20; i++)
        run_in_thread(run_task, &task, 0);
    const long before = resident_pages();
    for (size_t i = 0; i < 1000; i++)
        run_in_thread(run_task, &task, 0);
    assert_true(resident_pages() - before < 64);
    finish_task(&task);
}

TEST(a_child_uses_threads_after_its_parent_has)
{
#ifdef _WIN32
    SKIP("Windows has no fork");
#else
    struct setup setup;
    int status = -1;
    setup_open(&setup, current_kernel());
    setup_miniature(&setup);
    assert_int_equal(bigmul_ctx_set_threads(setup.ctx, 3), BIGMUL_OK);
    struct task task = new_task(setup.ctx, 5000, 4000);
    (void)run_task(&task);
    const pid_t child = fork();
    if (child == 0) {
        thread_fault.calls = 0;
        (void)run_task(&task);
        _exit(!task.right || thread_fault.calls != 2);
    }
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    finish_task(&task);
    setup_close(&setup);
#endif
}

/* The mappings that have been advised to take huge pages. */
static size_t advised_mappings(void)
{
    size_t count = 0;
    char line[512];
    FILE *file = fopen("/proc/self/smaps", "r");
    assert_non_null(file);
    while (fgets(line, sizeof line, file) != NULL)
        count += strncmp(line, "VmFlags:", 8) == 0 && strstr(line, " hg") != NULL;
    (void)fclose(file);
    return count;
}

/* After the first time, malloc takes so much from its heap. */
TEST(no_advice_stays_on_the_hosts_heap)
{
    if (!proc_describes_the_library())
        SKIP("/proc does not describe the library here");
    const size_t n = 200000, before = advised_mappings();
    uint64_t *a = new_number(n, RANDOM, &seed), *r = new_limbs(2 * n);
    for (size_t i = 0; i < 3; i++)
        assert_int_equal(bigmul_sqr(r, a, n), BIGMUL_OK);
    assert_int_equal(advised_mappings(), before);
    free(a);
    free(r);
}

static int expect_rounding(void *user, uint64_t done, uint64_t total)
{
    return fegetround() != *(const int *)user || done > total;
}

static const int rounding_modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO, FE_TONEAREST};

static void disturb_floating_point(fenv_t *saved, int mode, bool traps __attribute__((unused)))
{
    assert_int_equal(feholdexcept(saved), 0);
    assert_int_equal(fesetround(mode), 0);
#ifdef __GLIBC__
    (void)(traps ? feenableexcept(FE_ALL_EXCEPT) : feraiseexcept(FE_DIVBYZERO));
#endif
}

/* A real x87 unit also notes where its last instruction and operand were, which is no part of the
 * state that a program can depend on. */
static void read_floating_point(fenv_t *state)
{
    (void)fegetenv(state);
#if defined(__GLIBC__) && (defined(__i386__) || defined(__x86_64__))
    state->__eip = state->__data_offset = state->__opcode = 0;
    state->__cs_selector = state->__data_selector = 0;
#endif
}

TEST(any_floating_point_state_gives_exact_products_and_is_left_as_found)
{
    FOR_EACH_KERNEL (kernel) {
        for (size_t i = 0; i < 2 * COUNT(rounding_modes); i++) {
            struct setup setup;
            int mode = rounding_modes[i / 2];
            const bool traps = i % 2 != 0;
            setup_open(&setup, kernel);
            setup_miniature(&setup);
            assert_int_equal(bigmul_ctx_set_threads(setup.ctx, traps ? 2 : 1), BIGMUL_OK);
            assert_int_equal(bigmul_ctx_set_progress(setup.ctx, expect_rounding, &mode), BIGMUL_OK);
            struct task task = new_task(setup.ctx, 1500, 1400);
            fenv_t saved, before = {0}, after = {0};
            disturb_floating_point(&saved, mode, traps);
            read_floating_point(&before);
            (void)run_task(&task);
            read_floating_point(&after);
            (void)fesetenv(&saved);
            assert_memory_equal(&before, &after, sizeof before);
            finish_task(&task);
            setup_close(&setup);
        }
    }
}

/* There and back, at a length with every kind of node. */
static void *run_transforms(void *argument)
{
    struct others *o = argument;
    bigmul_field field;
    memcpy(o->r, o->a, o->n * sizeof *o->r);
    o->fine = bigmul_field_init(&field, 998244353) == BIGMUL_OK &&
              bigmul_tft(&field, o->r, o->n) == BIGMUL_OK &&
              bigmul_itft(&field, o->r, o->n) == BIGMUL_OK;
    for (size_t i = 0; i < o->n; i++)
        o->fine &= o->r[i] == o->a[i] % field.prime;
    return NULL;
}

static void check_transforms_as_guests(struct setup *setup __attribute__((unused)))
{
    const size_t n = 7 * TFT_CHUNK + 91;
    struct others o = {new_number(n, RANDOM, &seed), new_limbs(n), NULL, n};
    for (size_t i = 0; i < 2 * COUNT(rounding_modes); i++) {
        fenv_t saved, before = {0}, after = {0};
        disturb_floating_point(&saved, rounding_modes[i / 2], i % 2 != 0);
        read_floating_point(&before);
        (void)run_transforms(&o);
        read_floating_point(&after);
        (void)fesetenv(&saved);
        assert_memory_equal(&before, &after, sizeof before);
        assert_true(o.fine);
    }
    run_in_thread(run_transforms, &o,
                  INSTRUMENTED ? 0 : max_size(STACK, (size_t)PTHREAD_STACK_MIN));
    assert_true(o.fine);
    free(o.a);
    free(o.r);
}

TEST(transforms_run_in_any_floating_point_state_and_on_a_64_kib_stack)
{
    for_each_setup(check_transforms_as_guests);
}

int suite_host(void)
{
    const struct CMUnitTest tests[] = {
        CASE(every_size_class_runs_on_a_64_kib_stack),
        CASE(powers_and_polynomials_run_on_a_64_kib_stack),
        CASE(a_thousand_short_threads_keep_memory_flat),
        CASE(a_child_uses_threads_after_its_parent_has),
        CASE(no_advice_stays_on_the_hosts_heap),
        CASE(any_floating_point_state_gives_exact_products_and_is_left_as_found),
        CASE(transforms_run_in_any_floating_point_state_and_on_a_64_kib_stack),
    };
    return cmocka_run_group_tests_name("host", tests, NULL, NULL);
}
