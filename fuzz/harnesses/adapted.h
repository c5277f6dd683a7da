/* For the harnesses that compare an adapter's functions with the originals. */
#ifndef FUZZ_HARNESSES_ADAPTED_H
#define FUZZ_HARNESSES_ADAPTED_H

#include <stdlib.h>

/* Declares ours_NAME and theirs_NAME, by their symbols in the static adapter. */
#define DECLARE_BOTH(type, name, symbol)        \
    type ours_##name __asm__("__wrap_" symbol); \
    type theirs_##name __asm__("__real_" symbol)

/* So that any tuning is covered. It comes before the adapter starts. */
__attribute__((constructor(101))) static void take_all_calls(void)
{
    if (setenv("BIGMUL_TAKE_ALL", "1", 1) != 0)
        abort();
}

#endif
