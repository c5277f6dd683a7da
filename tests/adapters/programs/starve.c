/* A preload that refuses an adapter its memory: its first few small requests, and every
 * STARVE_PERIOD-th large one. The rest of the program gets all that it asks for. */
#include <link.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_memalign(size_t alignment, size_t size) __asm__("__libc_memalign");

enum { LARGE = 1 << 16, SMALL_REFUSALS = 20 };

static uintptr_t adapter_start, adapter_size;
static unsigned long period;

static int find_adapter(struct dl_phdr_info *info, size_t size, void *unused)
{
    (void)size, (void)unused;
    for (size_t i = 0; strstr(info->dlpi_name, "/libbigmul-adapters") && i < info->dlpi_phnum;
         i++) {
        adapter_start = info->dlpi_addr;
        if (info->dlpi_phdr[i].p_type == PT_LOAD)
            adapter_size = info->dlpi_phdr[i].p_vaddr + info->dlpi_phdr[i].p_memsz;
    }
    return 0;
}

__attribute__((constructor)) static void start(void)
{
    const char *text = getenv("STARVE_PERIOD");
    period = text != NULL ? strtoul(text, NULL, 10) : 1;
    (void)dl_iterate_phdr(find_adapter, NULL);
}

static bool refuses(const void *caller, size_t size)
{
    static atomic_ulong small, large;
    if ((uintptr_t)caller - adapter_start >= adapter_size)
        return false;
    return size < LARGE ? small++ < SMALL_REFUSALS : large++ % period == 0;
}

void *malloc(size_t size)
{
    return refuses(__builtin_return_address(0), size) ? NULL : real_malloc(size);
}

void *aligned_alloc(size_t alignment, size_t size)
{
    return refuses(__builtin_return_address(0), size) ? NULL : real_memalign(alignment, size);
}
