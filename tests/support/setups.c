#include "support/setups.h"

#include <stdlib.h>
#include <string.h>

#include "base/size.h"
#include "fft/size.h"
#include "support/numbers.h"
#include "support/oracles.h"

extern const struct bm_limb_code bm_plain_ifma_limbs;
extern const struct bm_modular_code bm_plain_ifma_modular;

const struct bm_kernel *portable_kernel(void)
{
    return bm_kernel_for(&(struct bm_cpu){0}, "portable");
}

const struct bm_kernel *plain_ifma_kernel(void)
{
    static const struct bm_parts parts = {"plain-ifma", &bm_plain_ifma_limbs,
                                          &bm_plain_ifma_modular, &bm_plain_ifma_modular};
    static struct bm_kernel kernel, for_secrets;
    if (kernel.name == NULL)
        bm_compose(&kernel, &for_secrets, &parts, bm_tuning_for("avx512ifma", true));
    return &kernel;
}

const struct bm_kernel *const *all_kernels(void)
{
    static const char *const names[] = {"avx512ifma", "avx2", "neon", "portable"};
    static const struct bm_kernel *kernels[sizeof names / sizeof *names + 2];
    if (kernels[0] != NULL)
        return kernels;
    const struct bm_cpu cpu = bm_this_cpu();
    size_t count = 0;
    for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
        const struct bm_kernel *kernel = bm_kernel_for(&cpu, names[i]);
        if (strcmp(kernel->name, names[i]) == 0)
            kernels[count++] = kernel;
    }
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__   /* as the IFMA algorithms assume */
    if (getenv("BIGMUL_TEST_EMULATED") == NULL) /* it is slow, and the same C everywhere */
        kernels[count] = plain_ifma_kernel();
#endif
    return kernels;
}

void setup_open(struct setup *setup, const struct bm_kernel *kernel)
{
    *setup = (struct setup){*kernel, kernel->tuning.schedule, bigmul_ctx_new(), kernel};
    REQUIRE(setup->ctx != NULL);
    setup->schedule.crowds = true;
    setup->ctx->kernel = &setup->kernel;
    setup->ctx->schedule = &setup->schedule;
}

void setup_close(struct setup *setup)
{
    if (bm_chosen_kernel == &setup->kernel)
        bm_chosen_kernel = NULL;
    bigmul_ctx_free(setup->ctx);
}

void setup_install(struct setup *setup)
{
    const struct bm_product_tuning thresholds = setup->kernel.tuning.products;
    setup->integer = *setup->original->for_secrets;
    if (memcmp(&thresholds, &setup->original->tuning.products, sizeof thresholds) != 0)
        setup->integer.tuning.products = thresholds;
    setup->integer.tuning.products.fft_limbs = 0;
    setup->kernel.for_secrets = &setup->integer;
    bm_chosen_kernel = &setup->kernel;
}

void setup_force_ntt(struct setup *setup)
{
    struct bm_product_tuning *from = &setup->kernel.tuning.products;
    from->transform = from->transform_square = from->transform_unbalanced = 1;
    from->fft_limbs = 0;
}

void setup_force_fft(struct setup *setup)
{
    setup_force_ntt(setup);
    setup->kernel.tuning.products.fft_limbs = setup->kernel.fft != NULL ? FFT_MAX_LIMBS : 0;
}

void setup_miniature(struct setup *setup)
{
    struct bm_schedule *s = &setup->schedule;
    setup->kernel.tuning.products.fft_limbs =
        min_size(setup->kernel.tuning.products.fft_limbs, 512);
    s->granules = 16;
    s->column_width = DIGIT_UNIT;
    s->column_digits = s->thread_digits = s->report_limbs = 512;
    s->subtree_digits = 256;
}

/* least, 2 least, ... or 2^doublings least. */
static size_t draw_power(uint64_t *state, size_t least, size_t doublings)
{
    return least << random_below(state, doublings + 1);
}

void setup_shrink(struct setup *setup, uint64_t *state)
{
    struct bm_product_tuning *from = &setup->kernel.tuning.products;
    setup->shrunken = true;
    from->karatsuba = 2 + random_below(state, 30);
    from->karatsuba_square = 2 + random_below(state, 30);
    from->transform = draw_power(state, 1, 7);
    from->transform_square = draw_power(state, 1, 7);
    from->transform_unbalanced =
        1 + random_below(state, min_size(from->transform, from->transform_square));
    from->karatsuba_square =
        max_size(from->karatsuba_square, min_size(from->karatsuba, from->transform_unbalanced));
    from->reduce_by_products = draw_power(state, 1, 6);
    from->short_area = draw_power(state, 1, 8);
    from->short_product = draw_power(state, 1, 7) - 1;

    struct bm_schedule *s = &setup->schedule;
    const unsigned narrowing = (unsigned)random_below(state, (size_t)2 * (64 - MIN_DIGIT_BITS));
    s->max_bits = narrowing <= 64 - MIN_DIGIT_BITS ? 64 - narrowing : 64;
    s->granules = draw_power(state, 2, 6);
    s->max_granule = draw_power(state, DIGIT_UNIT, 8);
    s->column_width = draw_power(state, DIGIT_UNIT, 1);
    s->column_digits = draw_power(state, DIGIT_UNIT, 7);
    s->thread_digits = draw_power(state, DIGIT_UNIT, 5);
    s->stream_digits = draw_power(state, DIGIT_UNIT, 3);
    s->report_limbs = draw_power(state, 16, 8);
    s->min_tile_limbs = draw_power(state, 8, 5);
    s->subtree_digits = draw_power(state, DIGIT_UNIT, 5);
    from->fft_limbs = setup->kernel.fft != NULL ? 8 * (draw_power(state, 1, 10) - 1) : 0;
}
