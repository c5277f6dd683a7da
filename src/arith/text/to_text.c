/* Numbers to text, by a scaled remainder tree.
 *
 * A node of D digits with the value N is held as a fraction, (N + f) / base^D, where f keeps well
 * clear of 0 and 1. One division makes the root's fraction. The top half of a node's fraction is
 * its high child's, and a middle product gives its low child's.
 */
#include "arith/division.h"
#include "arith/passes.h"
#include "arith/text/digits.h"
#include "arith/text/tree.h"
#include "bigmul/arith.h"
#include "run/arguments.h"

enum {
    GUARD_BITS = 32, /* of a fraction, beyond its digits: its last place moves f by 2^-32 at most */
    DIVISION_PARTS = 8 /* of the progress, where the powers and each level of the tree have one */
};

/* f stays this far from 0 and 1, in units of 1 / B. */
#define LEAST_F (ALL_ONES / 32)

/* Takes the digits of a padded text in order, and drops its leading zeros. The first other digit
 * shows the length, so nothing is written if the text does not fit. */
struct output {
    char *text;
    size_t size;
    size_t left;   /* digits to come */
    size_t length; /* 0 until it is known */
};

static bool overflows(const struct output *out)
{
    return out->length >= out->size;
}

/* The next `count` digits, up to a word, are the first of fraction / B. */
static inline void put_word(struct output *out, unsigned count, limb fraction, unsigned base)
{
    for (; out->length == 0 && count != 0; count--, out->left--, fraction *= base) {
        if (limb_mul_high(fraction, base) != 0) {
            out->length = out->left;
            break;
        }
    }
    if (count == 0 || overflows(out))
        return;
    char *text = out->text + (out->length - out->left);
    if (base == 10 && count == DECIMAL_WORD)
        write_fraction(text, DECIMAL_WORD, fraction, 10);
    else
        write_fraction(text, count, fraction, base);
    out->left -= count;
}

/* a's top limb is not 0, and it has `digits` digits or one less. */
struct request {
    struct output *out;
    const limb *a;
    size_t an, digits;
    unsigned base;
};

/* For a base that is a power of two. */
static void write_bits(const struct bm_call *call, const void *problem, limb *scratch)
{
    (void)scratch;
    const struct request *p = problem;
    const unsigned bits = floor_log2(p->base), word = word_digits(p->base);
    const size_t words = divide_up(p->digits, word);
    char *text = p->out->text + p->digits;
    FOR_EACH_RUN (call, words) {
        for (size_t i = at; i < at + run; i++) {
            limb x = limbs_field(p->a, p->an, (uint64_t)i * word * bits, 64);
            for (size_t left = min_size(word, p->digits - i * word); left != 0; left--, x >>= bits)
                *--text = digit_character(x & (p->base - 1));
        }
        report_share(call, at + run, words, run);
    }
    p->out->length = p->digits;
}

static size_t fraction_limbs(unsigned base, size_t digits)
{
    return (size_t)limbs_for_bits(bits_for_digits(base, digits) + GUARD_BITS);
}

static size_t node_limbs(const struct bm_tree *tree, unsigned height)
{
    return fraction_limbs(tree->base, node_digits(tree, height));
}

/* The top of the fractional part of a node's fraction times its children's power. The power's zeros
 * move the point, and the limbs above the point do not count. */
static struct bm_range split_range(const struct bm_tree *tree, unsigned height)
{
    const struct bm_power_size power = power_size(tree, height - 1);
    const size_t point = node_limbs(tree, height) - power.zeros;
    return (struct bm_range){point, power.limbs, point - node_limbs(tree, height - 1), point};
}

/* Moves the f of a node's fraction y up or down, by between 1/16 and 1/4. */
static void push(const struct bm_call *call, const struct bm_tree *tree, unsigned height, limb *y,
                 bool up)
{
    const size_t n = node_limbs(tree, height);
    const uint64_t bit =
        UINT64_C(64) * n - bits_for_digits(tree->base, node_digits(tree, height)) - 2;
    const size_t at = (size_t)(bit / 64);
    (up ? bm_pass_increase : bm_pass_decrease)(call, y + at, n - at, (limb)1 << bit % 64);
}

