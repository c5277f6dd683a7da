/* Blocks of memory, from malloc or from the user's allocator. */
#ifndef BM_MUL_MEMORY_H
#define BM_MUL_MEMORY_H

#include <stdbool.h>

#include "base/limb.h"
#include "bigmul.h"

/* All null for malloc. */
struct bm_allocator {
    bigmul_allocate_fn allocate;
    bigmul_release_fn release;
    void *user;
};

/* All zero when empty. */
struct bm_block {
    limb *limbs;
    size_t size; /* in limbs */
    void *allocation;
    size_t bytes; /* of the allocation */
};

/* A block of `size` >= 1 limbs, or an empty one. Unless `exact`, a large block from malloc is
 * padded to whole huge pages. */
struct bm_block bm_block_allocate(const struct bm_allocator *allocator, size_t size, bool exact);

/* Releases and empties a block, which may be empty. */
void bm_block_release(const struct bm_allocator *allocator, struct bm_block *block);

#endif
