#include "adapters/loan.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "adapters/settings.h"
#include "adapters/signals.h"

#if defined(__SANITIZE_ADDRESS__)
#define CHECKS_BOUNDS true
#elif defined(__has_feature)
#define CHECKS_BOUNDS __has_feature(address_sanitizer)
#else
#define CHECKS_BOUNDS false
#endif

enum {
    LINE_BYTES = 64,
    /* Products that need more are long enough to pay for holding signals round malloc. A sanitizer
     * could not tell the blocks in an arena apart. */
    ARENA_BYTES = CHECKS_BOUNDS ? LINE_BYTES : 512 << 10,
    /* From here malloc gives only fresh pages, which are far cheaper if they are huge. */
    MAP_BYTES = 32 << 20,
    THREADED_LIMBS = 10000,
    ROW_BITS = 4,
    /* 16 KiB of workspace, and the frames of a transform below it. */
    WIPED_STACK_BYTES = 40 << 10,
};

/* What is lent first, so that a call needs neither malloc nor a system call. There are as many
 * desks as there have been loans at once. They are never freed. */
struct bm_desk {
    struct bm_desk *next;
    _Atomic(const struct bm_loan *) owner;
    bigmul_ctx *ctx;
    alignas(LINE_BYTES) unsigned char arena[ARENA_BYTES];
};

/* Threads have their stacks far apart, and so mostly keep to rows of their own. */
static _Atomic(struct bm_desk *) *row_of(const struct bm_loan *loan)
{
    static _Atomic(struct bm_desk *) rows[1 << ROW_BITS];
    const uint32_t megabyte = (uint32_t)((uintptr_t)loan >> 20), golden_ratio = 0x9e3779b9;
    return &rows[megabyte * golden_ratio >> (32 - ROW_BITS)];
}

static void *allocate(void *user, size_t bytes);

/* bm_loan_end releases all. After a jump nothing may: the host could have swept it up. */
static void release_nothing(void *loan, void *memory, size_t bytes)
{
    (void)loan, (void)memory, (void)bytes;
}

static struct bm_desk *add_desk(struct bm_loan *loan)
{
    struct bm_desk *desk = aligned_alloc(alignof(struct bm_desk), sizeof *desk);
    if (desk == NULL || (desk->ctx = bigmul_ctx_new()) == NULL) {
        free(desk);
        return NULL;
    }
    (void)bigmul_ctx_set_allocator(desk->ctx, allocate, release_nothing, loan);
    atomic_init(&desk->owner, loan);
    desk->next = atomic_load(row_of(loan));
    while (!atomic_compare_exchange_weak(row_of(loan), &desk->next, desk))
        continue;
    return desk;
}

/* Two live loans never share an address. So a desk that seems to be this loan's already was left by
 * a jump, and is free. */
static struct bm_desk *find_desk(struct bm_loan *loan)
{
    struct bm_desk *const first = atomic_load(row_of(loan)), *desk;
    for (desk = first; desk != NULL; desk = desk->next) {
        const struct bm_loan *owner = atomic_load(&desk->owner);
        if (owner == loan ||
            (owner == NULL && atomic_compare_exchange_strong(&desk->owner, &owner, loan)))
            return desk;
    }
    struct held_signals held;
    hold_signals(&held);
    desk = add_desk(loan);
    let_signals_in(&held);
    return desk;
}

static bool has_desk(struct bm_loan *loan)
{
    if (loan->desk == NULL && (loan->desk = find_desk(loan)) != NULL) {
        /* This makes the context forget its last workspace. */
        (void)bigmul_ctx_set_allocator(loan->desk->ctx, allocate, release_nothing, loan);
    }
    return loan->desk != NULL;
}

static void *map(size_t bytes)
{
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (memory == MAP_FAILED)
        return NULL;
#ifdef MADV_HUGEPAGE
    (void)madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

static void *allocate_own(size_t bytes)
{
    struct held_signals held;
    hold_signals(&held);
    void *memory = bytes >= MAP_BYTES ? map(bytes) : malloc(bytes);
    let_signals_in(&held);
    return memory;
}

static void release_own(void *memory, size_t bytes)
{
    struct held_signals held;
    hold_signals(&held);
    if (bytes >= MAP_BYTES)
        (void)munmap(memory, bytes);
    else
        free(memory);
    let_signals_in(&held);
}

static void *allocate(void *user, size_t bytes)
{
    struct bm_loan *loan = user;
    const bool own = loan->host.allocate == NULL;
    if (own && bytes <= ARENA_BYTES - loan->arena_used && has_desk(loan)) {
        void *memory = loan->desk->arena + loan->arena_used;
        loan->arena_used += (bytes + LINE_BYTES - 1) / LINE_BYTES * LINE_BYTES;
        return memory;
    }
    if (loan->block_count == MAX_BLOCKS)
        return NULL;
    void *memory = (own ? allocate_own : loan->host.allocate)(bytes);
    if (memory != NULL) {
        loan->blocks[loan->block_count].memory = memory;
        loan->blocks[loan->block_count++].bytes = bytes;
    }
    return memory;
}

void bm_loan_begin(struct bm_loan *loan, struct bm_host_memory host)
{
    loan->host = host;
    loan->desk = NULL;
    loan->arena_used = loan->block_count = 0;
}

bigmul_limb *bm_loan_limbs(struct bm_loan *loan, size_t count)
{
    return count <= SIZE_MAX / sizeof(bigmul_limb) ? allocate(loan, count * sizeof(bigmul_limb))
                                                   : NULL;
}

unsigned char *bm_loan_bytes(struct bm_loan *loan, size_t count)
{
    return (unsigned char *)bm_loan_limbs(loan, count / sizeof(bigmul_limb) + 1);
}

bigmul_ctx *bm_loan_context(struct bm_loan *loan, size_t limbs)
{
    if (!has_desk(loan))
        return NULL;
    (void)bigmul_ctx_set_threads(loan->desk->ctx, limbs < THREADED_LIMBS ? 1 : bm_thread_count());
    return loan->desk->ctx;
}

bigmul_status bm_loan_mul(struct bm_loan *loan, bigmul_limb *r, const bigmul_limb *a, size_t an,
                          const bigmul_limb *b, size_t bn)
{
    bigmul_ctx *ctx = bm_loan_context(loan, an + bn);
    return ctx != NULL ? bigmul_ctx_mul(ctx, r, a, an, b, bn) : BIGMUL_ERR_MEMORY;
}

__attribute__((noinline)) void bm_loan_wipe(struct bm_loan *loan)
{
    unsigned char stack[WIPED_STACK_BYTES];
    explicit_bzero(stack, sizeof stack);
    if (loan->desk != NULL)
        explicit_bzero(loan->desk->arena, loan->arena_used);
    for (size_t i = 0; i < loan->block_count; i++)
        explicit_bzero(loan->blocks[i].memory, loan->blocks[i].bytes);
}

void bm_loan_end(struct bm_loan *loan)
{
    void (*release)(void *, size_t) = loan->host.release != NULL ? loan->host.release : release_own;
    if (loan->desk != NULL)
        atomic_store_explicit(&loan->desk->owner, NULL, memory_order_release);
    for (size_t i = loan->block_count; i-- > 0;)
        release(loan->blocks[i].memory, loan->blocks[i].bytes);
}
