/* A product whose arguments have been checked, under a context that may be null. */
#ifndef BM_MUL_PRODUCT_H
#define BM_MUL_PRODUCT_H

#include "mul/multiply.h"

/* Here an operand may be empty. */
bigmul_status bm_product_run(bigmul_ctx *ctx, struct bm_product product);

#endif
