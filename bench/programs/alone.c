/* Products with no peers, so that it builds wherever the library does. For each length, prints the
 * seconds that one takes without a context and with one. */
#include <stdio.h>
#include <stdlib.h>

#include "../support/measure.h"
#include "bigmul.h"

struct product {
    bigmul_ctx *ctx;
    bigmul_limb *limbs; /* a, b, and then the result */
    size_t n;
};

static void multiply(void *argument, size_t repeats)
{
    const struct product *p = argument;
    for (size_t i = 0; i < repeats; i++) {
        if (bigmul_ctx_mul(p->ctx, p->limbs + 2 * p->n, p->limbs, p->n, p->limbs + p->n, p->n))
            abort();
    }
}

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        const size_t n = strtoul(argv[i], NULL, 10);
        struct product plain = {NULL, calloc(n, 4 * sizeof(bigmul_limb)), n},
                       kept = {bigmul_ctx_new(), plain.limbs, n};
        if (plain.limbs == NULL || kept.ctx == NULL)
            abort();
        for (size_t j = 0; j < 2 * n; j++)
            plain.limbs[j] = (j + 1) * UINT64_C(0x9e3779b97f4a7c15);
        struct contender contenders[] = {{multiply, &plain}, {multiply, &kept}};
        race(contenders, 2, 0.02);
        printf("%zu %g %g\n", n, contenders[0].seconds, contenders[1].seconds);
        bigmul_ctx_free(kept.ctx);
        free(plain.limbs);
    }
    return 0;
}
