/* support/faults.h on Windows, where the library calls neither malloc for its workspace nor
 * pthread_create. The linker's --wrap sends its own functions through here instead.
 *
 * The tests' threads come through here too. winpthreads ignores a stack that it is given, and Wine
 * makes none under 1 MiB, so they move to the one that they have asked for. */
#include "support/faults.h"

#include <pthread.h>
#include <stdlib.h>
#include <windows.h>

#include "base/system.h"
#include "support/guard.h"

typedef void *thread_fn(void *);

void *real_malloc(size_t bytes) __asm__("__real_malloc");
void *wrapped_malloc(size_t bytes) __asm__("__wrap_malloc");
void *real_allocate(size_t bytes) __asm__("__real_bm_allocate");
void *wrapped_allocate(size_t bytes) __asm__("__wrap_bm_allocate");
bool real_start(bm_thread *thread, struct bm_errand *errand) __asm__("__real_bm_thread_start");
bool wrapped_start(bm_thread *thread, struct bm_errand *errand) __asm__("__wrap_bm_thread_start");
int real_create(pthread_t *thread, const pthread_attr_t *attributes, thread_fn *start,
                void *argument) __asm__("__real_pthread_create");
int wrapped_create(pthread_t *thread, const pthread_attr_t *attributes, thread_fn *start,
                   void *argument) __asm__("__wrap_pthread_create");

atomic_size_t running_threads;

static void *zeroed(size_t bytes)
{
    void *memory = calloc(1, bytes);
    if (memory == NULL)
        abort();
    return memory;
}

/* The first call comes before there are threads. */
struct fault *faults_of_this_thread(void)
{
    static DWORD slot = TLS_OUT_OF_INDEXES;
    if (slot == TLS_OUT_OF_INDEXES)
        slot = TlsAlloc();
    if (TlsGetValue(slot) == NULL)
        (void)TlsSetValue(slot, zeroed(2 * sizeof(struct fault)));
    return TlsGetValue(slot);
}

void *wrapped_malloc(size_t bytes)
{
    return strikes(&malloc_fault) ? NULL : real_malloc(bytes);
}

void *wrapped_allocate(size_t bytes)
{
    return strikes(&malloc_fault) ? NULL : real_allocate(bytes);
}

struct start {
    struct bm_errand outer, inner;
    void *top; /* of the stack; null for a new, guarded one */
    size_t stack_bytes;
};

static void *run_counted(void *argument)
{
    const struct bm_errand errand = ((struct start *)argument)->inner;
    free(argument);
    void *result = errand.function(errand.argument);
    running_threads--;
    return result;
}

bool wrapped_start(bm_thread *thread, struct bm_errand *errand)
{
    if (strikes(&thread_fault))
        return false;
    struct start *start = zeroed(sizeof *start);
    *start = (struct start){{run_counted, start}, *errand};
    running_threads++;
    return real_start(thread, &start->outer);
}

void *call_on_stack(void *argument, thread_fn *function, void *top);
__asm__(".text\n"
        "call_on_stack:\n"
        "    push %rbp\n"
        "    mov %rsp, %rbp\n"
        "    lea -32(%r8), %rsp\n"
        "    call *%rdx\n"
        "    leave\n"
        "    ret");

static void *run_on_own_stack(void *argument)
{
    const struct start start = *(struct start *)argument;
    const size_t limbs = start.stack_bytes / sizeof(uint64_t);
    uint64_t *top = start.top != NULL ? start.top : guarded_new(limbs, false) + limbs;
    free(argument);
    (void)faults_of_this_thread(); /* or its first call would leave traces there */
    void *result = call_on_stack(start.inner.argument, start.inner.function, top);
    if (start.top == NULL)
        guarded_free(top - limbs, limbs);
    return result;
}

int wrapped_create(pthread_t *thread, const pthread_attr_t *attributes, thread_fn *start,
                   void *argument)
{
    struct start own = {.inner = {start, argument}};
    if (attributes != NULL) {
        (void)pthread_attr_getstackaddr(attributes, &own.top);
        (void)pthread_attr_getstacksize(attributes, &own.stack_bytes);
    }
    if (own.stack_bytes == 0)
        return real_create(thread, attributes, start, argument);
    return real_create(thread, NULL, run_on_own_stack,
                       memcpy(zeroed(sizeof own), &own, sizeof own));
}
