/* Loads, runs and unloads each of the modules named, privately, as an interpreter would. */
#include <dlfcn.h>
#include <stdio.h>

#ifndef SCOPE
#define SCOPE RTLD_LOCAL
#endif

int main(int argc, char **argv)
{
    for (int i = 1; i < argc; i++) {
        void *module = dlopen(argv[i], RTLD_NOW | SCOPE);
        if (module == NULL) {
            (void)fprintf(stderr, "%s\n", dlerror());
            return 1;
        }
        (__extension__(void (*)(void)) dlsym(module, "run"))();
        if (dlclose(module) != 0)
            return 1;
    }
    return 0;
}
