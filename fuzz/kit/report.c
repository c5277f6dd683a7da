#include "report.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SAY(...) ((void)fprintf(stderr, "bigmul-fuzz: " __VA_ARGS__))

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

/* This shares no code with either multiplier. */
static bool has_right_residues(const struct factors *f, const uint64_t *product)
{
    static const uint64_t primes[] = {4294967291, 4294967279, 4294967231}; /* the last below 2^32 */
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
        const uint64_t p = primes[i];
        const uint64_t expected = residue(f->a, f->an, p) * residue(f->b, f->bn, p) % p;
        if (residue(product, f->an + f->bn, p) != expected)
            return false;
    }
    return true;
}

static const char *verdict(bool theirs_passes, bool ours_passes)
{
    if (theirs_passes == ours_passes)
        return ours_passes ? "they cannot tell which product is wrong" : "both products are wrong";
    return ours_passes ? "yours is wrong, and bigmul's agrees"
                       : "bigmul's is wrong, and yours agrees; please report that";
}

void bm_fuzz_report_product(const struct factors *factors, const uint64_t *theirs,
                            const uint64_t *ours)
{
    size_t i = 0;
    while (theirs[i] == ours[i])
        i++;
    SAY("the products first differ at limb %" PRIu64 ": yours has 0x%016" PRIx64
        ", and bigmul's 0x%016" PRIx64 "\n",
        (uint64_t)i, theirs[i], ours[i]);
    SAY("by residues modulo three primes, %s\n",
        verdict(has_right_residues(factors, theirs), has_right_residues(factors, ours)));
}

void bm_fuzz_report_write(const char *array, ptrdiff_t index)
{
    SAY("your function wrote to %s[%" PRId64 "]\n", array, (int64_t)index);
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

_Noreturn void bm_fuzz_conclude(const struct factors *f)
{
    const uint64_t hash = hash_limbs(hash_limbs(0, f->a, f->an), f->b, f->bn);
    SAY("an = %" PRIu64 ", bn = %" PRIu64 "%s\n", (uint64_t)f->an, (uint64_t)f->bn,
        is_square(f) ? ", a square" : "");
    save(hash, 'a', f->a, f->an);
    save(hash, 'b', f->b, f->bn);
    abort();
}
