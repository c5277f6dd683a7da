/* The setups of 1.0.0's suites, which tests/past-releases builds against that release's headers,
 * through the public interface alone. So there is one kernel, the process's, and no size shrinks.
 */
#include "support/numbers.h"
#include "support/oracles.h"
#include "support/setups.h"

const struct bm_kernel bm_kernel_plain_ifma; /* which one suite looks out for */

const struct bm_kernel *const *all_kernels(void)
{
    static struct bm_kernel kernel;
    static const struct bm_kernel *const kernels[] = {&kernel, NULL};
    kernel.name = bigmul_kernel();
    return kernels;
}

void setup_open(struct setup *setup, const struct bm_kernel *kernel)
{
    *setup = (struct setup){*kernel, .ctx = bigmul_ctx_new(), kernel};
    REQUIRE(setup->ctx != NULL);
}

void setup_close(struct setup *setup)
{
    bigmul_ctx_free(setup->ctx);
}

void setup_install(struct setup *setup)
{
    (void)setup;
}

void setup_force_ntt(struct setup *setup)
{
    (void)setup;
}

void setup_miniature(struct setup *setup)
{
    (void)setup;
}

void setup_shrink(struct setup *setup, uint64_t *state)
{
    (void)setup, (void)next_random(state);
}
