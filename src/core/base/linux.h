/* What Linux's administrator allows a process, as its files under `root` say. That is "" but in
 * tests. Where a file cannot be read, as on other systems, there is no quota and no huge page. */
#ifndef BM_BASE_LINUX_H
#define BM_BASE_LINUX_H

#include <stdbool.h>

/* The least CPU quota of the process's control group and those above it, in whole CPUs, rounded up;
 * UINT_MAX if there is none. */
unsigned bm_cpu_quota(const char *root);

bool bm_allows_huge_pages(const char *root);

#endif
