/* Fuzzes another multiplier against bigmul. Define the function below, and link with the static
 * library bigmul-fuzz and with -fsanitize=fuzzer. The library defines LLVMFuzzerTestOneInput and
 * LLVMFuzzerCustomMutator. Since 1.2.
 *
 * A wrong product, a write just outside r or a changed operand is a finding. The library then
 * describes it on standard error, saves both operands in the current folder as text that the
 * bigmul command reads, and aborts. */
#ifndef BIGMUL_FUZZ_H
#define BIGMUL_FUZZ_H

#include <bigmul.h>

#ifdef __cplusplus
extern "C" {
#endif

/* You define this: r[0 .. an + bn) = a * b, where an >= bn >= 1. For a square, b is the same
 * pointer as a and bn equals an; otherwise no two of the arrays overlap. The operands' top limbs
 * may be 0, and r begins with rubbish. */
void bigmul_fuzz_product(bigmul_limb *r, const bigmul_limb *a, size_t an, const bigmul_limb *b,
                         size_t bn);

#ifdef __cplusplus
}
#endif

#endif
