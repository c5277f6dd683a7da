#include "libraries.h"

#include <dlfcn.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Only glibc and FreeBSD have this. macOS binds each library to its own symbols anyway. */
#ifndef RTLD_DEEPBIND
#define RTLD_DEEPBIND 0
#endif

void find_function(void *function, const char *path, const char *name)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    void *address = library != NULL ? dlsym(library, name) : NULL;
    if (address == NULL) {
        (void)fprintf(stderr, "bench: %s\n", dlerror());
        exit(2);
    }
    memcpy(function, (const void *)&address, sizeof address);
}

const char *flint_path(void)
{
    return sizeof(long) == sizeof(uint64_t) ? getenv("BIGMUL_BENCH_FLINT") : NULL;
}
