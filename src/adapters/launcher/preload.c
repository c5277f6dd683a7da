/* All that bigmul-run preloads. It enters every child, so it needs no library, defines no symbol,
 * and does nothing where the adapters cannot be loaded. local.am explains its path. */
#include <dlfcn.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#pragma weak dladdr
#pragma weak dlerror
#pragma weak dlopen
#pragma weak snprintf
#pragma weak strrchr

__attribute__((constructor)) static void load_adapters(void)
{
    static const char *const files[] = {"libbigmul.so.1", "libbigmul-gmp.so.1",
                                        "libbigmul-tommath.so.1"};
    static char path[PATH_MAX];
    Dl_info own;
    if (dlopen == NULL || dladdr(path, &own) == 0)
        return;
    const int folder = (int)(strrchr(own.dli_fname, '/') - own.dli_fname);
    for (size_t i = 0; i < sizeof files / sizeof *files; i++) {
        (void)snprintf(path, sizeof path, "%.*s/../%s", folder, own.dli_fname, files[i]);
        (void)dlopen(path, RTLD_NOW | RTLD_LOCAL);
    }
    (void)dlerror(); /* a failure is none of the program's */
}
