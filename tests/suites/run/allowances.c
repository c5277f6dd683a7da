/* The library takes no more than the system allows it: CPUs, and huge pages. */
#include "suites/suites.h"

#ifdef __linux__
#include <ftw.h>
#include <limits.h>
#include <sched.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "base/linux.h"

/* The workers that a long product starts, when 256 threads are asked for. */
static size_t workers_started(void)
{
    bigmul_ctx *ctx = bigmul_ctx_new();
    assert_int_equal(bigmul_ctx_set_threads(ctx, 256), BIGMUL_OK);
    thread_fault = (struct fault){0};
    assert_shape(ctx, 220000, 180001, NEAR_POWER);
    bigmul_ctx_free(ctx);
    return thread_fault.calls;
}

TEST(no_more_threads_run_than_the_process_has_cpus)
{
    cpu_set_t all, one;
    if (is_emulated() || sched_getaffinity(0, sizeof all, &all) != 0)
        SKIP("the process's CPUs are not known, or are emulated");
    const size_t usable = min_size(min_size((size_t)CPU_COUNT(&all), bm_cpu_quota("")), 256);
    assert_int_equal(workers_started(), usable - 1);
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    assert_int_equal(sched_setaffinity(0, sizeof one, &one), 0);
    const size_t on_one = workers_started();
    assert_int_equal(sched_setaffinity(0, sizeof all, &all), 0);
    assert_int_equal(on_one, 0);
}

/* Writes a file under `root`, and makes its folders. */
static void put_file(const char *root, const char *name, const char *text)
{
    char path[512];
    (void)snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = path + strlen(root); (slash = strchr(slash + 1, '/')) != NULL;) {
        *slash = '\0';
        (void)mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    assert_true(file != NULL && fputs(text, file) >= 0 && fclose(file) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *at)
{
    (void)status, (void)kind, (void)at;
    return remove(path);
}

TEST(the_quota_is_the_least_of_a_control_group_and_those_above_it)
{
    char root[] = "/tmp/bigmul-XXXXXX";
    assert_non_null(mkdtemp(root));
    assert_int_equal(bm_cpu_quota(root), UINT_MAX);

    put_file(root, "proc/self/cgroup", "0::/pods/one\n");
    put_file(root, "sys/fs/cgroup/pods/one/cpu.max", "max 100000\n");
    assert_int_equal(bm_cpu_quota(root), UINT_MAX);
    put_file(root, "sys/fs/cgroup/pods/one/cpu.max", "800000 100000\n");
    assert_int_equal(bm_cpu_quota(root), 8);
    put_file(root, "sys/fs/cgroup/pods/cpu.max", "250000 100000\n");
    assert_int_equal(bm_cpu_quota(root), 3);
    put_file(root, "proc/self/cgroup", "0::/\n"); /* as a container sees it */
    put_file(root, "sys/fs/cgroup/cpu.max", "5000 100000\n");
    assert_int_equal(bm_cpu_quota(root), 1);

    put_file(root, "proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/hidden/name\n");
    put_file(root, "sys/fs/cgroup/cpu/cpu.cfs_period_us", "50000\n");
    put_file(root, "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
    assert_int_equal(bm_cpu_quota(root), UINT_MAX);
    put_file(root, "sys/fs/cgroup/cpu/cpu.cfs_quota_us", "200000\n");
    assert_int_equal(bm_cpu_quota(root), 4);
    put_file(root, "proc/self/cgroup", "4:cpuacct,cpu:/\n");
    assert_int_equal(bm_cpu_quota(root), 4);
    put_file(root, "proc/self/cgroup", "4:cpuacct:/cpu\n3:name=cpus:/\n");
    assert_int_equal(bm_cpu_quota(root), UINT_MAX);

    char long_file[6000];
    (void)snprintf(long_file, sizeof long_file, "6:memory:/%0900d\n5:pids:/%04000d\n4:cpu:/", 0, 0);
    put_file(root, "proc/self/cgroup", long_file);
    assert_int_equal(bm_cpu_quota(root), 4);
    assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

TEST(huge_pages_are_allowed_only_if_the_administrator_says_so)
{
    static const char *const name = "sys/kernel/mm/transparent_hugepage/enabled";
    char root[] = "/tmp/bigmul-XXXXXX";
    assert_non_null(mkdtemp(root));
    assert_false(bm_allows_huge_pages(root));
    put_file(root, name, "always madvise [never]\n");
    assert_false(bm_allows_huge_pages(root));
    put_file(root, name, "always [madvise] never\n");
    assert_true(bm_allows_huge_pages(root));
    put_file(root, name, "[always] madvise never\n");
    assert_true(bm_allows_huge_pages(root));
    assert_int_equal(nftw(root, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

static atomic_size_t advice_count;

/* This takes the place of the C library's. */
int madvise(void *addr, size_t len, int advice)
{
    advice_count++;
    return (int)syscall(SYS_madvise, addr, len, advice);
}

static void *lend(void *user, size_t bytes)
{
    (void)user;
    return malloc(bytes);
}

static void take_back(void *user, void *memory, size_t bytes)
{
    (void)user, (void)bytes;
    free(memory);
}

TEST(memory_from_the_hosts_allocator_gets_no_advice)
{
    bigmul_ctx *ctx = bigmul_ctx_new();
    assert_int_equal(bigmul_ctx_set_allocator(ctx, lend, take_back, NULL), BIGMUL_OK);
    advice_count = 0;
    assert_shape(ctx, 220000, 180001, NEAR_POWER);
    assert_int_equal(advice_count, 0);
    bigmul_ctx_free(ctx);
}

int suite_allowances(void)
{
    const struct CMUnitTest tests[] = {
        CASE(no_more_threads_run_than_the_process_has_cpus),
        CASE(the_quota_is_the_least_of_a_control_group_and_those_above_it),
        CASE(huge_pages_are_allowed_only_if_the_administrator_says_so),
        CASE(memory_from_the_hosts_allocator_gets_no_advice),
    };
    return cmocka_run_group_tests_name("allowances", tests, NULL, NULL);
}
#endif
