#include "sec/batch.h"

/* The scratch holds, in this order: that of montgomery.h, n limbs for an inverse, these arrays, and
 * the caller's arrays. */
enum { MODULI, R_SQUARED, SPARE, OWN_ARRAYS };

static bool suits(const struct bm_digit_forms *own, size_t n, size_t count)
{
    return count >= own->min_count && n >= own->min_limbs && n <= own->max_limbs;
}

struct bm_batch_layout bm_layout_for(const struct bm_kernel *kernel, size_t n, size_t count)
{
    const struct bm_digit_forms *best = NULL;
    for (const struct bm_digit_forms *own = kernel->limbs.digit_forms; own != NULL;
         own = own->next) {
        if (suits(own, n, count))
            best = own;
    }
    if (best == NULL)
        return (struct bm_batch_layout){NULL, n, 1, n, UINT64_C(64) * n, MAX_SELECT_BITS};
    const size_t length = best->length(n), words = round_up(best->ways * length, MAX_WAYS);
    return (struct bm_batch_layout){
        best, n, best->ways, words, (uint64_t)best->digit_bits * length, best->max_window};
}

uint64_t bm_batch_scratch(const struct bm_batch_layout *layout, size_t arrays)
{
    const struct bm_job job = secret_job();
    return ((uint64_t)OWN_ARRAYS + arrays) * layout->words + ALIGNMENT_WORDS + layout->n +
           bm_montgomery_scratch(&job, layout->n);
}

static void clear(const struct bm_batch *batch, limb *r)
{
    memset(r, 0, batch->layout.words * sizeof *r);
}

/* Sets number k of an array that has been cleared. */
static void import_one(const struct bm_batch *batch, limb *r, size_t k, const limb *number)
{
    const struct bm_batch_layout *layout = &batch->layout;
    if (layout->own != NULL)
        layout->own->import(r + k, layout->ways, number, layout->n);
    else
        memcpy(r, number, layout->n * sizeof *r);
}

void bm_batch_import(const struct bm_batch *batch, limb *r, const limb *numbers)
{
    clear(batch, r);
    for (size_t k = 0; k < batch->count; k++) {
        if (numbers != NULL)
            import_one(batch, r, k, numbers + k * batch->layout.n);
        else
            r[k] = 1; /* the lowest digit of number k */
    }
}

void bm_batch_open(struct bm_batch *batch, const struct bm_batch_layout *layout, const limb *moduli,
                   size_t count, limb *scratch)
{
    const struct bm_job job = secret_job();
    const size_t n = layout->n, words = layout->words;
    limb *inverse = scratch + bm_montgomery_scratch(&job, n), *arrays = align_to_line(inverse + n);
    *batch = (struct bm_batch){
        .layout = *layout,
        .count = count,
        .moduli = moduli,
        .mont = {job, n, moduli, NULL, scratch},
        .own_moduli = {layout->own != NULL ? layout->own->length(n) : 0, arrays + MODULI * words,
                       arrays + SPARE * words},
        .r_squared = arrays + R_SQUARED * words,
        .inverse = inverse,
        .arrays = arrays + OWN_ARRAYS * words,
    };
    bm_batch_import(batch, arrays + MODULI * words, moduli);
    clear(batch, batch->r_squared);
}

/* Gives modulus k its R^2, and the inverse that batch->mont has now. */
static void complete(struct bm_batch *batch, size_t k, const limb *r_squared)
{
    for (size_t i = k; i < MAX_WAYS; i += batch->layout.ways)
        batch->own_moduli.inverses[i] = batch->mont.inverse[0];
    import_one(batch, batch->r_squared, k, r_squared);
}

void bm_batch_prepare(struct bm_batch *batch)
{
    limb *r_squared = batch_array(batch, 0);
    for (size_t k = 0; k < batch->count; k++) {
        batch->mont.m = batch->moduli + k * batch->layout.n;
        bm_montgomery_invert(&batch->mont, batch->inverse);
        bm_montgomery_power_of_two(&batch->mont, r_squared, 2 * batch->layout.r_bits,
                                   batch->own_moduli.spare);
        complete(batch, k, r_squared);
    }
}

void bm_batch_adopt(struct bm_batch *batch, const limb *inverse, const limb *r_squared)
{
    batch->mont.inverse = inverse;
    complete(batch, 0, r_squared);
}

void bm_batch_export(const struct bm_batch *batch, limb *numbers, const limb *a)
{
    const struct bm_batch_layout *layout = &batch->layout;
    struct bm_montgomery mont = batch->mont;
    if (layout->own == NULL) {
        memcpy(numbers, a, layout->n * sizeof *a);
        return;
    }
    for (size_t k = 0; k < batch->count; k++) {
        limb *r = numbers + k * layout->n;
        mont.m = batch->moduli + k * layout->n;
        bm_montgomery_trim(&mont, r, layout->own->export(r, layout->n, a + k, layout->ways));
    }
}

void bm_batch_select(const struct bm_batch *batch, limb *r, const limb *table, size_t entries,
                     const limb indices[MAX_WAYS])
{
    const struct bm_batch_layout *layout = &batch->layout;
    if (layout->own == NULL) {
        batch->mont.job.kernel->limbs.select(r, table, layout->words, entries, indices[0]);
        return;
    }
    limb repeated[MAX_WAYS]; /* word i of an array belongs to number i mod ways */
    for (size_t i = 0; i < MAX_WAYS; i++)
        repeated[i] = indices[i & (layout->ways - 1)];
    layout->own->select(r, table, layout->words, entries, repeated);
}
