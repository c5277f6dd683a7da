/* A host that jumps out of a timer's handler at random moments, and must then compute correctly.
 * usage: gmp-jumps JUMPS LIMBS MICROSECONDS default|given one|several [arithmetic]
 * "given" gives GMP functions for memory, and "several" requires that other threads have worked.
 * "arithmetic" interrupts the other replaced functions, in place of products. */
#include <setjmp.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

#include <gmp.h>

#define PRIME ((mp_limb_t)-59)

enum { MAX_BLOCKS = 16 };

static sigjmp_buf escape;
static void *blocks[MAX_BLOCKS];

static void require(bool condition, const char *complaint)
{
    if (!condition) {
        (void)fprintf(stderr, "%s\n", complaint);
        _Exit(1);
    }
}

static void on_timer(int number)
{
    siglongjmp(escape, number);
}

/* Frees `old` or allocates `bytes`, with the timer held, and keeps the list of blocks. */
static void *exchange(void *old, size_t bytes)
{
    sigset_t all, mask;
    (void)sigfillset(&all);
    (void)sigprocmask(SIG_BLOCK, &all, &mask);
    size_t i = 0;
    while (i < MAX_BLOCKS && blocks[i] != old)
        i++;
    require(i < MAX_BLOCKS, "a block was freed twice, or too many were kept");
    free(old);
    blocks[i] = bytes != 0 ? malloc(bytes) : NULL;
    (void)sigprocmask(SIG_SETMASK, &mask, NULL);
    return blocks[i];
}

static void *allocate(size_t bytes)
{
    return exchange(NULL, bytes);
}

static void release(void *memory, size_t bytes)
{
    (void)bytes;
    (void)exchange(memory, 0);
}

/* As a host with a garbage collector would. */
static void sweep_up(void)
{
    for (size_t i = 0; i < MAX_BLOCKS; i++) {
        free(blocks[i]);
        blocks[i] = NULL;
    }
}

/* A heap with holes of many sizes, where malloc has work to do, and damage shows. */
static void stir_the_heap(void)
{
    static void *kept[512];
    void **place = &kept[(size_t)random() % (sizeof kept / sizeof *kept)];
    free(*place);
    *place = malloc(2000 + (size_t)random() % 100000);
}

/* Each of these writes r[0 .. 2 n), given a[0 .. 2 n). GMP itself allocates nothing for them. */
typedef void work_fn(mp_ptr r, mp_srcptr a, mp_size_t n);

static void multiply(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    (void)mpn_mul(r, a, n, a + n, n - 1);
}

static void divide(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    mpn_tdiv_qr(r, r + n, 0, a, 2 * n - 1, a + n, n);
}

static void find_root(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    (void)mpn_sqrtrem(r, NULL, a, 2 * n);
}

static void convert(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    static unsigned char digits[1 << 22];
    require((size_t)n < sizeof digits / 20, "too long");
    mpn_copyi(r, a + n, n);
    (void)mpn_set_str(r, digits, mpn_get_str(digits, 10, r, n), 11);
}

static void raise_by(bool is_secret, mp_ptr r, mp_srcptr a, mp_size_t n, mp_limb_t lowest_bit)
{
    enum { LIMBS = 300 };
    mp_limb_t m[LIMBS];
    mpn_copyi(m, a, LIMBS);
    m[0] = (m[0] & ~(mp_limb_t)1) | lowest_bit;
    mpz_t power = {{._mp_alloc = (int)n, ._mp_d = r}}, exponent, modulus;
    (void)mpz_roinit_n(exponent, a + LIMBS, 2);
    (void)mpz_roinit_n(modulus, m, LIMBS);
    if (is_secret)
        mpz_powm_sec(power, exponent, exponent, modulus);
    else
        mpz_powm(power, exponent, exponent, modulus);
}

static void raise_to_power(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    raise_by(false, r, a, n, 1);
}

static void raise_by_dividing(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    raise_by(false, r, a, n, 0);
}

static void raise_secretly(mp_ptr r, mp_srcptr a, mp_size_t n)
{
    raise_by(true, r, a, n, 1);
}

static mp_limb_t digest_of(work_fn *work, mp_ptr r, mp_srcptr a, mp_size_t n)
{
    mpn_zero(r, 2 * n);
    work(r, a, n);
    return mpn_mod_1(r, 2 * n, PRIME);
}

static void jump_out_of(work_fn *work, mp_ptr r, mp_srcptr a, mp_size_t n, long microseconds)
{
    if (sigsetjmp(escape, 1) != 0)
        return;
    const struct itimerval timer = {.it_value = {0, 1 + random() % microseconds}};
    require(setitimer(ITIMER_REAL, &timer, NULL) == 0, "no timer");
    for (;;)
        work(r, a, n);
}

static double seconds_on(clockid_t clock)
{
    struct timespec time;
    require(clock_gettime(clock, &time) == 0, "no clock");
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

int main(int argc, char **argv)
{
    require(argc == 6 || argc == 7, "see the usage in the source");
    const long jumps = strtol(argv[1], NULL, 10), n = strtol(argv[2], NULL, 10),
               microseconds = strtol(argv[3], NULL, 10);
    mp_ptr a = calloc(4 * (size_t)n, sizeof *a), r = a + 2 * n;
    require(a != NULL, "no memory");
    mpn_random(a, 2 * n);
    a[0] |= 1;
    mp_limb_t expected[2] = {mpn_mod_1(a, n, PRIME)};
    expected[1] = mpn_mul_1(expected, expected, 1, mpn_mod_1(a + n, n - 1, PRIME));
    if (strcmp(argv[4], "given") == 0)
        mp_set_memory_functions(allocate, NULL, release);
    require(sigaction(SIGALRM, &(struct sigaction){.sa_handler = on_timer}, NULL) == 0,
            "no handler");

    /* The first product of the process is interrupted too, while tables are built. */
    for (long i = 0; i < jumps; i++) {
        static work_fn *const others[] = {divide,         find_root,         convert,
                                          raise_to_power, raise_by_dividing, raise_secretly};
        work_fn *work = argc == 7 ? others[(size_t)i % (sizeof others / sizeof *others)] : multiply;
        const mp_limb_t before =
            argc == 7 ? digest_of(work, r, a, n) : mpn_mod_1(expected, 2, PRIME);
        jump_out_of(work, r, a, n, microseconds);
        sweep_up();
        stir_the_heap();
        require(digest_of(work, r, a, n) == before, "a wrong result");
    }
    const double all = seconds_on(CLOCK_PROCESS_CPUTIME_ID);
    require((all > seconds_on(CLOCK_THREAD_CPUTIME_ID)) == (strcmp(argv[5], "several") == 0),
            "not the expected number of threads");
    free(a);
    return 0;
}
