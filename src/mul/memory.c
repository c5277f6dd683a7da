#include "mul/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "base/size.h"

/* Fresh small pages can cost several times the product that uses them, and huge ones next to
 * nothing. Smaller blocks come warm from malloc's heap after the first time. */
#define HUGE_FROM (2 * HUGE_PAGE_BYTES)

/* The bytes from `memory` to the next huge page. */
static size_t to_huge_page(const void *memory)
{
    return (0 - (uintptr_t)memory) % HUGE_PAGE_BYTES;
}

static void advise_huge_pages(unsigned char *memory, size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t skip = to_huge_page(memory);
    const int saved = errno;
    (void)madvise(memory + skip, (bytes - skip) & ~(HUGE_PAGE_BYTES - 1), MADV_HUGEPAGE);
    errno = saved;
#else
    (void)memory;
    (void)bytes;
#endif
}

struct bm_block bm_block_allocate(const struct bm_allocator *allocator, size_t size, bool exact)
{
    if (size > PTRDIFF_MAX / sizeof(limb) - HUGE_FROM)
        return (struct bm_block){0};
    const bool huge = allocator->allocate == NULL && size * sizeof(limb) >= HUGE_FROM;
    const bool padded = huge && !exact;
    const size_t bytes = padded ? round_up(size * sizeof(limb), HUGE_PAGE_BYTES) + HUGE_PAGE_BYTES
                                : size * sizeof(limb);
    void *memory =
        allocator->allocate != NULL ? allocator->allocate(allocator->user, bytes) : malloc(bytes);
    if (memory == NULL)
        return (struct bm_block){0};
    if (huge)
        advise_huge_pages(memory, bytes);
    const size_t skip = padded ? to_huge_page(memory) / sizeof(limb) : 0;
    return (struct bm_block){(limb *)memory + skip, size, memory, bytes};
}

void bm_block_release(const struct bm_allocator *allocator, struct bm_block *block)
{
    if (allocator->release == NULL)
        free(block->allocation);
    else if (block->allocation != NULL)
        allocator->release(allocator->user, block->allocation, block->bytes);
    *block = (struct bm_block){0};
}
