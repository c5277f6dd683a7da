/* How an adapter takes a library's place. docs/code.md follows one call through it.
 *
 * Each adapter has a list of the functions that it replaces, from which its tables, the linker's
 * flags and anchor.c are made, and a list of the helpers that it calls in the same library. */
#ifndef BM_ADAPTERS_ADAPTER_H
#define BM_ADAPTERS_ADAPTER_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "adapters/common/thresholds.h"
#include "base/compiler.h"
#include "bigmul.h"

typedef void bm_any_fn(void);

enum { MAX_SYMBOLS = 24 };

/* A host is the copy of the library that some callers of one function would have reached without
 * the adapter. A process may hold several copies. Hosts last as long as the process. */
struct bm_host {
    _Atomic(struct bm_host *) next;
    uintptr_t start, size; /* of the callers' code */
    bool counts_calls, takes_all;
    bool understood; /* if not, calls are forwarded with no look at their arguments */
    const struct bm_adapter_thresholds *thresholds;
    size_t take_from;                /* this function's threshold; SIZE_MAX for never */
    bm_any_fn *symbols[MAX_SYMBOLS]; /* in a shared adapter; null where the library lacks one */
};

/* One replaced function. */
struct bm_replaced {
    const char *name;
    size_t threshold_offset; /* in a struct bm_adapter_thresholds */

    /* Smaller calls go straight to `original`. It stays 0 unless all callers have the same host,
     * that host is understood, and calls are neither counted nor all taken. */
    atomic_size_t forward_below;
    _Atomic(bm_any_fn *) original;

    _Atomic(struct bm_host *) hosts;
    atomic_ulong taken, forwarded;
};

/* A program's own functions for memory, which see to its signals themselves. Both null for none. */
struct bm_allocator_pair {
    void *(*allocate)(size_t bytes);
    void (*release)(void *memory, size_t bytes);
};

struct bm_adapter {
    const char *name;
    const char *soname; /* of the library to load if the program has left that to the adapter */
    struct bm_replaced *functions;
    size_t function_count;
    const char *const *symbols; /* the functions, then the helpers */
    size_t symbol_count;
    bool has_secrets; /* whether any of the library's numbers may be a key */

    /* Whether bigmul may stand in for this function of a library that has all the helpers. */
    bool (*understands)(const struct bm_host *host, size_t function);
    struct bm_allocator_pair (*allocator_of)(const struct bm_host *host); /* may be null */
};

/* What the lists expand to. The adapter defines SYMBOL_PREFIX, which makes a symbol of a name, and
 * REPLACED, its array of struct bm_replaced. */
#define AS_INDEX(name, ...) AT_##name,
#define AS_SYMBOL(name, ...) SYMBOL_PREFIX #name,
#define AS_REPLACED(name, ...) {#name, offsetof(struct bm_adapter_thresholds, name##_from)},

/* A shared adapter defines the library's own symbols, and finds the library at run time. A static
 * one is linked with --wrap. ORIGINAL is the host's version of a replaced function, FORWARD the
 * same for a call below `forward_below`, and HELPER any other function of the host. */
#ifdef LINKER_WRAPS
#define AS_DECLARATION(name, ...)                                               \
    BIGMUL_API name##_fn replace_##name __asm__("__wrap_" SYMBOL_PREFIX #name); \
    name##_fn real_##name __asm__("__real_" SYMBOL_PREFIX #name);
#define ORIGINAL(host, name) ((void)(host), real_##name)
#define FORWARD(name) real_##name
#define HELPER(host, name) ((void)(host), name)
#else
#define AS_DECLARATION(name, ...) BIGMUL_API name##_fn replace_##name __asm__(SYMBOL_PREFIX #name);
#define ORIGINAL(host, name) ((name##_fn *)(host)->symbols[AT_##name])
#define FORWARD(name) \
    ((name##_fn *)atomic_load_explicit(&REPLACED[AT_##name].original, memory_order_relaxed))
#define HELPER(host, name) ((__typeof__(name) *)(host)->symbols[AT_##name])
#endif

/* Whether a call may go to FORWARD. */
#define FORWARD_BELOW(index) \
    atomic_load_explicit(&REPLACED[index].forward_below, memory_order_acquire)
#define IS_SMALL(name, size) __builtin_expect((size_t)(size) < FORWARD_BELOW(AT_##name), 1)
#define CAN_FORWARD(name) (FORWARD_BELOW(AT_##name) != 0) /* at all, whatever its size */

/* In an exported function: an address in the code that called it. */
#define CALLER ((uintptr_t)__builtin_extract_return_addr(__builtin_return_address(0)))

/* Finds and examines a new host, with signals held and no lock. Without memory it uses `spare`. */
const struct bm_host *bm_meet_host(const struct bm_adapter *adapter, size_t function,
                                   uintptr_t caller, struct bm_host *spare);

/* Fills in the host's symbols, and limits its callers unless the library serves all of them.
 * Returns whether it has every helper. If no library has the function, this ends the program, as
 * the dynamic linker would have. */
bool bm_look_up(struct bm_host *host, const struct bm_adapter *adapter, size_t function,
                uintptr_t caller);

/* BIGMUL_THREADS, BIGMUL_STATS and BIGMUL_TAKE_ALL. */
unsigned bm_thread_count(void);
bool bm_counts_calls(void);
bool bm_takes_all(void);

/* For an adapter's constructor. */
void bm_report_at_exit(const struct bm_adapter *adapter);

#endif
