/* Fuzzes another library against bigmul. Define any of the functions below, at least one that
 * computes, in an object file. Link with the static library bigmul-fuzz and with -fsanitize=fuzzer.
 * The library defines LLVMFuzzerTestOneInput and LLVMFuzzerCustomMutator. Since 1.2.
 *
 * A wrong result, a write just outside one or a changed operand is a finding. The library then
 * describes it on standard error, saves the operands in the current folder as text that the bigmul
 * command reads, and aborts. At a normal exit it tells how many inputs each function took. */
#ifndef BIGMUL_FUZZ_H
#define BIGMUL_FUZZ_H

#include <bigmul.h>

#ifdef __cplusplus
extern "C" {
#endif

/* r[0 .. an + bn) = a * b, where an >= bn >= 1. For a square, b is the same
 * pointer as a and bn equals an; otherwise no two of the arrays overlap. The operands' top limbs
 * may be 0, and r begins with rubbish. */
void bigmul_fuzz_product(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                         size_t bn);

/* The rest are since 1.3. Results are as for bigmul's functions of the same names, and no arrays
 * overlap. Every length is at least 1, and the top limb of d or m is not 0. Each function returns
 * 0, or -1 for operands that your code does not take. */

/* No operand is longer than this, which is asked once and is at least 1. */
size_t bigmul_fuzz_max_limbs(void);

/* q[0 .. an - dn] and r[0 .. dn), where an >= dn. */
int bigmul_fuzz_divrem(bigmul_limb *q, bigmul_limb *r, const bigmul_limb *a, size_t an,
                       const bigmul_limb *d, size_t dn);

/* root[0 .. (an + 1) / 2) */
int bigmul_fuzz_sqrt(bigmul_limb *root, const bigmul_limb *a, size_t an);

/* g[0 .. max(an, bn)). Either operand may be 0. */
int bigmul_fuzz_gcd(bigmul_limb *g, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                    size_t bn);

/* r = a^e mod m, where a < m, and r, a and m have n limbs. m may be even, or 1. */
int bigmul_fuzz_powm(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *e, size_t en,
                     const bigmul_limb *m, size_t n);

/* For a < m and m > 1. This one returns 1 if r is the inverse of a, 0 if there is none, or -1. */
int bigmul_fuzz_invert(bigmul_limb *r, const bigmul_limb *a, const bigmul_limb *m, size_t n);

#ifdef __cplusplus
}
#endif

#endif
