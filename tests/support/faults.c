#include "support/faults.h"

#include <errno.h>
#include <pthread.h>
#include <stdbool.h>

_Thread_local struct fault malloc_fault, thread_fault;

typedef void *thread_fn(void *);

void *real_malloc(size_t bytes) __asm__("__real_malloc");
void *wrapped_malloc(size_t bytes) __asm__("__wrap_malloc");
int real_create(pthread_t *thread, const pthread_attr_t *attributes, thread_fn *start,
                void *argument) __asm__("__real_pthread_create");
int wrapped_create(pthread_t *thread, const pthread_attr_t *attributes, thread_fn *start,
                   void *argument) __asm__("__wrap_pthread_create");

static bool strikes(struct fault *fault)
{
    return ++fault->calls == fault->fail_at;
}

__attribute__((used)) void *wrapped_malloc(size_t bytes)
{
    return strikes(&malloc_fault) ? NULL : real_malloc(bytes);
}

__attribute__((used)) int wrapped_create(pthread_t *thread, const pthread_attr_t *attributes,
                                         thread_fn *start, void *argument)
{
    return strikes(&thread_fault) ? EAGAIN : real_create(thread, attributes, start, argument);
}
