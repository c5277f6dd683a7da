#include "sec/montgomery.h"

#include <string.h>

/* The scratch holds three products of 2 n limbs (t, q and q m in `reduce_long`), and then the
 * scratch that computing them takes. */
enum { OWN_SCRATCH = 6 };
_Static_assert((int)OWN_SCRATCH >= ROOM_PER_LIMB, "a product in digits uses the same room");

/* Newton's iteration for the inverse goes through these lengths, up to n. */
static size_t next_precision(size_t known, size_t n)
{
    return min_size(2 * known, n);
}

/* How a product is made and reduced. */
enum method {
    IN_REGISTERS, /* a product, and the kernel's `reduce_short` */
    IN_DIGITS,    /* both at once, by `mul_limbs` */
    BY_ROWS,      /* a product, and the kernel's `reduce` */
    BY_PRODUCTS,  /* a product, and two more to reduce it */
};

static FORCE_INLINE enum method method_for(const struct bm_kernel *kernel, size_t n)
{
    const struct bm_digit_forms *own = kernel->limbs.digit_forms;
    if (n <= MAX_SHORT_LIMBS && kernel->limbs.reduce_short != NULL)
        return IN_REGISTERS;
    if (n > MAX_SHORT_LIMBS && own != NULL && n <= own->max_limbs)
        return IN_DIGITS;
    return n < kernel->tuning.products.reduce_by_products ? BY_ROWS : BY_PRODUCTS;
}

static bool reduces_by_products(const struct bm_job *job, size_t n)
{
    return method_for(job->kernel, n) == BY_PRODUCTS;
}

enum bm_depth bm_montgomery_depth(const struct bm_kernel *kernel, size_t n)
{
    const enum method method = method_for(kernel, n);
    if (method != IN_DIGITS && !is_shallow_product(kernel, n))
        return FULL_DEPTH;
    if (method == IN_REGISTERS)
        return TINY_DEPTH;
    return n <= MAX_SMALL_LIMBS ? SMALL_DEPTH : SCHOOLBOOK_DEPTH;
}

size_t bm_montgomery_scratch(const struct bm_job *job, size_t n)
{
    if (is_plain_schoolbook(job->kernel, n, n))
        return OWN_SCRATCH * n;
    struct bm_arena arena = {0};
    bm_need_secret_product(&arena, job, n, n);
    for (size_t known = 1; reduces_by_products(job, n) && known < n; known *= 2) {
        const size_t next = next_precision(known, n);
        bm_need_secret_product(&arena, job, next, known);
        bm_need_secret_product(&arena, job, next - known, next - known);
    }
    return OWN_SCRATCH * n + arena_limbs(&arena);
}

static void multiply(const struct bm_montgomery *mont, limb *r, const limb *a, size_t an,
                     const limb *b, size_t bn)
{
    secret_product(&mont->job, r, a, an, b, bn, mont->scratch + OWN_SCRATCH * mont->n);
}

/* Newton's iteration. Let x be -1 / m modulo X = 2^(64 known), so that m x + 1 = e X. Then
 * m (x + x e X) + 1 = (e X)^2, so the low limbs of x e are the next limbs of the inverse. The low
 * `known` limbs of m x are all ones, so e is the limbs above them, plus 1. */
void bm_montgomery_invert(struct bm_montgomery *mont, limb *inverse)
{
    const size_t n = mont->n;
    limb *error = mont->scratch, *correction = mont->scratch + 2 * n;
    mont->inverse = inverse;
    memset(inverse, 0, n * sizeof *inverse);
    inverse[0] = 0 - limb_inverse(mont->m[0]);
    for (size_t known = 1; reduces_by_products(&mont->job, n) && known < n; known *= 2) {
        const size_t next = next_precision(known, n), more = next - known;
        multiply(mont, error, mont->m, next, inverse, known);
        (void)kernel_ripple(mont->job.kernel, error + known, more, 1);
        multiply(mont, correction, error + known, more, inverse, more);
        memcpy(inverse + known, correction, more * sizeof *inverse);
    }
}

/* r <- x + carry R - m, or x if that would be negative. The difference is put after x, which needs
 * room for 2 n limbs, and the two are then a table to select from. */
static void subtract_if_possible(const struct bm_montgomery *mont, limb *r, limb *x, limb carry,
                                 const limb *m)
{
    const size_t n = mont->n;
    const limb borrow = kernel_sub(mont->job.kernel, x + n, x, n, m, n);
    mont->job.kernel->limbs.select(r, x, n, 2, carry | (borrow ^ 1));
}

static void trim_by(const struct bm_montgomery *mont, limb *r, limb carry, const limb *m)
{
    memcpy(mont->scratch, r, mont->n * sizeof *r);
    subtract_if_possible(mont, r, mont->scratch, carry, m);
}

void bm_montgomery_trim(const struct bm_montgomery *mont, limb *r, limb carry)
{
    trim_by(mont, r, carry, mont->m);
}

