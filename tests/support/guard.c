#include "support/guard.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "base/size.h"
#include "support/oracles.h"

static size_t page_size(void)
{
    return (size_t)sysconf(_SC_PAGESIZE);
}

uint64_t *guarded_new(size_t n, bool guard_after)
{
    const size_t page = page_size(), bytes = n * sizeof(uint64_t), inside = round_up(bytes, page);
    unsigned char *map =
        mmap(NULL, inside + 2 * page, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    REQUIRE(map != MAP_FAILED);
    REQUIRE(inside == 0 || mprotect(map + page, inside, PROT_READ | PROT_WRITE) == 0);
    memset(map + page, 0xa5, inside);
    return (void *)(map + page + (guard_after ? inside - bytes : 0));
}

void guarded_free(uint64_t *x, size_t n)
{
    const size_t page = page_size();
    unsigned char *map = (unsigned char *)x - (uintptr_t)x % page - page;
    REQUIRE(munmap(map, round_up(n * sizeof *x, page) + 2 * page) == 0);
}