struct writer {
    struct bm_tree tree;
    struct output *out;
    limb word_base;
    const limb *powers[MAX_HEIGHT + 1], *spectra[MAX_HEIGHT]; /* by the height of the children */
};

static size_t leaf_scratch(const struct bm_tree *tree)
{
    return 2 * (node_limbs(tree, 0) + 1);
}

/* Each product by a word's power brings one word above the point, and the fraction shortens. */
static void write_leaf(const struct bm_call *call, const struct writer *w, const limb *y,
                       limb *scratch)
{
    const unsigned base = w->tree.base, word = word_digits(base);
    size_t n = node_limbs(&w->tree, 0), left = w->tree.leaf_digits;
    limb *const turns[2] = {scratch, scratch + n + 1};
    for (size_t turn = 0; left != 0; turn ^= 1) {
        const unsigned count = (unsigned)min_size(left, word);
        const limb power = count == word ? w->word_base : limb_power(base, count);
        limb *product = turns[turn];
        call->job.kernel->mul(product, y, n, &power, 1);
        /* y's top limb has the same first word as y, or else the next limb up has. */
        const limb fraction = y[n - 1] + (limb_mul_high(y[n - 1], power) != product[n]);
        put_word(w->out, count, fraction, base);
        left -= count;
        const size_t shorter = fraction_limbs(base, left);
        y = product + n - shorter;
        n = shorter;
    }
    CHECK_RESULT(call, n == 1 && *y >= LEAST_F && *y <= ALL_ONES - LEAST_F);
    report_share(call, 1, 1, node_limbs(&w->tree, 0));
}

/* Overwrites y. */
static void write_node(const struct bm_call *call, const struct writer *w, unsigned height, limb *y,
                       limb *scratch)
{
    if (is_cancelled(call) || overflows(w->out))
        return;
    if (height == 0) {
        write_leaf(call, w, y, scratch);
        return;
    }
    const struct bm_range range = split_range(&w->tree, height);
    const size_t n = range.to - range.from;
    limb *high = y + node_limbs(&w->tree, height) - n, *low = take(&scratch, n);
    struct bm_call part = node_part(call, height, 0, PRODUCT_PARTS);
    call->tuning->range_product(&part.job, range, low, y, w->powers[height - 1],
                                w->spectra[height - 1], scratch);

    /* The low child's fraction is the high child's f, and shows which way is safe. */
    push(call, &w->tree, height - 1, high, low[n - 1] >> 63 == 0);
    part = node_part(call, height, PRODUCT_PARTS, height);
    write_node(&part, w, height - 1, high, scratch);
    part = node_part(call, height, PRODUCT_PARTS + height, height);
    write_node(&part, w, height - 1, low, scratch);
}

/* The division for the root's fraction, if the power has dn limbs. */
static struct bm_division scaling(const struct request *p, const struct bm_tree *tree, size_t dn)
{
    const size_t zeros = node_limbs(tree, tree->height) - power_size(tree, tree->height).zeros;
    return (struct bm_division){.a = p->a, .an = p->an, .zeros = zeros, .dn = dn};
}

/* Room for that quotient, whose limbs beyond the fraction are 0. */
static size_t root_limbs(const struct bm_tree *tree)
{
    return node_limbs(tree, tree->height) + 2;
}

static size_t tree_scratch(const struct bm_call *call, const void *problem)
{
    const struct request *p = problem;
    const struct bm_tree tree = bm_plan_tree(p->base, p->digits, call->tuning->written_leaf);
    size_t spectra = 0, nodes = leaf_scratch(&tree);
    for (unsigned height = 1; height <= tree.height; height++) {
        const struct bm_range range = split_range(&tree, height);
        spectra += range_spectrum_limbs(call, range, node_count(&tree, height));
        nodes = range.to - range.from + max_size(nodes, bm_range_scratch(&call->job, range));
    }
    size_t most = spectra + nodes;
    const size_t dn = power_size(&tree, tree.height).limbs;
    const bool may_be_shorter = bits_for_digits(p->base, node_digits(&tree, tree.height)) % 64 == 1;
    for (size_t less = 0; less <= may_be_shorter; less++) {
        const struct bm_division division = scaling(p, &tree, dn - less);
        most = max_size(most, bm_divide_scratch(call, &division));
    }
    return root_limbs(&tree) + bm_powers_scratch(call, &tree, tree.height + 1, most);
}

