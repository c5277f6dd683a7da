/* Failures on demand. The linker's --wrap sends malloc and pthread_create through here. */
#ifndef TESTS_SUPPORT_FAULTS_H
#define TESTS_SUPPORT_FAULTS_H

#include <stdatomic.h>
#include <stddef.h>

struct fault {
    size_t calls;
    size_t fail_at; /* the call that fails, counted from 1; 0 for none */
};

/* These count the calling thread's calls. */
extern _Thread_local struct fault malloc_fault, thread_fault;

/* The threads that have been started, and whose functions have not returned. */
extern atomic_size_t running_threads;

#endif
