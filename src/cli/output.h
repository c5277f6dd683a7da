/* An output file that appears whole or not at all. A process has one at a time. */
#ifndef BM_CLI_OUTPUT_H
#define BM_CLI_OUTPUT_H

#include <stdbool.h>
#include <stdio.h>

/* A stream for `path`, or standard output if that is null. Returns null, with errno set, on
 * failure. */
FILE *output_open(const char *path);

/* Closes the stream. If `keep`, puts the file in place, and returns whether all went well, with
 * errno set if not. Otherwise removes what was written. */
bool output_close(FILE *stream, bool keep);

#endif
