/* The installed kit: runs one of the user's functions on the generator's operands, and compares it
 * with bigmul. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bigmul/fuzz.h"
#include "trial.h"

enum { GUARD_LIMBS = 16 /* on each side of a result */, DECLINED = -1 };

BIGMUL_API int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
BIGMUL_API size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

/* Weak, so that a program without an engine can replay inputs. */
__attribute__((weak)) size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t most);

#pragma weak bigmul_fuzz_max_limbs
#pragma weak bigmul_fuzz_product
#pragma weak bigmul_fuzz_divrem
#pragma weak bigmul_fuzz_sqrt
#pragma weak bigmul_fuzz_gcd
#pragma weak bigmul_fuzz_powm
#pragma weak bigmul_fuzz_invert

static const char *const names[FUNCTIONS] = {"product", "divrem", "sqrt", "gcd", "powm", "invert"};
static enum function defined[FUNCTIONS];
static size_t defined_count, most_limbs = SIZE_MAX;
static uint64_t offered[FUNCTIONS], taken[FUNCTIONS];

static void report_counts(void)
{
    for (const enum function *f = defined; f < defined + defined_count; f++)
        SAY("bigmul_fuzz_%s took %" PRIu64 " of %" PRIu64 " inputs\n", names[*f], taken[*f],
            offered[*f]);
}

static void start(void)
{
    const bool is_defined[FUNCTIONS] = {bigmul_fuzz_product != NULL, bigmul_fuzz_divrem != NULL,
                                        bigmul_fuzz_sqrt != NULL,    bigmul_fuzz_gcd != NULL,
                                        bigmul_fuzz_powm != NULL,    bigmul_fuzz_invert != NULL};
    for (enum function f = PRODUCT; f < FUNCTIONS; f++) {
        if (is_defined[f])
            defined[defined_count++] = f;
    }
    if (bigmul_fuzz_max_limbs != NULL)
        most_limbs = bigmul_fuzz_max_limbs();
    if (defined_count == 0 || most_limbs == 0) {
        SAY("%s\n", most_limbs == 0 ? "bigmul_fuzz_max_limbs has to give at least 1"
                                    : "no function of <bigmul/fuzz.h> that computes is linked in; "
                                      "define one in an object file, not in an archive");
        exit(2);
    }
    (void)atexit(report_counts);
}

static int call(const struct trial *t, uint64_t *const r[], uint64_t *const x[])
{
    const size_t an = t->operands[0].n, bn = t->operands[1].n;
    switch (t->function) {
    case PRODUCT:
        bigmul_fuzz_product(r[0], x[0], an, t->is_square ? x[0] : x[1], bn);
        return 0;
    case DIVREM:
        return bigmul_fuzz_divrem(r[0], r[1], x[0], an, x[1], bn);
    case SQRT:
        return bigmul_fuzz_sqrt(r[0], x[0], an);
    case GCD:
        return bigmul_fuzz_gcd(r[0], x[0], an, x[1], bn);
    case POWM:
        return bigmul_fuzz_powm(r[0], x[0], x[1], bn, x[2], an);
    default:
        return bigmul_fuzz_invert(r[0], x[0], x[1], an);
    }
}

static uint64_t *copy_of(const uint64_t *x, size_t n)
{
    return n != 0 ? memcpy(new_limbs(n), x, n * sizeof *x) : NULL;
}

/* Reports the first of array[first .. end) that is not as it was. */
static bool is_unchanged(const char *name, const uint64_t *array, const uint64_t *before,
                         ptrdiff_t first, ptrdiff_t end)
{
    for (ptrdiff_t i = first; i < end; i++) {
        if (array[i] != before[i]) {
            SAY("your function wrote to %s[%" PRId64 "]\n", name, (int64_t)i);
            return false;
        }
    }
    return true;
}

static bool has_right_results(const struct trial *t, int answer, uint64_t *const r[MOST_RESULTS])
{
    if (answer != t->answer) {
        SAY("your function returned %d, where bigmul's answer is %d\n", answer, t->answer);
        return false;
    }
    for (size_t i = 0; i < MOST_RESULTS && (t->function != INVERT || answer == 1); i++) {
        const struct array *own = &t->results[i];
        if (own->n != 0 && memcmp(r[i], own->limbs, own->n * sizeof *own->limbs) != 0) {
            bm_fuzz_report_results(t, r);
            return false;
        }
    }
    return true;
}

/* Results lie between guards, and begin as random limbs: no constant that is written or left out
 * can pass for the right one. Reports all that is wrong. */
static bool passes(const struct trial *t, uint64_t seed)
{
    uint64_t *x[MOST_OPERANDS], *r[MOST_RESULTS], *before[MOST_RESULTS];
    for (size_t i = 0; i < MOST_OPERANDS; i++)
        x[i] = copy_of(t->operands[i].limbs, t->operands[i].n);
    for (size_t i = 0; i < MOST_RESULTS; i++) {
        const size_t guarded = GUARD_LIMBS + t->results[i].n + GUARD_LIMBS;
        before[i] = new_number(guarded, RANDOM, &seed);
        r[i] = copy_of(before[i], guarded) + GUARD_LIMBS;
    }
    const int answer = call(t, r, x);
    offered[t->function]++;
    taken[t->function] += answer != DECLINED;

    bool good = answer == DECLINED || has_right_results(t, answer, r);
    for (size_t i = 0; i < MOST_RESULTS; i++) {
        const char *name = t->results[i].name;
        const ptrdiff_t n = (ptrdiff_t)t->results[i].n;
        good &= n == 0 || is_unchanged(name, r[i], before[i] + GUARD_LIMBS, -GUARD_LIMBS, 0);
        good &= n == 0 || is_unchanged(name, r[i], before[i] + GUARD_LIMBS, n, n + GUARD_LIMBS);
        free(r[i] - GUARD_LIMBS);
        free(before[i]);
    }
    for (size_t i = 0; i < MOST_OPERANDS; i++) {
        const struct array *own = &t->operands[i];
        good &= is_unchanged(own->name, x[i], own->limbs, 0, (ptrdiff_t)own->n);
        free(x[i]);
    }
    return good;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (defined_count == 0)
        start();
    struct input input = {data, size};
    const enum function function =
        defined[defined_count > 1 ? take_below(&input, defined_count) : 0];
    const struct trial t = bm_fuzz_take_trial(&input, function, most_limbs);
    if (!passes(&t, take_bytes(&input, 8))) {
        SAY("the function is bigmul_fuzz_%s\n", names[function]);
        bm_fuzz_conclude(&t);
    }
    for (size_t i = 0; i < MOST_OPERANDS; i++)
        free(t.operands[i].limbs);
    for (size_t i = 0; i < MOST_RESULTS; i++)
        free(t.results[i].limbs);
    return 0;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed)
{
    return LLVMFuzzerMutate != NULL ? draw_or_mutate(data, size, most, seed, LLVMFuzzerMutate)
                                    : draw_input(data, most, seed);
}
