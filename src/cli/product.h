/* The product of two numbers of one base. */
#ifndef BM_CLI_PRODUCT_H
#define BM_CLI_PRODUCT_H

#include "bigmul.h"
#include "cli/number.h"

/* May reorder the operands' words. The caller frees product->words, whatever the status. */
bigmul_status multiply_numbers(bigmul_ctx *ctx, struct number *product, struct number *a,
                               struct number *b);

#endif
