/* Erasing secrets, in ways that the compiler may not leave out. */
#ifndef BM_BASE_WIPE_H
#define BM_BASE_WIPE_H

#include <string.h>

static inline void wipe(void *memory, size_t bytes)
{
    if (bytes == 0)
        return;
    __asm__ volatile("" : "+r"(bytes)); /* so that the C library's fast memset does it */
    memset(memory, 0, bytes);
    __asm__ volatile("" : : "r"(memory) : "memory");
}

#endif
