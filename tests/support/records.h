/* Known answers in BoringSSL's format: records of `Key = hex` lines, with blank lines between. */
#ifndef TESTS_SUPPORT_RECORDS_H
#define TESTS_SUPPORT_RECORDS_H

#include <stdbool.h>

#include "support/oracles.h"

struct record {
    char operation[16]; /* the key of the result */
    mpz_t result, a, b, e, m;
};

/* Calls `check` for each record in a file of the folder $BIGMUL_VECTORS, or of its subfolder
 * boringssl. Returns their number, or 0 if the variable is not set. */
size_t for_each_record(const char *file, void (*check)(struct record *));

#endif
