/* A thread loads the library, uses it with threads of its own, unloads it, and only then ends. Many
 * rounds of that must leave no mapping and no heap behind. */
#include <dlfcn.h>
#include <malloc.h>
#include <pthread.h>
#include <stdio.h>

#include "bigmul.h"

enum { LIMBS = 80000 };

static bigmul_limb a[LIMBS] = {3}, r[2 * LIMBS];

#define FIND(library, name) (__extension__(__typeof__(name) *) dlsym(library, #name))

/* Returns null if all went well. */
static void *use_once(void *path)
{
    void *library = dlopen(path, RTLD_NOW);
    if (library == NULL)
        return path;
    bigmul_ctx *ctx = FIND(library, bigmul_ctx_new)();
    r[0] = 0;
    const int good = FIND(library, bigmul_ctx_set_threads)(ctx, 2) == BIGMUL_OK &&
                     FIND(library, bigmul_ctx_sqr)(ctx, r, a, LIMBS) == BIGMUL_OK && r[0] == 9;
    FIND(library, bigmul_ctx_free)(ctx);
    return good && dlclose(library) == 0 && dlopen(path, RTLD_NOW | RTLD_NOLOAD) == NULL ? NULL
                                                                                         : path;
}

int main(int argc, char **argv)
{
    size_t settled = 0, in_use = 0;
    for (int round = 0; round < 60 && argc == 2; round++) {
        pthread_t thread;
        void *failed = argv;
        if (pthread_create(&thread, NULL, use_once, argv[1]) != 0 ||
            pthread_join(thread, &failed) != 0 || failed != NULL)
            return 1;
        in_use = mallinfo2().uordblks + mallinfo2().hblkhd;
        settled = round == 10 ? in_use : settled;
    }
    printf("heap in use: %zu bytes after 10 rounds, %zu after 60\n", settled, in_use);
    return argc != 2 || in_use > settled + 1024;
}
