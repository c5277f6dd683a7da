#include "support/faults.h"

#include <errno.h>
#include <pthread.h>
#include <stdlib.h>

_Thread_local struct fault malloc_fault, thread_fault;
atomic_size_t running_threads;

typedef void *thread_fn(void *);

void *real_malloc(size_t bytes) __asm__("__real_malloc");
void *wrapped_malloc(size_t bytes) __asm__("__wrap_malloc");
int real_create(pthread_t *thread, const pthread_attr_t *attributes, thread_fn *start,
                void *argument) __asm__("__real_pthread_create");
int wrapped_create(pthread_t *thread, const pthread_attr_t *attributes, thread_fn *start,
                   void *argument) __asm__("__wrap_pthread_create");

__attribute__((used)) void *wrapped_malloc(size_t bytes)
{
    return strikes(&malloc_fault) ? NULL : real_malloc(bytes);
}

struct start {
    thread_fn *function;
    void *argument;
};

static void *run_counted(void *argument)
{
    const struct start start = *(struct start *)argument;
    free(argument);
    void *result = start.function(start.argument);
    running_threads--;
    return result;
}

__attribute__((used)) int wrapped_create(pthread_t *thread, const pthread_attr_t *attributes,
                                         thread_fn *start, void *argument)
{
    if (attributes != NULL) /* a test's own, whose stack must show nothing of this */
        return real_create(thread, attributes, start, argument);
    struct start *copy = strikes(&thread_fault) ? NULL : real_malloc(sizeof *copy);
    if (copy == NULL)
        return EAGAIN;
    *copy = (struct start){start, argument};
    running_threads++;
    return real_create(thread, attributes, run_counted, copy);
}
