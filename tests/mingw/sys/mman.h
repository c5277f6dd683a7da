/* Anonymous mappings, which are unmapped whole. */
#ifndef TESTS_MINGW_SYS_MMAN_H
#define TESTS_MINGW_SYS_MMAN_H

#include <stddef.h>

enum { PROT_NONE = 0, PROT_READ = 1, PROT_WRITE = 2 };
enum { MAP_PRIVATE = 1, MAP_ANONYMOUS = 2, MAP_NORESERVE = 4 };
#define MAP_FAILED NULL

void *mmap(void *address, size_t bytes, int protection, int flags, int file, long offset);
int mprotect(void *address, size_t bytes, int protection);
int munmap(void *address, size_t bytes);

#endif
