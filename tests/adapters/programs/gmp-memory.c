/* Watches where the adapter's memory comes from. It takes the place of glibc's malloc. */
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#include <gmp.h>

enum { MAX_LIMBS = 60000 };

void *libc_malloc(size_t bytes) __asm__("__libc_malloc");
void libc_free(void *memory) __asm__("__libc_free");

static mp_limb_t a[2 * MAX_LIMBS], r[2 * MAX_LIMBS];
static volatile size_t heap_calls, open_heap_calls, host_calls, host_bytes, left_behind;

static void note_heap_call(void)
{
    sigset_t mask;
    (void)sigprocmask(SIG_BLOCK, NULL, &mask);
    heap_calls++;
    open_heap_calls += sigismember(&mask, SIGINT) == 0;
}

void *watched_malloc(size_t bytes) __asm__("malloc");
void *watched_malloc(size_t bytes)
{
    note_heap_call();
    return libc_malloc(bytes);
}

void watched_free(void *memory) __asm__("free");
void watched_free(void *memory)
{
    note_heap_call();
    libc_free(memory);
}

static void *allocate(size_t bytes)
{
    host_calls++;
    host_bytes += bytes;
    return libc_malloc(bytes);
}

static void release(void *memory, size_t bytes)
{
    host_bytes -= bytes;
    libc_free(memory);
}

/* Every short shape, where the adapter counts on needing no memory, and some long ones. */
static void multiply_all(void)
{
    for (mp_size_t an = 1; an <= MAX_LIMBS; an += an < 300 ? 1 : an) {
        mpn_sqr(r, a, an);
        for (mp_size_t bn = an; bn > 0 && (an < 300 || bn > 400); bn -= an < 300 ? 1 : an / 2)
            (void)mpn_mul(r, a, an, a + MAX_LIMBS, bn);
    }
}

/* Long enough for every vector kernel, and for more memory than the adapter keeps. */
static void divide_and_convert(void)
{
    static unsigned char digits[20 * MAX_LIMBS];
    for (mp_size_t n = 2500; n < MAX_LIMBS; n *= 4) {
        mpn_tdiv_qr(r, r + n + 1, 0, a, 2 * n, a + MAX_LIMBS, n);
        (void)mpn_sqrtrem(r, r + MAX_LIMBS, a, n);
        mpn_copyi(r, a, n);
        (void)mpn_set_str(r, digits, mpn_get_str(digits, 10, r, n), 10);
    }
}

static void release_wiped(void *memory, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++)
        left_behind |= ((const unsigned char *)memory)[i];
    release(memory, bytes);
}

/* The result has its room already, so every block is the adapter's. */
static void raise_secretly(void)
{
    enum { LIMBS = 300 };
    mpz_t power = {{._mp_alloc = LIMBS, ._mp_d = r}}, base, exponent, modulus;
    a[0] |= 1;
    mp_set_memory_functions(allocate, NULL, release_wiped);
    mpz_powm_sec(power, mpz_roinit_n(base, a + 1, LIMBS + 9), mpz_roinit_n(exponent, a + 2, 1),
                 mpz_roinit_n(modulus, a, LIMBS));
}

static bool holds(bool condition, const char *complaint)
{
    if (!condition)
        (void)fprintf(stderr, "%s\n", complaint);
    return condition;
}

int main(void)
{
    mpn_random(a, sizeof a / sizeof *a);
    heap_calls = open_heap_calls = 0;
    multiply_all();
    divide_and_convert();
    if (!holds(heap_calls != 0, "the heap is not being watched") ||
        !holds(open_heap_calls == 0, "a signal could have come during malloc or free"))
        return 1;

    mp_set_memory_functions(allocate, NULL, release);
    heap_calls = 0;
    multiply_all();
    divide_and_convert();
    if (!holds(heap_calls == 0 && host_calls != 0, "the host's functions were passed over") ||
        !holds(host_bytes == 0, "not all memory came back, with its size"))
        return 1;

    host_calls = 0;
    raise_secretly();
    return !holds(host_calls != 0 && left_behind == 0, "mpz_powm_sec left its memory unwiped");
}
