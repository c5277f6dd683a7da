/* The product of two numbers of one base, and its digits. */
#ifndef BM_CLI_PRODUCT_H
#define BM_CLI_PRODUCT_H

#include <stdio.h>

#include "bigmul.h"
#include "cli/number.h"

/* May reorder the operands' words. The caller frees product->words, whatever the status. */
bigmul_status multiply_numbers(bigmul_ctx *ctx, struct number *product, struct number *a,
                               struct number *b);

/* Text gets no leading zeros, and a newline. Returns false, with errno set, if a write fails. */
bool write_number(FILE *stream, const struct number *number);

#endif
