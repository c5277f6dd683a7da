/* Prints digests of a little of everything that GMP or, if TOMMATH is defined, libtommath does to
 * numbers of BITS bits. The work runs on a stack of KIB kibibytes, above a long guard.
 * usage: small-stack thread|coroutine KIB BITS */
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <ucontext.h>

enum { GUARD_BYTES = 1 << 20, PRIME = 1000003 };

static char text[1 << 20];
static int bits;
static unsigned long digest;

#ifdef TOMMATH
#include <tommath.h>

static void work(void)
{
    mp_int a, b, e;
    mp_digit residue = 0;
    int size = 0;
    if (mp_init_multi(&a, &b, &e, NULL) || mp_2expt(&a, bits) || mp_div_d(&a, PRIME, &a, NULL))
        exit(1);
    a.dp[0] |= 1;
    if (mp_radix_size(&a, 10, &size) || mp_to_radix(&a, text, (size_t)size, NULL, 10) ||
        mp_read_radix(&b, text, 11) || mp_sqr(&b, &e) || mp_mul(&e, &b, &b) ||
        mp_div(&b, &a, &b, NULL) || mp_sqrt(&b, &b) || mp_mod_2d(&b, 600, &e) ||
        mp_exptmod(&b, &e, &a, &b) || mp_mod_d(&b, PRIME, &residue))
        exit(1);
    digest = (unsigned long)residue;
    mp_clear_multi(&a, &b, &e, NULL);
}
#else
#include <gmp.h>

static void work(void)
{
    mpz_t a, b, e;
    mpz_inits(a, b, e, NULL);
    mpz_setbit(a, (mp_bitcnt_t)bits);
    (void)mpz_tdiv_q_ui(a, a, PRIME);
    mpz_setbit(a, 0);
    (void)mpz_set_str(b, mpz_get_str(text, 10, a), 11);
    mpz_mul(e, b, b);
    mpz_mul(b, e, b);
    mpz_tdiv_qr(b, e, b, a);
    mpz_sqrt(b, b);
    mpz_tdiv_r_2exp(e, b, 64);
    mpz_setbit(e, 64);
    mpz_powm(b, b, e, a);
    mpz_powm_sec(b, b, e, a);
    digest = mpz_fdiv_ui(b, PRIME);
    mpz_clears(a, b, e, NULL);
}
#endif

static void *start_thread(void *unused)
{
    work();
    return unused;
}

static int run_thread(void *stack, size_t bytes)
{
    pthread_attr_t attributes;
    pthread_t thread;
    return pthread_attr_init(&attributes) || pthread_attr_setstack(&attributes, stack, bytes) ||
           pthread_create(&thread, &attributes, start_thread, NULL) || pthread_join(thread, NULL);
}

static int run_coroutine(void *stack, size_t bytes)
{
    static ucontext_t caller, coroutine;
    if (getcontext(&coroutine) != 0)
        return 1;
    coroutine.uc_stack = (stack_t){.ss_sp = stack, .ss_size = bytes};
    coroutine.uc_link = &caller;
    makecontext(&coroutine, work, 0);
    return swapcontext(&caller, &coroutine);
}

int main(int argc, char **argv)
{
    if (argc != 4)
        return 2;
    const size_t bytes = strtoul(argv[2], NULL, 10) << 10;
    bits = (int)strtol(argv[3], NULL, 10);
    char *guard = mmap(NULL, GUARD_BYTES + bytes, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (guard == MAP_FAILED || mprotect(guard + GUARD_BYTES, bytes, PROT_READ | PROT_WRITE) != 0)
        return 2;
    if ((strcmp(argv[1], "thread") == 0 ? run_thread : run_coroutine)(guard + GUARD_BYTES, bytes))
        return 2;
    printf("%lu\n", digest);
    return 0;
}
