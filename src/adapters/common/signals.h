/* A host may jump out of a signal handler at any moment. Whatever takes one of the C library's
 * locks, as malloc and the dynamic linker do, runs with signals held. */
#ifndef BM_ADAPTERS_SIGNALS_H
#define BM_ADAPTERS_SIGNALS_H

#include <errno.h>
#include <signal.h>

#include "base/posix.h"

struct held_signals {
    sigset_t mask;
    int error_number;
};

/* Holds all but the signals of the thread's own faults. */
static inline void hold_signals(struct held_signals *held)
{
    held->error_number = errno;
    block_signals(&held->mask);
}

/* Also restores errno. */
static inline void let_signals_in(const struct held_signals *held)
{
    errno = held->error_number;
    (void)pthread_sigmask(SIG_SETMASK, &held->mask, NULL);
}

#endif
