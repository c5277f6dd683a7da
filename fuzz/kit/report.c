/* Tells the kit's user of a finding. */
#include "trial.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* For a modulus below 2^32. */
static uint64_t residue(const uint64_t *x, size_t n, uint64_t modulus)
{
    uint64_t rest = 0;
    while (n-- > 0) {
        rest = (rest << 32 | x[n] >> 32) % modulus;
        rest = (rest << 32 | (uint32_t)x[n]) % modulus;
    }
    return rest;
}

/* For a product or a division. This shares no code with either library. */
static bool has_right_residues(const struct trial *t, uint64_t *const r[MOST_RESULTS])
{
    static const uint64_t primes[] = {4294967291, 4294967279, 4294967231}; /* the last below 2^32 */
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
        const uint64_t p = primes[i];
        const uint64_t a = residue(t->operands[0].limbs, t->operands[0].n, p),
                       b = residue(t->operands[1].limbs, t->operands[1].n, p);
        const uint64_t first = residue(r[0], t->results[0].n, p),
                       second = residue(r[1], t->results[1].n, p);
        if (t->function == PRODUCT ? first != a * b % p : (first * b + second) % p != a)
            return false;
    }
    return true;
}

static const char *verdict(bool theirs_passes, bool ours_passes)
{
    if (theirs_passes == ours_passes)
        return ours_passes ? "they cannot tell which is wrong" : "both are wrong";
    return ours_passes ? "yours is wrong, and bigmul's agrees"
                       : "bigmul's is wrong, and yours agrees; please report that";
}

void bm_fuzz_report_results(const struct trial *t, uint64_t *const theirs[MOST_RESULTS])
{
    uint64_t *const ours[MOST_RESULTS] = {t->results[0].limbs, t->results[1].limbs};
    const size_t k = memcmp(theirs[0], ours[0], t->results[0].n * sizeof **ours) == 0;
    size_t i = 0;
    while (theirs[k][i] == ours[k][i])
        i++;
    SAY("the %s%s first differ at limb %" PRIu64 ": yours has 0x%016" PRIx64
        ", and bigmul's 0x%016" PRIx64 "\n",
        t->function == PRODUCT ? "products" : "results in ",
        t->function == PRODUCT ? "" : t->results[k].name, (uint64_t)i, theirs[k][i], ours[k][i]);
    if (t->function == PRODUCT || t->function == DIVREM)
        SAY("by residues modulo three primes, %s\n",
            verdict(has_right_residues(t, theirs), has_right_residues(t, ours)));
}

static uint64_t hash_limbs(uint64_t hash, const uint64_t *x, size_t n)
{
    hash += n;
    for (size_t i = 0; i < n; i++)
        hash = next_random(&hash) + x[i];
    return next_random(&hash);
}

/* Zero limbs on top are written too, so the text shows the length. */
static bool write_hexadecimal(const char *path, const uint64_t *x, size_t n)
{
    FILE *file = fopen(path, "w");
    if (file == NULL)
        return false;
    bool written = fputs("0x", file) >= 0;
    while (written && n-- > 0)
        written = fprintf(file, "%016" PRIx64, x[n]) >= 0;
    written = written && fputc('\n', file) != EOF;
    return fclose(file) == 0 && written;
}

static void save(uint64_t hash, char name, const uint64_t *x, size_t n)
{
    char path[64];
    (void)snprintf(path, sizeof path, "bigmul-fuzz-%016" PRIx64 "-%c.txt", hash, name);
    if (write_hexadecimal(path, x, n))
        SAY("%c is saved as %s\n", name, path);
    else
        SAY("%c cannot be saved as %s: %s\n", name, path, strerror(errno));
}

_Noreturn void bm_fuzz_conclude(const struct trial *t)
{
    const struct array *x = t->operands;
    uint64_t hash = 0;
    size_t count = 0;
    for (; count < MOST_OPERANDS && x[count].n != 0; count++) {
        hash = hash_limbs(hash, x[count].limbs, x[count].n);
        (void)fprintf(stderr, "%s%sn = %" PRIu64, count == 0 ? "bigmul-fuzz: " : ", ",
                      x[count].name, (uint64_t)x[count].n);
    }
    (void)fputs(t->is_square ? ", a square\n" : "\n", stderr);
    for (size_t i = 0; i < count; i++)
        save(hash, *x[i].name, x[i].limbs, x[i].n);
    abort();
}
