/* The installed kit: runs the user's bigmul_fuzz_product on the generator's operands, and compares
 * it with bigmul. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "../generator.h"
#include "bigmul/arith.h"
#include "bigmul/fuzz.h"
#include "report.h"

enum {
    MOST_LIMBS = 1 << 14, /* beyond where libraries turn to transforms */
    MOST_THRESHOLD = 512,
    GUARD_LIMBS = 16, /* on each side of the product */
};

BIGMUL_API int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
BIGMUL_API size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

/* Weak, so that a program without an engine can replay inputs. */
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

/* A failure here, such as a lack of memory, says nothing about the user's function. */
static void require_success(bigmul_status status)
{
    if (status == BIGMUL_OK)
        return;
    (void)fprintf(stderr, "bigmul-fuzz: bigmul itself failed: %s\n", bigmul_strerror(status));
    abort();
}

/* The user's thresholds are unknown, so any length may be one. */
size_t take_threshold(struct input *input)
{
    return take_below(input, MOST_THRESHOLD);
}

void find_quotient(uint64_t *q, const uint64_t *a, size_t an, const uint64_t *d, size_t dn)
{
    require_success(bigmul_divrem(NULL, q, NULL, a, an, d, dn));
}

/* Of exactly n limbs, so that a sanitizer sees a read past its end. */
static uint64_t *copy_of(const uint64_t *x, size_t n)
{
    return memcpy(new_limbs(n), x, n * sizeof *x);
}

/* Reports the first of array[first .. end) that is not as it was. */
static bool is_unchanged(const char *name, const uint64_t *array, const uint64_t *before,
                         ptrdiff_t first, ptrdiff_t end)
{
    for (ptrdiff_t i = first; i < end; i++) {
        if (array[i] != before[i]) {
            bm_fuzz_report_write(name, i);
            return false;
        }
    }
    return true;
}

/* Both products lie between guards, and begin as the same random limbs: no constant that is written
 * or left out can pass for the right one. Reports all that is wrong. */
static bool passes(const struct factors *f, uint64_t seed)
{
    const size_t n = f->an + f->bn, guarded = GUARD_LIMBS + n + GUARD_LIMBS;
    uint64_t *our_block = new_number(guarded, RANDOM, &seed), *ours = our_block + GUARD_LIMBS;
    uint64_t *their_block = copy_of(our_block, guarded), *theirs = their_block + GUARD_LIMBS;
    uint64_t *a = copy_of(f->a, f->an), *b = copy_of(f->b, f->bn);
    require_success(bigmul(ours, f->a, f->an, f->b, f->bn));
    bigmul_fuzz_product(theirs, a, f->an, is_square(f) ? a : b, f->bn);

    bool good = memcmp(theirs, ours, n * sizeof *ours) == 0;
    if (!good)
        bm_fuzz_report_product(f, theirs, ours);
    good &= is_unchanged("r", theirs, ours, -GUARD_LIMBS, 0);
    good &= is_unchanged("r", theirs, ours, (ptrdiff_t)n, (ptrdiff_t)n + GUARD_LIMBS);
    good &= is_unchanged("a", a, f->a, 0, (ptrdiff_t)f->an);
    good &= is_unchanged("b", b, f->b, 0, (ptrdiff_t)f->bn);
    free(our_block);
    free(their_block);
    free(a);
    free(b);
    return good;
}

/* Gives an >= bn >= 1. An empty factor becomes one limb of 0, because libFuzzer gives up if its
 * first input, the empty one, reaches none of the user's code. */
static struct factors in_order(struct factors f)
{
    static const uint64_t zero[1] = {0};
    if (f.an == 0)
        f = (struct factors){zero, f.b, 1, f.bn};
    if (f.bn == 0)
        f = (struct factors){f.a, zero, f.an, 1};
    return f.an >= f.bn ? f : (struct factors){f.b, f.a, f.bn, f.an};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const struct factors taken = take_product(&input, MOST_LIMBS), f = in_order(taken);
    if (!passes(&f, take_bytes(&input, 8)))
        bm_fuzz_conclude(&f);
    free_factors(&taken);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    return LLVMFuzzerMutate != NULL ? draw_or_mutate(data, size, most, seed, LLVMFuzzerMutate)
                                    : draw_input(data, most, seed);
}
