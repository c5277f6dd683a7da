/* Writes a number's digits, or its bytes. */
#ifndef BM_CLI_TEXT_WRITER_H
#define BM_CLI_TEXT_WRITER_H

#include <stdio.h>

#include "cli/number.h"

/* Text gets no leading zeros, and a newline. Returns false, with errno set, if a write fails. */
bool write_number(FILE *stream, const struct number *number);

#endif
