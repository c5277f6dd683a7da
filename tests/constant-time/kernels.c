/* Prints the values of BIGMUL_KERNEL that this CPU can run, for programs that cannot ask. */
#include <stdio.h>

#include "support/setups.h"

int main(void)
{
    for (const struct bm_kernel *const *kernel = all_kernels(); *kernel != NULL; kernel++) {
        if (*kernel != plain_ifma_kernel())
            puts((*kernel)->name);
    }
    return 0;
}
