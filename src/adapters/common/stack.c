#include "adapters/common/call.h"

#include <pthread.h>
#include <stdint.h>
#include <sys/auxv.h>
#include <sys/resource.h>

#include "adapters/common/signals.h"
#include "base/promises.h"

enum {
    NEEDED_BYTES = CALL_STACK_BYTES + (8 << 10), /* with the adapter's own frames */
    SMALL_LIMBS_BELOW = 320,                     /* keys of up to 16,384 bits, also in decimal */
    UNMAPPED_BYTES = 128 << 20 /* Linux maps nothing else so near the top of the first stack */
};

struct stack {
    uintptr_t bottom, size;
};

/* The first thread's stack has the program's name at its top. For that one, pthread_getattr_np
 * would need /proc with glibc, and give only the part in use with musl. */
static NO_INLINE struct stack find_stack(uintptr_t here)
{
    struct rlimit limit = {0};
    (void)getrlimit(RLIMIT_STACK, &limit);
    size_t size = limit.rlim_cur < UNMAPPED_BYTES ? (size_t)limit.rlim_cur : UNMAPPED_BYTES;
    const uintptr_t top = getauxval(AT_EXECFN);
    if (top - here < size)
        return (struct stack){top - size, size};

    pthread_attr_t attributes;
    void *bottom = NULL;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return (struct stack){.size = 1}; /* which no frame is in */
    (void)pthread_attr_getstack(&attributes, &bottom, &size);
    (void)pthread_attr_destroy(&attributes);
    return (struct stack){(uintptr_t)bottom, size};
}

bool bm_stack_has_room(size_t limbs)
{
#ifdef __GLIBC__ /* where the default model can take longer than a small product */
    __attribute__((tls_model("initial-exec")))
#endif
    static _Thread_local struct stack stack;
    const uintptr_t here = (uintptr_t)__builtin_frame_address(0);
    if (stack.size == 0) {
        struct held_signals held;
        hold_signals(&held);
        stack = find_stack(here);
        let_signals_in(&held);
    }
    const uintptr_t room = here - stack.bottom;
    return room < stack.size ? room >= NEEDED_BYTES : limbs >= SMALL_LIMBS_BELOW;
}
