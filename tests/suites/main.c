/* Runs the suites that are named, or all of them. */
#include "suites/suites.h"

static const struct {
    const char *name;
    int (*run)(void);
} suites[] = {
    {"bounds", suite_bounds},
    {"dispatch", suite_dispatch},
    {"intervals", suite_intervals},
    {"extremes", suite_extremes},
    {"transform", suite_transform},
    {"fft", suite_fft},
    {"products", suite_products},
    {"partial", suite_partial},
    {"errors", suite_errors},
    {"vectors", suite_vectors},
    {"contexts", suite_contexts},
    {"prepared", suite_prepared},
    {"modular", suite_modular},
    {"powers", suite_powers},
    {"secrets", suite_secrets},
    {"linear", suite_linear},
    {"quotients", suite_quotients},
    {"inverses", suite_inverses},
    {"protocols", suite_protocols},
    {"fields", suite_fields},
    {"operations", suite_operations},
    {"sums", suite_sums},
    {"polynomials", suite_polynomials},
    {"capacity", suite_capacity},
    {"division", suite_division},
    {"roots", suite_roots},
    {"gcds", suite_gcds},
    {"text", suite_text},
    {"arithmetic", suite_arithmetic},
    {"host", suite_host},
#ifdef __linux__
    {"allowances", suite_allowances},
#endif
#ifdef _WIN32 /* which has no signals that interrupt */
    {"windows", suite_windows},
#else
    {"interrupts", suite_interrupts},
#endif
    {"large", suite_large},
};

int main(int argc, char **argv)
{
    int failures = 0, found = 0;
    printf("kernels:");
    FOR_EACH_KERNEL (kernel)
        printf(" %s", kernel->name);
    printf("\n");
    for (size_t i = 0; i < COUNT(suites); i++) {
        bool wanted = argc == 1;
        for (int j = 1; j < argc; j++)
            wanted |= strcmp(argv[j], suites[i].name) == 0;
        if (wanted) {
            failures += suites[i].run();
            found++;
        }
    }
    if (found < argc - 1) {
        (void)fputs("no such suite\n", stderr);
        return 2;
    }
    return failures != 0;
}
