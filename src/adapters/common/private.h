/* The code in this folder is in a process only once: the shared adapters have it from the library
 * libbigmul-adapters. What that exports is for them alone, and changes with each release. */
#ifndef BM_ADAPTERS_PRIVATE_H
#define BM_ADAPTERS_PRIVATE_H

#ifdef BUILDS_COMMON_LIBRARY
#define PRIVATE_VISIBILITY __attribute__((visibility("default")))
#else
#define PRIVATE_VISIBILITY
#endif

/* Declares one of those functions, under a symbol that no program has. */
#define PRIVATE(type, name, parameters) \
    PRIVATE_VISIBILITY type name parameters __asm__("bigmul_private_" #name)

typedef void bm_any_fn(void);

#endif
