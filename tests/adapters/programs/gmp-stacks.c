/* One call of GMP's on a stack of BYTES bytes. Prints a digest of the result, and how many bytes of
 * that stack were used. It fails if anything below the stack has changed. usage: gmp-stacks
 * thread|coroutine|inner|signal BYTES LIMBS mul|div|sqrt|text|powm|powm_sec An inner stack is a
 * coroutine's that lies within the thread's own, and so is the signal handler's. */
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>

#include <gmp.h>

enum { ROOM = 1 << 20, PAINT = 0xa5 };

static mpz_t a, b, long_a, exponent, r;
static const char *work_name;
static char text[1 << 20];

static void work(void)
{
    if (strcmp(work_name, "mul") == 0)
        mpz_mul(r, a, b);
    else if (strcmp(work_name, "div") == 0)
        mpz_tdiv_r(r, long_a, b);
    else if (strcmp(work_name, "sqrt") == 0)
        mpz_sqrt(r, long_a);
    else if (strcmp(work_name, "text") == 0)
        (void)mpz_set_str(r, mpz_get_str(text, 10, a), 11);
    else if (strcmp(work_name, "powm") == 0)
        mpz_powm(r, a, exponent, b);
    else
        mpz_powm_sec(r, a, exponent, b);
}

static void *start_thread(void *unused)
{
    work();
    return unused;
}

static void on_signal(int number)
{
    (void)number;
    work();
}

static int run(const char *kind, stack_t stack)
{
    static ucontext_t caller, coroutine;
    pthread_attr_t attributes;
    pthread_t thread;
    if (strcmp(kind, "thread") == 0)
        return pthread_attr_init(&attributes) ||
               pthread_attr_setstack(&attributes, stack.ss_sp, stack.ss_size) ||
               pthread_create(&thread, &attributes, start_thread, NULL) ||
               pthread_join(thread, NULL);
    if (strcmp(kind, "signal") == 0)
        return sigaltstack(&stack, NULL) ||
               sigaction(SIGUSR1,
                         &(struct sigaction){.sa_handler = on_signal, .sa_flags = SA_ONSTACK},
                         NULL) ||
               raise(SIGUSR1);
    if (getcontext(&coroutine) != 0)
        return 1;
    coroutine.uc_stack = stack;
    coroutine.uc_link = &caller;
    makecontext(&coroutine, work, 0);
    return swapcontext(&caller, &coroutine);
}

int main(int argc, char **argv)
{
    static _Alignas(4096) unsigned char outer[ROOM];
    _Alignas(4096) unsigned char inner[ROOM];
    gmp_randstate_t random;
    if (argc != 5)
        return 2;
    const size_t bytes = strtoul(argv[2], NULL, 10), bits = 64 * strtoul(argv[3], NULL, 10);
    unsigned char *memory = strcmp(argv[1], "coroutine") == 0 ? outer : inner;
    work_name = argv[4];
    gmp_randinit_default(random);
    mpz_inits(a, b, long_a, exponent, r, NULL);
    mpz_urandomb(a, random, bits), mpz_urandomb(b, random, bits), mpz_setbit(b, 0);
    mpz_urandomb(long_a, random, 2 * bits), mpz_urandomb(exponent, random, 300);
    memset(memory, PAINT, ROOM);
    if (run(argv[1], (stack_t){.ss_sp = memory + ROOM - bytes, .ss_size = bytes}) != 0)
        return 2;
    size_t used = ROOM;
    while (memory[ROOM - used] == PAINT)
        used--;
    printf("%lu %zu\n", mpz_fdiv_ui(r, 1000003), used);
    return used > bytes;
}
