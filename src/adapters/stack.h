/* Whether the stack has room for bigmul, which needs far more of it than the originals do. */
#ifndef BM_ADAPTERS_STACK_H
#define BM_ADAPTERS_STACK_H

#include <stdbool.h>
#include <stddef.h>

/* For numbers of about so many limbs. On the thread's own stack this is known. The size of any
 * other, such as a coroutine's, is not: there small numbers get a no, and large ones a yes. */
bool bm_stack_has_room(size_t limbs);

#endif
