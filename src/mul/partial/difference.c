/* Differences c - a b that are known to be small.
 *
 * With X = B^k, a cyclic transform of k limbs gives the difference d modulo X - 1: it is t + z for
 * some t in [0, X) and a small z that was carried out. So d = t + u + q X, where q = z - u. Both u
 * and q are hardly longer than n - k limbs, and u follows from the low limbs of d, which are those
 * of a short product.
 */
#include "base/check.h"
#include "mul/partial/methods.h"
#include "run/pass.h"

/* z is below 2^92 in size, so this many limbs hold it with its sign. */
enum { SMALL_LIMBS = 3 };

/* With a `k` of 0, all of the difference comes from the short product. */
struct choice {
    size_t k;
    struct bm_range low;
    struct bm_transformed how;
};

static struct bm_range low_range(struct bm_difference shape, size_t limbs)
{
    return (struct bm_range){shape.an, shape.bn, 0, min_size(limbs, shape.an + shape.bn)};
}

/* The limbs of u and q, with their signs. */
static size_t low_limbs(struct bm_difference shape, size_t k)
{
    return k == 0 ? shape.n : max_size(excess(shape.n, k) + 1, SMALL_LIMBS);
}

/* The power of two above n or, while the short product stays cheap, the one below. */
static size_t cyclic_digits(size_t n, unsigned bits)
{
    const size_t digits = max_size(digit_count(n, bits), MIN_DIGITS);
    const size_t below = floor_power_of_two(digits);
    return digits - below <= below / 8 * 3 ? below : 2 * below;
}

static struct choice choose(const struct bm_job *job, struct bm_difference shape)
{
    const struct choice plain = {0, low_range(shape, shape.n)};
    const size_t shorter = min_size(shape.an, shape.bn), longer = max_size(shape.an, shape.bn);
    if (is_short_product(job, plain.low, shape.n))
        return plain;

    /* An operand that wraps round several times brings that many more terms to a coefficient. */
    unsigned bits = bm_plan_bits(job, shorter);
    size_t digits = 0, k = 0;
    for (; bits >= MIN_DIGIT_BITS; bits--) {
        digits = cyclic_digits(shape.n, bits);
        k = limb_count(digits, bits);
        if (bm_digit_bits((uint64_t)(shorter + 1) * divide_up(longer, k)) >= bits)
            break;
    }
    const size_t cost = k + 2 * excess(shape.n, k);
    if (bits < MIN_DIGIT_BITS ||
        cost >= min_size(shape.an, shape.n) + min_size(shape.bn, shape.n) ||
        is_short_product(job, plain.low, cost))
        return plain;
    const struct bm_window window = {0, min_size(k, max_size(shape.n, SMALL_LIMBS)), true};
    return (struct choice){
        k, low_range(shape, low_limbs(shape, k)), {KIND_PRODUCT, bits, digits, window}};
}

size_t bm_difference_scratch(const struct bm_job *job, struct bm_difference shape)
{
    const struct choice c = choose(job, shape);
    const size_t for_low =
        (c.k == 0 ? 1 : 2) * low_limbs(shape, c.k) + bm_range_scratch(job, c.low);
    if (c.k == 0)
        return for_low;
    const struct bm_shape operands = {.an = shape.an, .bn = shape.bn};
    return c.how.window.limbs + max_size(for_low, bm_multiply_window_scratch(job, operands, c.how));
}

size_t bm_difference_spectrum_limbs(const struct bm_job *job, struct bm_difference shape)
{
    const struct choice c = choose(job, shape);
    if (c.k == 0)
        return bm_range_spectrum_limbs(job, c.low);
    const struct bm_spectrum spectrum = spectrum_for_window(job, c.how);
    return spectrum_limbs(&spectrum);
}

void bm_difference_prepare(const struct bm_job *job, struct bm_difference shape, limb *memory,
                           const limb *b)
{
    const struct choice c = choose(job, shape);
    if (c.k == 0) {
        bm_range_prepare(job, c.low, memory, b);
        return;
    }
    struct bm_spectrum spectrum = spectrum_for_window(job, c.how);
    bm_prepare(job, &spectrum, memory, b, shape.bn);
}

/* r[0 .. n) <- c[0 .. cn) - x[0 .. n), and returns 1 unless that borrowed. r may be c or x. */
static limb subtract_from(const struct bm_job *job, limb *r, const limb *c, size_t cn,
                          const limb *x, size_t n)
{
    return bm_add(job, r, x, n, ALL_ONES, c, min_size(cn, n), 0, 1);
}

/* r[0 .. n) <- c - a b mod B^n. */
static void low_difference(const struct bm_job *job, struct bm_range low, limb *r, size_t n,
                           const limb *c, size_t cn, const limb *a, const limb *b,
                           const limb *spectrum, limb *scratch)
{
    bm_range_product(job, low, scratch, a, b, spectrum, scratch + n);
    bm_clear(job, scratch + low.to, n - low.to);
    (void)subtract_from(job, r, c, cn, scratch, n);
}

/* r[0 .. n) <- x[0 .. n) + y[0 .. yn) + carry, where y has a sign. Returns the carry out. */
static limb add_signed(const struct bm_job *job, limb *r, const limb *x, size_t n, const limb *y,
                       size_t yn, limb carry)
{
    const size_t both = min_size(n, yn);
    carry = bm_add(job, r, x, both, 0, y, both, 0, carry);
    return bm_add(job, r + both, x + both, n - both, 0, y, 0, mask_of_bit(y[yn - 1] >> 63), carry);
}

void bm_difference(const struct bm_job *job, struct bm_difference shape, limb *r, const limb *c,
                   const limb *a, const limb *b, const limb *memory, limb *scratch)
{
    const struct choice choice = choose(job, shape);
    const size_t n = shape.n, k = choice.k, e = low_limbs(shape, k), tn = choice.how.window.limbs;
    if (k == 0) {
        low_difference(job, choice.low, r, n, c, shape.cn, a, b, memory, scratch);
        return;
    }
    CHECK(e <= tn);
    limb *t = scratch, *u = scratch + tn;
    const struct bm_job wrapping = job_part(job, 0, k, k + 2 * e),
                        mending = job_part(job, k, 2 * e, k + 2 * e);
    struct bm_spectrum spectrum = spectrum_for_window(job, choice.how);
    const struct bm_product product = {t, a, b,
                                       shape_with(&spectrum, memory, a, shape.an, b, shape.bn)};
    const pair above = bm_multiply_window(&wrapping, &product, choice.how, u);
    limb carried = subtract_from(&mending, t, c, shape.cn, t, tn) - 1; /* z is this less `above` */
    for (size_t at = k; at < shape.cn; at += k)
        carried += bm_add(&mending, t, t, tn, 0, c + at, min_size(tn, shape.cn - at), 0, 0);

    low_difference(&mending, choice.low, u, e, c, shape.cn, a, b, NULL, u + e);
    (void)bm_add(&mending, u, u, e, 0, t, e, ALL_ONES, 1);
    carried += add_signed(&mending, r, t, min_size(n, k), u, e, 0) - (u[e - 1] >> 63);
    if (n > k) { /* the top is carried - above - u */
        const limb above_limbs[2] = {pair_low(above), pair_high(above)};
        (void)bm_add(&mending, u, u, e, ALL_ONES, above_limbs, 2, ALL_ONES, 1);
        (void)add_signed(&mending, r + k, u, n - k, &carried, 1, 1);
    }
}