/* r <- t / R mod m, for the 2 n limbs t at the start of the scratch. With q = -t / m mod R, t + q m
 * is a multiple of R, and (t + q m) / R < t / R + m. So m is subtracted at most once. */
static NO_INLINE void reduce_long(const struct bm_montgomery *mont, limb *r)
{
    const struct bm_kernel *kernel = mont->job.kernel;
    const size_t n = mont->n;
    limb *t = mont->scratch, *q = t + 2 * n, *multiple = t + 4 * n;
    if (reduces_by_products(&mont->job, n)) {
        multiply(mont, q, t, n, mont->inverse, n);
        multiply(mont, multiple, q, n, mont->m, n);
        const limb carry = kernel_add(kernel, t, t, 2 * n, multiple, 2 * n);
        subtract_if_possible(mont, r, t + n, carry, mont->m);
    } else {
        kernel->limbs.reduce(t, mont->m, n, mont->inverse[0]);
        subtract_if_possible(mont, r, t, kernel_add(kernel, t, t, n, t + n, n), mont->m);
    }
}

static FORCE_INLINE void reduce(const struct bm_montgomery *mont, limb *r)
{
    const struct bm_kernel *kernel = mont->job.kernel;
    if (method_for(kernel, mont->n) == IN_REGISTERS)
        kernel->limbs.reduce_short[mont->n - 1](r, mont->scratch, mont->m, mont->inverse[0]);
    else
        reduce_long(mont, r);
}

/* A null b stands for 1. */
static void multiply_in_digits(const struct bm_montgomery *mont, limb *r, const limb *a,
                               const limb *b)
{
    mont->job.kernel->limbs.digit_forms->mul_limbs(r, a, b, mont->m, mont->n, mont->inverse[0],
                                                   mont->scratch);
}

NO_INLINE void bm_montgomery_mul(const struct bm_montgomery *mont, limb *r, const limb *a,
                                 const limb *b)
{
    if (method_for(mont->job.kernel, mont->n) == IN_DIGITS) {
        multiply_in_digits(mont, r, a, b);
        return;
    }
    multiply(mont, mont->scratch, a, mont->n, b, mont->n);
    reduce(mont, r);
}

NO_INLINE void bm_montgomery_out(const struct bm_montgomery *mont, limb *r, const limb *a)
{
    if (method_for(mont->job.kernel, mont->n) == IN_DIGITS) {
        multiply_in_digits(mont, r, a, NULL);
        return;
    }
    memcpy(mont->scratch, a, mont->n * sizeof *a);
    memset(mont->scratch + mont->n, 0, mont->n * sizeof *a);
    reduce(mont, r);
}

/* r <- m, shifted left until its top bit is set. The distance is secret, so this shifts by each
 * power of two, from the largest down, and keeps the result only if no bit was lost. */
static void normalise(const struct bm_montgomery *mont, limb *r)
{
    const size_t n = mont->n;
    const uint64_t bits = UINT64_C(64) * n;
    limb *both = mont->scratch; /* r, and r shifted */
    memcpy(r, mont->m, n * sizeof *r);
    for (uint64_t shift = UINT64_C(1) << floor_log2(bits - 1); shift != 0; shift /= 2) {
        const size_t whole = (size_t)(shift / 64);
        const unsigned part = shift % 64;
        limb lost = part != 0 ? r[n - 1] >> (64 - part) : 0;
        for (size_t i = 0; i < n; i++) {
            lost |= i + whole >= n ? r[i] : 0;
            both[i] = r[i];
            both[n + i] = i < whole ? 0 : r[i - whole] << part;
            both[n + i] |= part != 0 && i > 0 ? r[i - 1] >> (64 - part) : 0;
        }
        mont->job.kernel->limbs.select(r, both, n, 2, mask_if_equal(lost, 0) & 1);
    }
}

/* Computes the form of 2^exponent, from the exponent's top bit down: square, and double for a 1.
 * That needs no division, which would want a modulus whose top limb is not 0.
 *
 * On the way, r need only be right modulo m and below R. So it is reduced by M, the multiple of m
 * that `normalise` gives, for which R / 2 <= M < R. The form of 1 is then R - M. To double r, one
 * subtraction of M brings it below M, and another brings 2 r below M again. */
void bm_montgomery_power_of_two(const struct bm_montgomery *mont, limb *r, uint64_t exponent,
                                limb *spare)
{
    const struct bm_kernel *kernel = mont->job.kernel;
    const size_t n = mont->n;
    limb *multiple = spare, *t = mont->scratch;
    normalise(mont, multiple);
    negate(kernel, r, multiple, n);
    for (unsigned bit = floor_log2(exponent) + 1; bit-- > 0;) {
        bm_montgomery_mul(mont, r, r, r);
        if ((exponent >> bit & 1) != 0) {
            trim_by(mont, r, 0, multiple);
            subtract_if_possible(mont, r, t, kernel_add(kernel, t, r, n, r, n), multiple);
        }
    }
    bm_montgomery_out(mont, r, r);
}
