/* Run under valgrind, which takes the secrets for uninitialised memory and so reports each branch
 * and address that depends on them.
 *
 *     taint KERNEL          must find nothing
 *     taint KERNEL planted  must find a branch in a product, and an address in powers
 */
#include <stdlib.h>
#include <string.h>

#include <valgrind/memcheck.h>

#include "constant-time/calls.h"
#include "support/numbers.h"
#include "support/oracles.h"
#include "support/setups.h"

static const struct bm_kernel *kernel;
static size_t kernel_calls;

static void counted_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    kernel_calls++;
    kernel->limbs.mul(r, a, an, b, bn);
}

static void trimming_mul(limb *r, const limb *a, size_t an, const limb *b, size_t bn)
{
    for (; bn > 1 && b[bn - 1] == 0; bn--)
        r[an + bn - 1] = 0;
    counted_mul(r, a, an, b, bn);
}

static void indexing_by_lane(uint64_t *r, const uint64_t *table, size_t n, size_t count,
                             const limb *indices)
{
    for (size_t i = 0; i < n; i++)
        r[i] = table[(indices[i % MAX_WAYS] & (count - 1)) * n + i];
}

/* Makes the forms with the most ways the only ones, with a leak in their `select`. */
static void plant_in_forms(struct bm_kernel *integer)
{
    static struct bm_digit_forms leaky;
    const struct bm_digit_forms *first = integer->limbs.digit_forms;
    for (const struct bm_digit_forms *own = first; own != NULL; own = own->next) {
        leaky = *own;
        leaky.mul_limbs = first->mul_limbs;
        leaky.select = indexing_by_lane;
        integer->limbs.digit_forms = &leaky;
    }
}

static void indexing_select(limb *r, const limb *table, size_t n, size_t count, limb index)
{
    for (size_t i = 0; i < n; i++)
        r[i] = table[(index & (count - 1)) * n + i];
}

/* Returns the number of errors in the calls of this name, or in all. */
static size_t run_calls(const char *name)
{
    const size_t before = VALGRIND_COUNT_ERRORS;
    for (const struct call *call = calls; call->name != NULL; call++) {
        if (name != NULL && strcmp(name, call->name) != 0)
            continue;
        uint64_t state = 1, undefined = ~UINT64_C(1);
        fill_limbs(secret, SECRET_LIMBS, RANDOM, &state);
        secret[0] |= 1;
        (void)VALGRIND_MAKE_MEM_UNDEFINED(secret, sizeof secret);
        REQUIRE(VALGRIND_SET_VBITS(secret, &undefined, sizeof undefined) == 1);
        memset(result, 0, sizeof result);
        REQUIRE(call->run(call->an, call->bn) == BIGMUL_OK);
        /* The taint got through. A planted address gives a defined result. */
        REQUIRE(VALGRIND_GET_VBITS(result, &undefined, sizeof undefined) == 1);
        REQUIRE(undefined != 0 || name != NULL);
    }
    return VALGRIND_COUNT_ERRORS - before;
}

static const struct bm_kernel *kernel_named(const char *name)
{
#ifdef HAVE_X86_KERNELS
    if (strcmp(name, "avx2") == 0) /* valgrind runs ADX, but its CPUID denies it */
        return bm_kernel_for(&(struct bm_cpu){UINT32_MAX, UINT32_MAX, 0, UINT64_MAX}, name);
#endif
    return strcmp(name, "plain-ifma") == 0 ? plain_ifma_kernel()
                                           : bm_kernel_for(&(struct bm_cpu){0}, name);
}

int main(int argc, char **argv)
{
    REQUIRE(argc >= 2 && RUNNING_ON_VALGRIND);
    struct setup setup;
    kernel = kernel_named(argv[1]);
    setup_open(&setup, kernel);
    setup_install(&setup);
    context = setup.ctx;
    REQUIRE(strcmp(bigmul_kernel(), argv[1]) == 0);
    if (argc > 2) {
        setup.kernel.limbs.mul = trimming_mul;
        setup.integer.limbs.select = indexing_select;
        if (run_calls("product") == 0 || run_calls("power") == 0)
            return 1;
        if (setup.integer.limbs.digit_forms != NULL)
            setup.integer.limbs.select = kernel->limbs.select;
        plant_in_forms(&setup.integer);
        return run_calls("powers") == 0;
    }

    setup.kernel.limbs.mul = counted_mul;
    size_t errors = run_calls(NULL);
    REQUIRE(kernel_calls > 0);

    /* The paths of huge products and long moduli: columns, threads, short digits and tiles. */
    setup_miniature(&setup);
    setup.schedule.max_bits = 61;
    setup.schedule.min_tile_limbs = 8;
    struct bm_product_tuning *from = &setup.kernel.tuning.products;
    from->karatsuba = from->karatsuba_square = from->reduce_by_products = 4;
    from->transform = from->transform_square = from->transform_unbalanced = 30;
    from->fft_limbs = 0;
    setup_install(&setup);
    errors += run_calls("forms") + run_calls("division") + run_calls("polynomials");
    for (unsigned variant = 0; variant < 3; variant++) {
        REQUIRE(bigmul_ctx_set_threads(context, variant == 1 ? 2 : 1) == BIGMUL_OK);
        REQUIRE(bigmul_ctx_set_memory_limit(context, variant == 2 ? 20000 : 0) == BIGMUL_OK);
        errors += run_calls("context") + run_calls("prepared");
    }
    setup_close(&setup);
    return errors != 0;
}
