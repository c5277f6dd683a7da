/* Modular powers by fixed windows. Every window costs the same squares, one product, and one look
 * at each entry of the table. */
#include "base/compiler.h"
#include "sec/montgomery.h"

/* How the forms are held: as limbs, or as the digits of the kernel's own Montgomery product. */
struct layout {
    const struct bm_digit_forms *own; /* null for limbs */
    size_t words;                     /* of a form */
    unsigned window;                  /* bits */
};

/* Arrays of a form's size in the scratch. The table comes after them. */
enum { INVERSE_LIMBS, PLAIN_LIMBS, MODULUS, POWER, FACTOR, TABLE };

static struct layout layout_for(const struct bm_kernel *kernel, size_t n, size_t exponent_bits)
{
    const struct bm_digit_forms *own = kernel->digit_forms;
    struct layout layout = {NULL, n, 1};
    if (own != NULL && n >= own->min_limbs && n <= own->max_limbs)
        layout = (struct layout){own, own->words(n), 1};
    /* One more bit costs 2^w entries and saves bits / (w (w + 1)) products. Beyond 5, reading the
     * table costs more than that. */
    while (layout.window < MAX_SELECT_BITS &&
           exponent_bits > ((size_t)layout.window * (layout.window + 1)) << layout.window)
        layout.window++;
    return layout;
}

static uint64_t arrays_limbs(const struct layout *layout)
{
    return ALIGNMENT_WORDS + (TABLE + (UINT64_C(1) << layout->window)) * layout->words;
}

static bool power_too_large(size_t n, size_t exponent_bits)
{
    return too_large(n, n) || too_large(exponent_bits / 64, 0);
}

size_t bigmul_sec_powm_scratch(size_t n, size_t exponent_bits)
{
    if (power_too_large(n, exponent_bits))
        return SIZE_MAX;
    const struct bm_job job = secret_job();
    const struct layout layout = layout_for(job.kernel, n, exponent_bits);
    return scratch_answer(arrays_limbs(&layout) + bm_montgomery_scratch(&job, n));
}

struct forms {
    struct layout layout;
    struct bm_montgomery mont;
    limb *arrays;
};

static limb *array(const struct forms *f, size_t index)
{
    return f->arrays + index * f->layout.words;
}

static void multiply(const struct forms *f, limb *r, const limb *a, const limb *b)
{
    if (f->layout.own != NULL)
        f->layout.own->mul(r, a, b, array(f, MODULUS), f->mont.n, f->mont.inverse[0]);
    else
        bm_montgomery_mul(&f->mont, r, a, b);
}

static void import(const struct forms *f, limb *r, const limb *limbs)
{
    if (f->layout.own != NULL)
        f->layout.own->import(r, limbs, f->mont.n);
    else
        memcpy(r, limbs, f->mont.n * sizeof *r);
}

static void set_to_one(const struct forms *f, limb *r)
{
    memset(r, 0, f->layout.words * sizeof *r);
    r[0] = 1;
}

/* Entry i is the form of base^i. */
static void fill_table(const struct forms *f, const limb *base)
{
    const size_t n = f->mont.n;
    const uint64_t r_bits = f->layout.own != NULL ? f->layout.own->r_bits(n) : UINT64_C(64) * n;
    limb *r_squared = array(f, POWER), *plain = array(f, FACTOR);
    bm_montgomery_power_of_two(&f->mont, array(f, PLAIN_LIMBS), 2 * r_bits, plain);
    import(f, r_squared, array(f, PLAIN_LIMBS));
    set_to_one(f, plain);
    multiply(f, array(f, TABLE), plain, r_squared);
    import(f, plain, base);
    multiply(f, array(f, TABLE + 1), plain, r_squared);
    for (size_t i = 2; i < (size_t)1 << f->layout.window; i++)
        multiply(f, array(f, TABLE + i), array(f, TABLE + i / 2), array(f, TABLE + (i + 1) / 2));
}

/* r <- the entry for the exponent's window at bit `at`. */
static void look_up(const struct forms *f, limb *r, const limb *exponent, size_t bits, size_t at)
{
    const unsigned width = (unsigned)min_size(f->layout.window, bits - at);
    const limb index = width != 0 ? limbs_field(exponent, (at + width - 1) / 64 + 1, at, width) : 0;
    f->mont.job.kernel->select(r, array(f, TABLE), f->layout.words, (size_t)1 << width, index);
}

static NO_INLINE void power(limb *r, const limb *base, const limb *exponent, size_t bits,
                            const limb *modulus, size_t n, limb *scratch)
{
    const struct bm_job job = secret_job();
    const struct layout layout = layout_for(job.kernel, n, bits);
    struct forms f = {layout,
                      {job, n, modulus, NULL, scratch + (size_t)arrays_limbs(&layout)},
                      align_to_line(scratch)};
    bm_montgomery_invert(&f.mont, array(&f, INVERSE_LIMBS));
    import(&f, array(&f, MODULUS), modulus);
    fill_table(&f, base);

    limb *x = array(&f, POWER), *factor = array(&f, FACTOR);
    size_t at = excess(bits, 1) / layout.window * layout.window;
    look_up(&f, x, exponent, bits, at);
    while (at > 0) {
        at -= layout.window;
        look_up(&f, factor, exponent, bits, at);
        for (unsigned i = 0; i < layout.window; i++)
            multiply(&f, x, x, x);
        multiply(&f, x, x, factor);
    }

    set_to_one(&f, factor);
    multiply(&f, x, x, factor);
    if (layout.own != NULL)
        layout.own->export(r, x, n);
    else
        memcpy(r, x, n * sizeof *r);
    bm_montgomery_trim(&f.mont, r);
}

bigmul_status bigmul_sec_powm(bigmul_limb *r, const bigmul_limb *base, const bigmul_limb *exponent,
                              size_t exponent_bits, const bigmul_limb *modulus, size_t n,
                              bigmul_limb *scratch, size_t scratch_limbs)
{
    if (power_too_large(n, exponent_bits))
        return BIGMUL_ERR_TOO_LARGE;
    const size_t needed = bigmul_sec_powm_scratch(n, exponent_bits);
    const struct bm_array inputs[] = {
        {base, n}, {exponent, exponent_bits / 64 + (exponent_bits % 64 != 0)}, {modulus, n}};
    const bigmul_status status = check_secret_call((struct bm_array){r, n}, inputs, 3,
                                                   (struct bm_array){scratch, scratch_limbs},
                                                   needed, check_modulus(modulus, n));
    if (status != BIGMUL_OK)
        return status;
    const struct bm_guard guard = guard_begin();
    power(r, base, exponent, exponent_bits, modulus, n, scratch);
    guard_end(guard, scratch, needed);
    return BIGMUL_OK;
}
