/* Measures how deep the functions of <bigmul/sec.h> go into the stack, and compares that with how
 * deep they wipe. The linker puts the stand-ins below in the place of the wiping. */
#include <stdio.h>
#include <stdlib.h>

#include "constant-time/functions.h"
#include "sec/guard.h"
#include "support/numbers.h"
#include "support/setups.h"

enum {
    STACK_BYTES = 65536,
    OWN_FRAME_BYTES = 256,
    PAINT = 0xa5,
    /* Deep work may meet a function that is still to be bound. With AVX-512, glibc takes some
     * 3 KiB for that. */
    BINDING_BYTES = 4096,
};

enum wiping { NONE, TINY, SMALL, SCHOOLBOOK, FULL, WIPINGS };

static const struct {
    const char *name;
    size_t bytes, spare;
} wipings[WIPINGS] = {
    [TINY] = {"tiny", TINY_DEPTH},
    [SMALL] = {"small", SMALL_DEPTH},
    [SCHOOLBOOK] = {"schoolbook", SCHOOLBOOK_DEPTH},
    [FULL] = {"full", FULL_DEPTH, BINDING_BYTES},
};

static enum wiping wiping;
static const unsigned char *wiped_from;

void note_tiny(unsigned traits) __asm__("__wrap_bm_wipe_tiny_stack");
void note_small(unsigned traits) __asm__("__wrap_bm_wipe_small_stack");
void note_schoolbook(unsigned traits) __asm__("__wrap_bm_wipe_schoolbook_stack");
void note_full(unsigned traits) __asm__("__wrap_bm_wipe_stack");

void note_tiny(unsigned traits)
{
    (void)traits;
    wiping = TINY;
    wiped_from = __builtin_frame_address(0);
}

void note_small(unsigned traits)
{
    (void)traits;
    wiping = SMALL;
    wiped_from = __builtin_frame_address(0);
}

void note_schoolbook(unsigned traits)
{
    (void)traits;
    wiping = SCHOOLBOOK;
    wiped_from = __builtin_frame_address(0);
}

void note_full(unsigned traits)
{
    (void)traits;
    wiping = FULL;
    wiped_from = __builtin_frame_address(0);
}

/* From where the wiping would start down to the last byte that the call changed. */
static __attribute__((noinline)) size_t depth_of(enum sec_function function,
                                                 const struct sec_arguments *arguments)
{
    volatile unsigned char *stack =
        (unsigned char *)__builtin_frame_address(0) - OWN_FRAME_BYTES - STACK_BYTES;
    for (size_t i = 0; i < STACK_BYTES; i++)
        stack[i] = PAINT;
    wiping = NONE;
    if (call_sec(function, arguments) != BIGMUL_OK)
        exit(1);
    size_t untouched = 0;
    while (untouched < STACK_BYTES && stack[untouched] == PAINT)
        untouched++;
    const uintptr_t lowest = (uintptr_t)(stack + untouched);
    return (uintptr_t)wiped_from > lowest ? (uintptr_t)wiped_from - lowest : 0;
}

static void measure(size_t n, size_t deepest[WIPINGS])
{
    uint64_t state = n;
    const size_t limbs = sec_scratch_limbs(n);
    bigmul_limb *secret = new_number(2 * n, ONES, &state);
    const struct sec_arguments arguments = {
        n, limbs, secret, new_limbs(2 * n), new_limbs(bigmul_sec_mont_limbs(n)), new_limbs(limbs)};
    for (enum sec_function function = 0; function < SEC_FUNCTIONS; function++) {
        const size_t depth = depth_of(function, &arguments);
        if (depth > deepest[wiping])
            deepest[wiping] = depth;
    }
    free(secret);
    free(arguments.r);
    free(arguments.mont);
    free(arguments.scratch);
}

int main(void)
{
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
    puts("skipped: a sanitizer moves the frames");
    return 77;
#endif
    bool enough = true;
    (void)bm_first_guard();
    for (const struct bm_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
        size_t deepest[WIPINGS] = {0};
        if (*kernel == plain_ifma_kernel()) /* not shipped, and its vectors live on the stack */
            continue;
        bm_chosen_kernel = *kernel;
        for (size_t n = 1; n < 3000; n += n < 132 ? 1 : n / 2)
            measure(n, deepest);
        if (wiped_from == NULL) {
            puts("skipped: link-time optimisation has gone round the stand-ins");
            return 77;
        }
        enough &= deepest[NONE] == 0 && deepest[FULL] > 0;
        for (enum wiping w = TINY; w < WIPINGS; w++) {
            printf("%s: calls with the %s wipe use %zu bytes of %zu\n", bigmul_kernel(),
                   wipings[w].name, deepest[w], wipings[w].bytes);
            enough &= deepest[w] + wipings[w].spare <= wipings[w].bytes;
        }
    }
    return !enough;
}
