/* What every replaced function does around its work, for all but the smallest calls:
 *
 *     struct bm_host_call call;
 *     const bool done = bm_begin(&call, ...) && bm_wins(&call, size) && work(&call, ...);
 *     if (!bm_end(&call, done))
 *         ORIGINAL(call.host, name)(...);
 *
 * The work borrows its memory and its context from the call, such that the program may jump out of
 * it at any moment. A jump leaves no lock held, and leaks at most the call's large blocks. */
#ifndef BM_ADAPTERS_CALL_H
#define BM_ADAPTERS_CALL_H

#include "adapters/common/adapter.h"

enum { MAX_BLOCKS = 8 };

/* Lives on the caller's stack, where a program's garbage collector sees its blocks. */
struct bm_host_call {
    const struct bm_adapter *adapter;
    struct bm_replaced *function;
    const struct bm_host *host;
    bool wipes, has_borrowed;

    /* Only call.c looks at these, and sets them at the first borrowing. */
    bool has_context;
    struct bm_allocator_pair allocator;
    struct bm_desk *desk;
    size_t buffer_used, block_count;
    struct {
        void *memory;
        size_t bytes;
    } blocks[MAX_BLOCKS];
    struct bm_host spare_host;
};

/* Finds the caller's host, and returns whether it is understood. */
static inline bool bm_begin(struct bm_host_call *call, const struct bm_adapter *adapter,
                            size_t function, uintptr_t caller)
{
    call->adapter = adapter;
    call->function = &adapter->functions[function];
    call->wipes = adapter->has_secrets;
    call->has_borrowed = false;
    const struct bm_host *host = atomic_load_explicit(&call->function->hosts, memory_order_acquire);
    while (host != NULL && caller - host->start >= host->size)
        host = atomic_load_explicit(&host->next, memory_order_acquire);
    call->host = host != NULL ? host : bm_meet_host(adapter, function, caller, &call->spare_host);
    return call->host->understood;
}

/* Whether the stack has room for bigmul. The size of one that is not the thread's own, such as a
 * coroutine's, is unknown: there numbers of few limbs get a no, and others a yes. */
bool bm_stack_has_room(size_t limbs);

static inline bool bm_wins(const struct bm_host_call *call, size_t size)
{
    return size >= call->host->take_from &&
           bm_stack_has_room(call->host->takes_all ? SIZE_MAX : size);
}

/* The same for reading text, where a limb takes about 16 characters. */
static inline bool bm_wins_text(const struct bm_host_call *call, size_t length)
{
    return length >= call->host->take_from &&
           bm_stack_has_room(call->host->takes_all ? SIZE_MAX : length / 16);
}

/* Whether to leave to the original a call that it may have a shortcut for. */
static inline bool bm_leaves(const struct bm_host_call *call, bool is_easy)
{
    return is_easy && !call->host->takes_all;
}

/* Limbs that last until bm_end, or null. */
bigmul_limb *bm_borrow(struct bm_host_call *call, size_t count);

static inline unsigned char *bm_borrow_bytes(struct bm_host_call *call, size_t count)
{
    return (unsigned char *)bm_borrow(call, count / sizeof(bigmul_limb) + 1);
}

/* A context for work on `limbs` limbs in all; or null, which must not be passed on. */
bigmul_ctx *bm_borrow_context(struct bm_host_call *call, size_t limbs);

/* bigmul, in that context. */
bigmul_status bm_call_mul(struct bm_host_call *call, bigmul_limb *r, const bigmul_limb *a,
                          size_t an, const bigmul_limb *b, size_t bn);

/* Releases all that was borrowed. If the call wipes, it zeroes that, and the stack that was used.
 */
void bm_give_back(struct bm_host_call *call);

/* Counts the call for BIGMUL_STATS, and returns `done`. */
static inline bool bm_end(struct bm_host_call *call, bool done)
{
    if (call->has_borrowed)
        bm_give_back(call);
    if (call->host->counts_calls)
        ++*(done ? &call->function->taken : &call->function->forwarded);
    return done;
}

#endif
