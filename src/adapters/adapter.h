/* What the adapters share: how they take a library's place, their settings and their statistics. */
#ifndef BM_ADAPTERS_ADAPTER_H
#define BM_ADAPTERS_ADAPTER_H

#include <stdatomic.h>
#include <stdbool.h>

#include "bigmul.h"

#define QUOTE(name) #name

/* A shared adapter defines the library's own symbols, and finds the originals at run time. A static
 * one is linked with --wrap. REPLACES follows the declaration of a replacement; ORIGINAL declares a
 * pointer to the original, which FIND_ORIGINAL sets. */
#ifdef LINKER_WRAPS
#define REPLACES(symbol) __asm__(QUOTE(__wrap_##symbol))
#define ORIGINAL(type, pointer, symbol)                  \
    type real_##pointer __asm__(QUOTE(__real_##symbol)); \
    static __typeof__(type) *const pointer = real_##pointer
#define FIND_ORIGINAL(pointer, symbol) ((void)0)
#else
#include <dlfcn.h>
#define REPLACES(symbol) __asm__(#symbol)
#define ORIGINAL(type, pointer, symbol) static __typeof__(type) *pointer
#define FIND_ORIGINAL(pointer, symbol) (*(void **)&(pointer) = dlsym(RTLD_NEXT, #symbol))
#endif

/* From BIGMUL_STATS and BIGMUL_THREADS. */
struct bm_settings {
    bool statistics;
    unsigned threads;
};

const struct bm_settings *bm_settings(void);

/* 0 for avx512ifma, 1 for avx2, and 2 for any other kernel. */
enum { KERNEL_CLASSES = 3 };
size_t bm_kernel_class(void);

/* bigmul, with the threads of the settings. */
bigmul_status bm_adapter_mul(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                             size_t bn);

/* One replaced function. */
struct bm_replaced {
    const char *name;
    size_t from[KERNEL_CLASSES]; /* the size from which bigmul wins */

    /* Smaller calls go straight to the original. It is 0 until that has been found, and stays so if
     * calls are to be counted. */
    atomic_size_t forward_below;
    size_t take_from;
    atomic_ulong taken, forwarded;
};

static inline bool forwards_at_once(const struct bm_replaced *function, size_t size)
{
    return size < atomic_load_explicit(&function->forward_below, memory_order_acquire);
}

/* Call once the originals have been found. */
void bm_start_replacing(struct bm_replaced *functions, size_t count);

/* Counts a call, and returns `taken`. */
bool bm_count(struct bm_replaced *function, bool taken);

/* Prints the counts, if the settings ask for them. */
void bm_print_statistics(const char *adapter, const struct bm_replaced *functions, size_t count);

#endif
