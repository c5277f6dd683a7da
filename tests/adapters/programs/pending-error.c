/* The first call of a replaced function comes between a failure of dlopen and its dlerror, on a
 * thread of its own. Built with -DMODULE, this is the module that holds that call.
 * usage: pending-error MODULE */
#include <dlfcn.h>
#include <pthread.h>
#include <stdio.h>

#ifdef MODULE
#include <gmp.h>

void multiply(int which)
{
    const mp_limb_t a[2] = {6, 1};
    mp_limb_t r[4];
    if (which == 0)
        (void)mpn_mul(r, a, 2, a, 1);
    else if (which == 1)
        mpn_mul_n(r, a, a, 2);
    else
        mpn_sqr(r, a, 2);
}
#else
static void (*multiply)(int which);

static void *run(void *unused)
{
    (void)dlopen("/no/such/library.so", RTLD_NOW);
    multiply(0);
    const char *message = dlerror();
    multiply(1); /* the message has to outlast this one */
    printf("%s\n", message != NULL ? message : "nothing");
    (void)dlerror();
    multiply(2);
    printf("%s\n", dlerror() != NULL ? "a new error" : "no new error");
    return unused;
}

int main(int argc, char **argv)
{
    void *module = argc == 2 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : NULL;
    pthread_t thread;
    if (module == NULL)
        return 1;
    multiply = __extension__(void (*)(int)) dlsym(module, "multiply");
    return pthread_create(&thread, NULL, run, NULL) || pthread_join(thread, NULL);
}
#endif
