/* Finds the thresholds of division, roots and text for the running kernel, which BIGMUL_KERNEL
 * selects. Each in turn takes the value that is fastest over the sizes where it matters. */
#include <math.h>

#include "../support/measure.h"
#include "../support/operands.h"
#include "bigmul/arith.h"
#include "kernel/dispatch.h"

#define MEMBER(name) #name, offsetof(struct bm_kernel, thresholds.arith.name)

static const struct search {
    const char *name;
    size_t offset;
    enum operation operation;
    size_t from, to;       /* n */
    size_t quotient_ratio; /* its length over n */
    size_t values[MAX_CONTENDERS];
} searches[] = {
    {MEMBER(kernel_products), DIVREM, 2, 12, 1, {10, 16, 24, 36, 50, 70, 100, 140}},
    {MEMBER(schoolbook_reciprocal), DIVREM, 24, 600, 1, {4, 6, 10, 14, 20, 32, 56, 100}},
    {MEMBER(longest_block), DIVREM, 9, 60, 50, {8, 12, 16, 24, 32, 48, 64, 96}},
    {MEMBER(schoolbook_divisor), DIVREM, 1, 20, 200, {1, 2, 3, 4, 6, 8, 12, 16}},
    {MEMBER(schoolbook_products), DIVREM, 6, 40, 1, {30, 60, 100, 150, 220, 300, 500, 900}},
    {MEMBER(block_weight), DIVREM, 30, 100000, 1, {2, 4, 7, 14, 22, 32, 44, 60}},
    {MEMBER(schoolbook_root), SQRTREM, 6, 150, 1, {4, 6, 8, 11, 14, 18, 24, 32}},
    {MEMBER(root_block), SQRTREM, 16, 200, 1, {3, 4, 6, 8, 12, 16, 24, 40}},
    {MEMBER(root_blocks), SQRTREM, 200, 100000, 1, {1, 2, 3, 4, 5, 6, 7, 8}},
    {MEMBER(written_leaf), TO_TEXT, 20, 2000, 1, {8, 12, 16, 24, 32, 48, 64, 96}},
    {MEMBER(read_leaf), FROM_TEXT, 20, 2000, 1, {8, 12, 16, 24, 32, 48, 64, 96}},
};

struct candidate {
    struct bm_kernel kernel;
    const struct operands *x;
};

static void run_candidate(void *argument, size_t repeats)
{
    const struct candidate *c = argument;
    bm_chosen_kernel = &c->kernel;
    const struct operands *x = c->x;
    for (size_t i = 0, length = 0; i < repeats; i++) {
        const bigmul_status status =
            x->operation == DIVREM    ? bigmul_divrem(NULL, x->q, x->r, x->a, x->an, x->d, x->n)
            : x->operation == SQRTREM ? bigmul_sqrtrem(NULL, x->q, x->r, x->a, x->an)
            : x->operation == TO_TEXT
                ? bigmul_to_text(NULL, x->text, x->length + 1, &length, x->a, x->an, 10)
                : bigmul_from_text(NULL, x->q, x->an + 1, x->text, x->length, 10);
        REQUIRE(status == BIGMUL_OK);
    }
}

static size_t *member_of(struct bm_kernel *kernel, const struct search *search)
{
    return (size_t *)((char *)kernel + search->offset);
}

/* Prints the best value, and each value's mean time over the best's. */
static void tune(struct bm_kernel *kernel, const struct search *search)
{
    double logarithms[MAX_CONTENDERS] = {0}, sizes = 0;
    for (size_t n = search->from; n <= search->to; n += n / (n < 300 ? 6 : 2) + 1) {
        struct operands x = new_operands(search->operation, search->quotient_ratio * n, n);
        struct candidate candidates[MAX_CONTENDERS];
        struct contender contenders[MAX_CONTENDERS];
        for (size_t i = 0; i < MAX_CONTENDERS; i++) {
            candidates[i] = (struct candidate){*kernel, &x};
            *member_of(&candidates[i].kernel, search) = search->values[i];
            contenders[i] = (struct contender){run_candidate, &candidates[i]};
        }
        race(contenders, MAX_CONTENDERS, 0.004);
        for (size_t i = 0; i < MAX_CONTENDERS; i++)
            logarithms[i] += log(contenders[i].seconds);
        bm_chosen_kernel = NULL;
        free_operands(&x);
        sizes++;
    }
    size_t best = 0;
    for (size_t i = 1; i < MAX_CONTENDERS; i++)
        best = logarithms[i] < logarithms[best] ? i : best;
    *member_of(kernel, search) = search->values[best];
    printf("    .%s = %zu, /*", search->name, search->values[best]);
    for (size_t i = 0; i < MAX_CONTENDERS; i++)
        printf(" %zu: %.2f", search->values[i], exp((logarithms[i] - logarithms[best]) / sizes));
    printf(" */\n");
}

int main(void)
{
    struct bm_kernel kernel = *current_kernel();
    printf("%s:\n", bigmul_kernel());
    for (size_t i = 0; i < sizeof searches / sizeof *searches; i++)
        tune(&kernel, &searches[i]);
    return 0;
}
