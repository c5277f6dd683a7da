/* The functions of the C library that the adapters watch: dlsym, which a program calls before it
 * uses a library that it has loaded, and the two by which it announces another stack.
 *
 * A call of NAME comes to bm_watch_NAME, in watch_entries.S. That calls bm_before_NAME with the
 * first argument, and jumps to the address that it gets back, with all the arguments and the return
 * address as they were. dlsym's result depends on the latter. */
#ifndef BM_ADAPTERS_WATCH_H
#define BM_ADAPTERS_WATCH_H

#include <signal.h>
#include <ucontext.h>

#include "adapters/common/private.h"

enum { AT_dlsym, AT_makecontext, AT_sigaltstack, WATCHED };

extern bm_any_fn *bm_watched[WATCHED]; /* the originals */

bm_any_fn bm_watch_dlsym, bm_watch_makecontext, bm_watch_sigaltstack;

bm_any_fn *bm_before_dlsym(void);                            /* in rebind.c */
bm_any_fn *bm_before_makecontext(const ucontext_t *context); /* these in stack.c */
bm_any_fn *bm_before_sigaltstack(const stack_t *given);

#endif
