/* All that the library asks of the operating system. posix.c or windows.c supplies it. */
#ifndef BM_BASE_SYSTEM_H
#define BM_BASE_SYSTEM_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef _WIN32
typedef void *bm_thread, *bm_system_once;
typedef char bm_signal_set;
#define BM_SYSTEM_ONCE NULL
#else
#include <pthread.h>
#include <signal.h>
typedef pthread_t bm_thread;
typedef pthread_once_t bm_system_once;
typedef sigset_t bm_signal_set;
#define BM_SYSTEM_ONCE PTHREAD_ONCE_INIT
#endif

/* Interruptions
 *
 * A host may leave a call at any instruction, by jumping out of a signal handler. What must not be
 * left half done happens while signals, and the thread's cancellation, are held.
 */
struct bm_held {
    bm_signal_set mask;
    int cancel_state;
};

/* Holds all signals but those of the thread's own faults. New threads inherit that. */
void bm_hold_signals(struct bm_held *held);

/* Whether releasing would run a handler, or end the process. */
bool bm_signal_is_waiting(const struct bm_held *held);

void bm_release_signals(const struct bm_held *held);

/* A function that runs once in a process, and is never interrupted. Starts as BM_ONCE. */
struct bm_once {
    atomic_bool done;
    bm_system_once system;
};

#define BM_ONCE               \
    {                         \
        false, BM_SYSTEM_ONCE \
    }

void bm_run_once(struct bm_once *once, void (*function)(void));

static inline void run_once(struct bm_once *once, void (*function)(void))
{
    if (!atomic_load_explicit(&once->done, memory_order_acquire))
        bm_run_once(once, function);
}

/* Threads and time */

/* What a thread does. It has to last as long as the thread. */
struct bm_errand {
    void *(*function)(void *);
    void *argument;
};

bool bm_thread_start(bm_thread *thread, struct bm_errand *errand);
void bm_thread_join(bm_thread thread);

/* How many threads can run at once: the least of the CPUs that the calling thread may use, and its
 * container's quota, rounded up. It takes a system call. */
unsigned bm_usable_cpus(void);

/* Lets other threads run, for this long if the system can. It may be 0, and is under a second. */
void bm_pause(uint64_t microseconds);

/* From a clock that never goes back. */
uint64_t bm_microseconds(void);

/* Memory
 *
 * Fresh small pages can cost several times the product that uses them, and huge ones next to
 * nothing.
 */
#define HUGE_PAGE_BYTES ((size_t)2 << 20)

/* Like malloc and free, but as warm, or in as large pages, as the system allows. */
void *bm_allocate(size_t bytes);
void bm_free(void *memory, size_t bytes);

/* Brings in the aligned HUGE_PAGE_BYTES at `page`, and may change their contents. If the memory is
 * from bm_allocate, and so `ours`, they become one huge page where the system allows that. */
void bm_touch_pages(void *page, bool ours);

/* Settings */

/* A variable of the environment; null if it is not set, or the process has gained privileges. */
const char *bm_setting(const char *name);

#endif
