/* Tells the kit's user of a finding. */
#ifndef FUZZ_KIT_REPORT_H
#define FUZZ_KIT_REPORT_H

#include "../generator.h"

/* Prints where the user's product first differs from bigmul's, and which of them is wrong. */
void bm_fuzz_report_product(const struct factors *factors, const uint64_t *theirs,
                            const uint64_t *ours);

/* Prints that the user's function wrote to array[index]. */
void bm_fuzz_report_write(const char *array, ptrdiff_t index);

/* Prints the lengths, saves the operands and aborts. */
_Noreturn void bm_fuzz_conclude(const struct factors *factors);

#endif
