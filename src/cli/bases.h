/* From decimal to hexadecimal, and back. */
#ifndef BM_CLI_BASES_H
#define BM_CLI_BASES_H

#include "bigmul.h"
#include "cli/number.h"

/* Gives the number that base, unless it has it. Only text can change its base. After a failure the
 * number's words are good only to be freed. */
bigmul_status change_base(bigmul_ctx *ctx, struct number *number, enum base base);

#endif
