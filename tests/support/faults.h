/* Failures on demand. The linker's --wrap sends malloc and pthread_create through here. */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>

struct fault {
    size_t calls;
    size_t fail_at; /* the call that fails, counted from 1; 0 for none */
};

static inline bool strikes(struct fault *fault)
{
    return ++fault->calls == fault->fail_at;
}

/* These count the calling thread's calls. */
#ifdef _WIN32 /* where _Thread_local would itself call malloc */
struct fault *faults_of_this_thread(void);
#define malloc_fault (faults_of_this_thread()[0])
#define thread_fault (faults_of_this_thread()[1])
#else
extern _Thread_local struct fault malloc_fault, thread_fault;
#endif

/* The threads that have been started, and whose functions have not returned. */
extern atomic_size_t running_threads;

#endif
