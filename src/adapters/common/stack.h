/* bigmul needs more stack than the originals, so a call is taken only where that is known to be
 * there: on the thread's own stack, far from its end. The size of any other stack is unknown.
 * Moving to a stack of our own would break signal handlers and collectors that expect the thread's.
 */
#ifndef BM_ADAPTERS_STACK_H
#define BM_ADAPTERS_STACK_H

#include <stdbool.h>

/* Needs about 200 bytes itself. */
bool bm_stack_has_room(void);

#endif
