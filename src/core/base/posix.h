/* What the library and the adapters both ask of a POSIX system. */
#ifndef BM_BASE_POSIX_H
#define BM_BASE_POSIX_H

#include <errno.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>

/* Blocks the calling thread's signals, and saves its earlier mask. Those of its own faults stay
 * open: a blocked one would end the process without the host's handler. */
static inline void block_signals(sigset_t *saved)
{
    static const int faults[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGTRAP, SIGSYS};
    sigset_t signals;
    (void)sigfillset(&signals);
    for (size_t i = 0; i < sizeof faults / sizeof *faults; i++)
        (void)sigdelset(&signals, faults[i]);
    (void)pthread_sigmask(SIG_BLOCK, &signals, saved);
}

/* Advice that is refused does no harm, and so is no error. */
static inline void advise(void *memory, size_t bytes, int advice)
{
    const int saved = errno;
    (void)madvise(memory, bytes, advice);
    errno = saved;
}

/* From this size, malloc would make a fresh mapping for each call anyway. One of our own may ask
 * for huge pages, which are far cheaper to bring in. */
#define MAPPED_FROM ((size_t)32 << 20)

/* Like malloc. */
static inline void *allocate_or_map(size_t bytes)
{
    if (bytes < MAPPED_FROM)
        return malloc(bytes);
    void *memory = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    if (memory == MAP_FAILED) /* NOLINT(performance-no-int-to-ptr): the system's own constant */
        return NULL;
#ifdef MADV_HUGEPAGE
    advise(memory, bytes, MADV_HUGEPAGE);
#endif
    return memory;
}

static inline void free_or_unmap(void *memory, size_t bytes)
{
    if (bytes < MAPPED_FROM)
        free(memory);
    else
        (void)munmap(memory, bytes);
}

#endif
