/* The public Montgomery arithmetic. `mont` holds a tag, the modulus, its inverse and R^2 mod m. */
#include "base/compiler.h"
#include "sec/montgomery.h"

/* Tells an array that was filled for this n from most that were not. */
static limb tag_for(size_t n)
{
    return ~(limb)n;
}

static size_t at_inverse(size_t n)
{
    return 1 + n;
}

static size_t at_r_squared(size_t n)
{
    return 1 + 2 * n;
}

size_t bigmul_sec_mont_limbs(size_t n)
{
    return too_large(n, n) ? SIZE_MAX : at_r_squared(n) + n;
}

size_t bigmul_sec_mont_scratch(size_t n)
{
    const struct bm_job job = secret_job();
    return too_large(n, n) ? SIZE_MAX : scratch_answer(n + bm_montgomery_scratch(&job, n));
}

static NO_INLINE void fill(limb *array, const limb *modulus, size_t n, limb *scratch)
{
    struct bm_montgomery mont = {secret_job(), n, modulus, NULL, scratch + n};
    array[0] = tag_for(n);
    memcpy(array + 1, modulus, n * sizeof *modulus);
    bm_montgomery_invert(&mont, array + at_inverse(n));
    bm_montgomery_power_of_two(&mont, array + at_r_squared(n), UINT64_C(128) * n, scratch);
}

bigmul_status bigmul_sec_mont_init(bigmul_limb *mont, const bigmul_limb *modulus, size_t n,
                                   bigmul_limb *scratch, size_t scratch_limbs)
{
    if (too_large(n, n))
        return BIGMUL_ERR_TOO_LARGE;
    const size_t needed = bigmul_sec_mont_scratch(n);
    const bigmul_status status = check_secret_call(
        (struct bm_array){mont, bigmul_sec_mont_limbs(n)}, &(struct bm_array){modulus, n}, 1,
        (struct bm_array){scratch, scratch_limbs}, needed, check_modulus(modulus, n));
    if (status != BIGMUL_OK)
        return status;
    const struct bm_guard guard = guard_begin();
    fill(mont, modulus, n, scratch);
    guard_end(guard, scratch, needed);
    return BIGMUL_OK;
}

enum operation { IN, OUT, PRODUCT };

static NO_INLINE void compute(enum operation operation, limb *r, const limb *a, const limb *b,
                              const limb *array, size_t n, limb *scratch)
{
    const struct bm_montgomery mont = {secret_job(), n, array + 1, array + at_inverse(n), scratch};
    if (operation == OUT)
        bm_montgomery_out(&mont, r, a);
    else
        bm_montgomery_mul(&mont, r, a, operation == IN ? array + at_r_squared(n) : b);
}

static bigmul_status operate(enum operation operation, limb *r, const limb *a, const limb *b,
                             const limb *mont, size_t n, limb *scratch, size_t scratch_limbs)
{
    if (too_large(n, n))
        return BIGMUL_ERR_TOO_LARGE;
    const size_t needed = bigmul_sec_mont_scratch(n);
    const struct bm_array inputs[] = {{a, n, true}, {b, n, true}, {mont, bigmul_sec_mont_limbs(n)}};
    const bool filled = n != 0 && mont != NULL && mont[0] == tag_for(n);
    const bigmul_status status = check_secret_call(
        (struct bm_array){r, n}, inputs, 3, (struct bm_array){scratch, scratch_limbs}, needed,
        filled ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT);
    if (status != BIGMUL_OK)
        return status;
    const struct bm_guard guard = guard_begin();
    compute(operation, r, a, b, mont, n, scratch);
    guard_end(guard, scratch, needed);
    return BIGMUL_OK;
}

bigmul_status bigmul_sec_mont_in(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *mont,
                                 size_t n, bigmul_limb *scratch, size_t scratch_limbs)
{
    return operate(IN, r, a, a, mont, n, scratch, scratch_limbs);
}

bigmul_status bigmul_sec_mont_out(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *mont,
                                  size_t n, bigmul_limb *scratch, size_t scratch_limbs)
{
    return operate(OUT, r, a, a, mont, n, scratch, scratch_limbs);
}

bigmul_status bigmul_sec_mont_mul(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *b,
                                  const bigmul_limb *mont, size_t n, bigmul_limb *scratch,
                                  size_t scratch_limbs)
{
    return operate(PRODUCT, r, a, b, mont, n, scratch, scratch_limbs);
}

bigmul_status bigmul_sec_mont_sqr(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *mont,
                                  size_t n, bigmul_limb *scratch, size_t scratch_limbs)
{
    return operate(PRODUCT, r, a, a, mont, n, scratch, scratch_limbs);
}
