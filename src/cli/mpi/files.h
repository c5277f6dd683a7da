/* Files of little-endian bytes, of which each rank of MPI_COMM_WORLD has an even portion of limbs.
 * All of these functions are collective. After a failure, one rank has said why, and all return
 * false. */
#ifndef BM_CLI_MPI_FILES_H
#define BM_CLI_MPI_FILES_H

#include <stdbool.h>
#include <stdio.h>

#include "bigmul.h"

/* This rank's limbs of a number of `bytes` bytes. */
struct portion {
    uint64_t bytes, first;
    size_t count;
    bigmul_limb *limbs; /* from calloc */
};

/* Whether every rank's status is BIGMUL_OK. */
bool all_can_multiply(bigmul_status status);

/* A number of `limbs` limbs, of which the file is to have `bytes` bytes. */
bool portion_allocate(struct portion *portion, uint64_t limbs, uint64_t bytes);

/* Finds the size of a file, which must not be empty. */
bool measure_input(uint64_t *bytes, const char *path);

bool portion_read(struct portion *portion, const char *path, uint64_t bytes);

/* The file appears only when it is whole, as with cli/system/system.h. */
struct shared_output {
    const char *path;
    FILE *stream; /* on rank 0 */
    char temporary[FILENAME_MAX];
};

/* Finds room for `bytes` bytes now, so that a full disk does not waste the work. */
bool shared_output_open(struct shared_output *output, const char *path, uint64_t bytes);

/* Writes the portions and puts the file in place or, with a null portion, removes it. */
bool shared_output_close(struct shared_output *output, struct portion *portion);

#endif