static void write_tree(const struct bm_call *call, const void *problem, limb *scratch)
{
    const struct request *p = problem;
    struct writer w;
    w.tree = bm_plan_tree(p->base, p->digits, call->tuning->written_leaf);
    w.out = p->out;
    w.out->left = node_digits(&w.tree, w.tree.height);
    w.word_base = limb_power(p->base, word_digits(p->base));
    const unsigned top = w.tree.height;
    const size_t parts = 1 + DIVISION_PARTS + top + 1;

    limb *y = take(&scratch, root_limbs(&w.tree));
    struct bm_call part = call_part(call, 0, 1, parts);
    bm_take_powers(&part, &w.tree, top + 1, w.powers, &scratch);
    if (is_cancelled(call))
        return;

    const size_t dn = significant_limbs(w.powers[top], power_size(&w.tree, top).limbs);
    struct bm_division division = scaling(p, &w.tree, dn);
    division.q = y;
    division.d = w.powers[top];
    part = call_part(call, 1, DIVISION_PARTS, parts);
    bm_divide(&part, &division, scratch);
    CHECK(quotient_limbs(&division) <= root_limbs(&w.tree));
    for (size_t i = quotient_limbs(&division); i < root_limbs(&w.tree); i++)
        y[i] = 0;
    push(call, &w.tree, top, y, true);

    for (unsigned height = 1; height <= top; height++)
        w.spectra[height - 1] =
            bm_take_spectrum(call, split_range(&w.tree, height), node_count(&w.tree, height),
                             w.powers[height - 1], &scratch);
    part = call_part(call, 1 + DIVISION_PARTS, top + 1, parts);
    write_node(&part, &w, top, y, scratch);
}

/* For a number of at most one limb. A division by the constant 10 is a product. */
static void write_limb(struct output *out, limb x, unsigned base)
{
    char digits[64], *const end = digits + sizeof digits, *first = end;
    do {
        const limb rest = base == 10 ? x / 10 : x / base;
        *--first = digit_character(x - rest * base);
        x = rest;
    } while (x != 0);
    out->length = (size_t)(end - first);
    if (!overflows(out))
        memcpy(out->text, first, out->length);
}

bigmul_status bm_to_text(bigmul_ctx *ctx, const struct bm_tuning *tuning, char *text, size_t size,
                         size_t *length, const limb *a, size_t an, unsigned base)
{
    if (too_large(an, 0))
        return BIGMUL_ERR_TOO_LARGE;
    if (text == NULL || length == NULL || is_missing(a, an) || !is_base(base))
        return BIGMUL_ERR_ARGUMENT;
    const size_t n = significant_limbs(a, an), a_bytes = an * sizeof *a;
    const uint64_t bits = n != 0 ? UINT64_C(64) * n - leading_zeros(a[n - 1]) : 0;
    const size_t digits = digits_for_bits(base, bits);
    if (size < digits + is_power_of_two(base))
        return BIGMUL_ERR_ARGUMENT;
    size = min_size(size, bigmul_text_size(an, base));
    if (bytes_overlap(text, size, a, a_bytes) ||
        bytes_overlap(length, sizeof *length, a, a_bytes) ||
        bytes_overlap(length, sizeof *length, text, size))
        return BIGMUL_ERR_OVERLAP;

    struct output out = {text, size};
    bigmul_status status = BIGMUL_OK;
    if (n <= 1)
        write_limb(&out, n != 0 ? a[0] : 0, base);
    else
        status =
            bm_call_run(ctx, tuning,
                        is_power_of_two(base) ? (struct bm_operation){NULL, write_bits}
                                              : (struct bm_operation){tree_scratch, write_tree},
                        &(struct request){&out, a, n, digits, base});
    if (status != BIGMUL_OK)
        return status;
    if (overflows(&out))
        return BIGMUL_ERR_ARGUMENT;
    CHECK(out.length == digits || out.length + 1 == digits);
    text[out.length] = '\0';
    *length = out.length;
    return BIGMUL_OK;
}

bigmul_status bigmul_to_text(bigmul_ctx *ctx, char *text, size_t size, size_t *length,
                             const bigmul_limb *a, size_t an, unsigned base)
{
    return bm_to_text(ctx, &bm_default_tuning, text, size, length, a, an, base);
}
