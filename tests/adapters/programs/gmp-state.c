/* Uses all of GMP's state beside heavy functions: the standard streams, which it assigns; the
 * functions for memory, also through their variable; and gmp_errno. It reads a number from one file
 * and writes to another. usage: gmp-state IN OUT */
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

enum { HEADER_BYTES = 16 };

extern void (*free_variable)(void *, size_t) __asm__("__gmp_free_func");

static void *reallocate(void *memory, size_t old_bytes, size_t bytes)
{
    char *block =
        realloc(memory != NULL ? (char *)memory - HEADER_BYTES : NULL, bytes + HEADER_BYTES);
    (void)old_bytes;
    if (block == NULL)
        abort();
    return block + HEADER_BYTES;
}

static void *allocate(size_t bytes)
{
    return reallocate(NULL, 0, bytes);
}

static void release(void *memory, size_t bytes)
{
    (void)bytes;
    free((char *)memory - HEADER_BYTES);
}

static void on_error(int number)
{
    /* NOLINTNEXTLINE: GMP raises it, outside any lock */
    printf("signal %d, error %d\n", number, gmp_errno);
    exit(0); /* NOLINT */
}

int main(int argc, char **argv)
{
    mpz_t x, zero;
    mp_set_memory_functions(allocate, reallocate, release);
    mpz_inits(x, zero, NULL);
    if (argc != 3 || (stdin = fopen(argv[1], "r")) == NULL ||
        (stdout = fopen(argv[2], "w")) == NULL || gmp_scanf("%Zd", x) != 1)
        return 1;
    mpz_pow_ui(x, x, 20000);
    mpz_mul(x, x, x);
    (void)gmp_printf("%Zd\n", x);
    (void)mpz_out_str(NULL, 10, x);
    char *text = mpz_get_str(NULL, 10, x);
    (void)puts(text);
    free_variable(text, 0);
    (void)signal(SIGFPE, on_error);
    mpz_tdiv_q(x, x, zero);
    return 1;
}
