#include "adapters/common/adapter.h"

#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

enum { HIGH_DESCRIPTOR = 19 }; /* clear of those that shells use, and within any limit */

/* Each setting is read at its first use, and 0 until then. Threads that race store the same. */
unsigned bm_thread_count(void)
{
    static atomic_uint count;
    if (atomic_load_explicit(&count, memory_order_relaxed) == 0) {
        const char *text = secure_getenv("BIGMUL_THREADS");
        char *end = NULL;
        const long given = text != NULL ? strtol(text, &end, 10) : 0;
        count = given > 0 && given <= UINT16_MAX && *end == '\0' ? (unsigned)given : 1;
    }
    return atomic_load_explicit(&count, memory_order_relaxed);
}

enum statistics { UNREAD, OFF, PLAIN, BY_PROCESS };

static enum statistics statistics(void)
{
    static _Atomic(enum statistics) setting;
    if (setting == UNREAD) {
        const char *text = secure_getenv("BIGMUL_STATS");
        if (text != NULL && strcmp(text, "2") == 0)
            setting = BY_PROCESS;
        else
            setting = text != NULL && strcmp(text, "1") == 0 ? PLAIN : OFF;
    }
    return setting;
}

bool bm_counts_calls(void)
{
    return statistics() != OFF;
}

bool bm_takes_all(void)
{
    const char *text = secure_getenv("BIGMUL_TAKE_ALL");
    return text != NULL && strcmp(text, "1") == 0;
}

/* Many programs close standard error as they exit, so the statistics need a copy of it. */
static struct {
    bool known;
    struct stat file;
    int copy;
} first_stderr = {.copy = -1};

/* A descriptor that the program has closed may since have become one of its own files. */
static bool is_first_stderr(int descriptor)
{
    struct stat file;
    return first_stderr.known && fstat(descriptor, &file) == 0 &&
           file.st_dev == first_stderr.file.st_dev && file.st_ino == first_stderr.file.st_ino;
}

static void report(const struct bm_adapter *adapter, int out)
{
    char name[100];
    bool was_called = false;
    for (size_t i = 0; i < adapter->function_count; i++)
        was_called |= adapter->functions[i].taken != 0 || adapter->functions[i].forwarded != 0;
    if (statistics() == PLAIN)
        (void)snprintf(name, sizeof name, "%s", adapter->name);
    else if (was_called)
        (void)snprintf(name, sizeof name, "%s in %.40s[%ld]", adapter->name,
                       program_invocation_short_name, (long)getpid());
    else
        return;
    (void)dprintf(out, "%s: kernel %s, threads %u\n", name, bigmul_kernel(), bm_thread_count());
    for (size_t i = 0; i < adapter->function_count; i++) {
        const struct bm_replaced *function = &adapter->functions[i];
        (void)dprintf(out, "%s: %s: %lu taken, %lu forwarded\n", name, function->name,
                      (unsigned long)function->taken, (unsigned long)function->forwarded);
    }
}

/* In a static program, both adapters share this file. The list ends with a null. */
static const struct bm_adapter *adapters[3];

/* So that a child of fork counts only its own calls. */
static void forget_counts(void)
{
    for (const struct bm_adapter **adapter = adapters; *adapter != NULL; adapter++) {
        for (size_t i = 0; i < (*adapter)->function_count; i++)
            (*adapter)->functions[i].taken = (*adapter)->functions[i].forwarded = 0;
    }
}

void bm_report_at_exit(const struct bm_adapter *adapter)
{
    const int error_number = errno;
    const bool is_first = adapters[0] == NULL;
    adapters[is_first ? 0 : 1] = adapter;
    first_stderr.known = fstat(STDERR_FILENO, &first_stderr.file) == 0;
    /* If the variable is not there, the program may yet set it. */
    if (is_first && secure_getenv("BIGMUL_STATS") != NULL && bm_counts_calls()) {
        first_stderr.copy = fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, HIGH_DESCRIPTOR);
        (void)pthread_atfork(NULL, NULL, forget_counts);
    }
    errno = error_number;
}

__attribute__((destructor)) static void report_all(void)
{
    if (!bm_counts_calls())
        return;
    const int out = is_first_stderr(first_stderr.copy) ? first_stderr.copy : STDERR_FILENO;
    for (size_t i = 0; adapters[i] != NULL && is_first_stderr(out); i++)
        report(adapters[i], out);
}
