/* How an adapter takes a library's place.
 *
 * Each adapter has one list of the functions that it replaces, and one of the helpers that it calls
 * in the same library. To replace one more function, add a line to the first list, and write
 * NAME_fn and replace_NAME. The linker's flags and anchor.c come from that list. Put the new code
 * in a new file, which a static link with the flags of an earlier release then leaves out. */
#ifndef BM_ADAPTERS_ADAPTER_H
#define BM_ADAPTERS_ADAPTER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "adapters/stack.h"
#include "bigmul.h"

/* The columns of a table of thresholds. */
enum bm_kernel_class { ON_IFMA, ON_AVX2, ON_OTHERS, KERNEL_CLASSES };

static inline enum bm_kernel_class bm_kernel_class(void)
{
    const char *kernel = bigmul_kernel();
    return strcmp(kernel, "avx512ifma") == 0 ? ON_IFMA
           : strcmp(kernel, "avx2") == 0     ? ON_AVX2
                                             : ON_OTHERS;
}

#define NEVER_TAKEN SIZE_MAX

typedef void bm_any_fn(void);

enum { MAX_SYMBOLS = 24 };

/* The copy of the library that some callers of one function would have reached without the adapter.
 * A process may hold several copies. A host lasts as long as the process, and only its `next`
 * changes. */
struct bm_host {
    _Atomic(struct bm_host *) next;
    uintptr_t start, size; /* of the callers' code */
    enum bm_kernel_class kernel_class;
    bool counts_calls;
    bool understood;  /* if not, calls are forwarded with no look at their arguments */
    size_t take_from; /* NEVER_TAKEN unless understood */
    bm_any_fn *symbols[MAX_SYMBOLS]; /* in a shared adapter; null where the library lacks one */
};

/* One replaced function. */
struct bm_replaced {
    const char *name;
    size_t from[KERNEL_CLASSES]; /* the size from which bigmul wins */

    /* Smaller calls go straight to `original`. It stays 0 unless all callers have the same host,
     * that host is understood, and calls are not counted. */
    atomic_size_t forward_below;
    _Atomic(bm_any_fn *) original;

    _Atomic(struct bm_host *) hosts;
    atomic_ulong taken, forwarded;
};

struct bm_adapter {
    const char *name;
    const char *soname; /* of the library to load if the program has left that to the adapter */
    struct bm_replaced *functions;
    size_t function_count;
    const char *const *symbols; /* the functions, then the helpers */
    size_t symbol_count;

    /* Whether bigmul may stand in for this function of a library that has all the helpers. */
    bool (*understands)(const struct bm_host *host, size_t function);
};

/* What the lists expand to. The adapter defines SYMBOL_PREFIX, which makes a symbol of a name. */
#define AS_INDEX(name, ...) AT_##name,
#define AS_SYMBOL(name, ...) SYMBOL_PREFIX #name,
#define AS_FUNCTION(name, ...) {#name, {__VA_ARGS__}},

/* A shared adapter defines the library's own symbols, and finds the library at run time. A static
 * one is linked with --wrap. ORIGINAL is the host's version of a replaced function, and SHORT_CUT
 * the same where forwards_at_once holds. HELPER is any other function of the host. */
#ifdef LINKER_WRAPS
#define DECLARE_REPLACEMENT(name)                                               \
    BIGMUL_API name##_fn replace_##name __asm__("__wrap_" SYMBOL_PREFIX #name); \
    name##_fn real_##name __asm__("__real_" SYMBOL_PREFIX #name)
#define ORIGINAL(host, name) ((void)(host), real_##name)
#define SHORT_CUT(functions, name) real_##name
#define HELPER(host, name) ((void)(host), name)
#else
#define DECLARE_REPLACEMENT(name) BIGMUL_API name##_fn replace_##name __asm__(SYMBOL_PREFIX #name)
#define ORIGINAL(host, name) ((name##_fn *)(host)->symbols[AT_##name])
#define SHORT_CUT(functions, name) \
    ((name##_fn *)atomic_load_explicit(&(functions)[AT_##name].original, memory_order_relaxed))
#define HELPER(host, name) ((__typeof__(name) *)(host)->symbols[AT_##name])
#endif

/* In an exported function: an address in the code that called it. */
#define CALLER ((uintptr_t)__builtin_extract_return_addr(__builtin_return_address(0)))

static inline size_t forward_below(const struct bm_replaced *function)
{
    return atomic_load_explicit(&function->forward_below, memory_order_acquire);
}

static inline bool forwards_at_once(const struct bm_replaced *function, size_t size)
{
    return size < forward_below(function);
}

/* Finds and examines a new host, with signals held and no lock. */
const struct bm_host *bm_meet_host(const struct bm_adapter *adapter, size_t function,
                                   uintptr_t caller);

static inline const struct bm_host *bm_host_of(const struct bm_adapter *adapter, size_t function,
                                               uintptr_t caller)
{
    const struct bm_host *host =
        atomic_load_explicit(&adapter->functions[function].hosts, memory_order_acquire);
    while (host != NULL && caller - host->start >= host->size)
        host = atomic_load_explicit(&host->next, memory_order_acquire);
    return host != NULL ? host : bm_meet_host(adapter, function, caller);
}

static inline bool wins_at(const struct bm_host *host, size_t size)
{
    return host->take_from != NEVER_TAKEN && size >= host->take_from && bm_stack_has_room(size);
}

/* Counts a call for BIGMUL_STATS, and returns `taken`. */
static inline bool count_call(const struct bm_host *host, struct bm_replaced *function, bool taken)
{
    if (host->counts_calls)
        (void)atomic_fetch_add_explicit(taken ? &function->taken : &function->forwarded, 1,
                                        memory_order_relaxed);
    return taken;
}

#endif
