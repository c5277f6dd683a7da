/* The little of POSIX that the suites use and mingw lacks. On Windows every file of the suites
 * begins with this one. */
#ifndef TESTS_MINGW_POSIX_H
#define TESTS_MINGW_POSIX_H

#undef DLL_EXPORT /* libtool's, which would make pthread_create an import, past --wrap */

/* The suites give GMP small counts in a size_t, where it takes a long; and cmocka.h does not know
 * that its printf is C99's. */
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wformat"
#pragma GCC diagnostic ignored "-Wformat-extra-args"

#include <stdio.h>

#define PTHREAD_STACK_MIN 8192
#define sysconf(name) 4096 /* only ever the size of a page */

ssize_t getline(char **line, size_t *capacity, FILE *stream);

#endif
