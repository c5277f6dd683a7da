/* Assertions. They exist only in the checked build, which tests and fuzzers use. */
#ifndef BM_BASE_CHECK_H
#define BM_BASE_CHECK_H

#ifdef BIGMUL_CHECKED
#include <stdio.h>
#include <stdlib.h>

static inline _Noreturn void check_failed(const char *file, int line, const char *condition)
{
    (void)fprintf(stderr, "%s:%d: check failed: %s\n", file, line, condition);
    abort();
}

#define CHECKED 1
#define CHECK(condition) ((condition) ? (void)0 : check_failed(__FILE__, __LINE__, #condition))
#else
#define CHECKED 0
#define CHECK(condition) ((void)sizeof(!(condition)))
#endif

#endif
