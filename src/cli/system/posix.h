/* What posix.c offers beyond system.h, for bigmul-mpi. */
#ifndef BM_CLI_SYSTEM_POSIX_H
#define BM_CLI_SYSTEM_POSIX_H

#include <stdbool.h>

/* The name under which the output is being written, or null if it goes straight to its place. */
const char *output_temporary(void);

/* Waits until an open file or folder is on the disk. False, with errno set, on failure. */
bool sync_descriptor(int descriptor);

#endif
