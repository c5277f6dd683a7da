/* The memory and the context that one call borrows, such that the host may jump out of it at any
 * moment. A jump leaves no lock held, and leaks at most the loan's large blocks. */
#ifndef BM_ADAPTERS_LOAN_H
#define BM_ADAPTERS_LOAN_H

#include <stdbool.h>

#include "bigmul.h"

/* bigmul needs no memory for a product of up to this many limbs, so that needs no bm_loan. */
enum { NO_MEMORY_LIMBS = 256 };

/* A host's own functions for memory, which see to its signals themselves. Both null for none. */
struct bm_host_memory {
    void *(*allocate)(size_t bytes);
    void (*release)(void *memory, size_t bytes);
};

enum { MAX_BLOCKS = 8 };

/* Lives on the caller's stack, where a host's garbage collector sees its blocks. Only loan.c looks
 * inside. */
struct bm_loan {
    struct bm_host_memory host;
    struct bm_desk *desk;
    size_t arena_used, block_count;
    struct {
        void *memory;
        size_t bytes;
    } blocks[MAX_BLOCKS];
};

void bm_loan_begin(struct bm_loan *loan, struct bm_host_memory host);

/* Limbs that last until bm_loan_end, or null. */
bigmul_limb *bm_loan_limbs(struct bm_loan *loan, size_t count);

/* The same for bytes. */
unsigned char *bm_loan_bytes(struct bm_loan *loan, size_t count);

/* A context for work on `limbs` limbs in all, whose memory lasts until bm_loan_end; or null, which
 * must not be passed on. */
bigmul_ctx *bm_loan_context(struct bm_loan *loan, size_t limbs);

/* bigmul, in that context. */
bigmul_status bm_loan_mul(struct bm_loan *loan, bigmul_limb *r, const bigmul_limb *a, size_t an,
                          const bigmul_limb *b, size_t bn);

/* Zeroes the loan's memory, and the stack below the caller, where bigmul has small workspace. */
void bm_loan_wipe(struct bm_loan *loan);

void bm_loan_end(struct bm_loan *loan);

#endif
