/* A dynamic linker that binds a function at its first call saves all registers on the stack,
 * kilobytes below the caller. So the functions that shallow work may call are bound before any work
 * starts, the full depth has room for binding the others, and registers are wiped before the stack
 * is, and so before the host calls anything. None of this depends on how the library is linked. */
#include "sec/guard.h"

#include "base/compiler.h"

_Atomic unsigned bm_guard_traits;

static NO_INLINE void bind_memory_functions(void)
{
    unsigned char bytes[2] = {0}, *to = bytes, *from = bytes + 1;
    size_t count = 1;
    __asm__ volatile("" : "+r"(to), "+r"(from), "+r"(count) : : "memory");
    memcpy(to, from, count);
    __asm__ volatile("" : "+r"(to), "+r"(from) : : "memory");
    memmove(to, from, count);
    __asm__ volatile("" : : : "memory");
    wipe(to, count);
}

NO_INLINE unsigned bm_first_guard(void)
{
    const struct bm_cpu cpu = bm_this_cpu();
    const unsigned traits = bm_traits_of(&cpu) | TRAITS_KNOWN;
    bind_memory_functions();
    bm_wipe_stack(traits); /* the registers saved so far were the caller's, with its secrets */
    atomic_store_explicit(&bm_guard_traits, traits, memory_order_release);
    return traits;
}

NO_INLINE void bm_wipe_schoolbook_stack(unsigned traits)
{
    unsigned char below[SCHOOLBOOK_DEPTH];
    wipe_registers(traits);
    wipe(below, sizeof below);
}

NO_INLINE void bm_wipe_stack(unsigned traits)
{
    unsigned char below[FULL_DEPTH];
    wipe_registers(traits);
    wipe(below, sizeof below);
}
