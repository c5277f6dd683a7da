/* Memory, from the system or from the user's allocator. */
#ifndef BM_RUN_MEMORY_H
#define BM_RUN_MEMORY_H

#include "run/job.h"

/* All null for the system's memory. */
struct bm_allocator {
    bigmul_allocate_fn allocate;
    bigmul_release_fn release;
    void *user;
};

/* Empty while its size is 0. That is set last and cleared first, so a jump out of a signal handler
 * can leak the memory, but never leaves it half described. */
struct bm_memory {
    volatile size_t size; /* in limbs */
    limb *limbs;
    void *allocation;
    size_t bytes; /* of the allocation */
    bool is_ours; /* not from the user's allocator */
};

/* Gives an empty `memory` `size` >= 1 limbs, or returns false. Unless it has to be `exact`, much
 * memory from the system is padded to whole huge pages. */
bool bm_memory_allocate(const struct bm_allocator *allocator, struct bm_memory *memory, size_t size,
                        bool exact);

/* Brings in the pages of much memory, on the job's threads, and may change its contents. */
void bm_memory_touch(const struct bm_job *job, const struct bm_memory *memory);

/* Releases and empties the memory, which may be empty. */
void bm_memory_release(const struct bm_allocator *allocator, struct bm_memory *memory);

#endif
