#include "sweep.h"

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "bigmul.h"
#include "support/oracles.h"

#define LEAST_RATIO 0.95
#define BUDGET_SECONDS 0.004

enum { RACES = 7 };

static struct {
    const char *only;
    bool judges;
    size_t cases, slower;
    double least;
} sweep = {.least = INFINITY};

bool sweep_wants(const char *function)
{
    return sweep.only[0] == '\0' || strcmp(sweep.only, function) == 0;
}

void *sweep_symbol(void *library, enum way way, const char *symbol)
{
    void *found = dlsym(way == HOST ? library : RTLD_DEFAULT, symbol);
    REQUIRE(found != NULL);
    return found;
}

static double host_over(const struct contender ways[WAYS], enum way way)
{
    return ways[HOST].seconds / ways[way].seconds;
}

static int by_value(const void *x, const void *y)
{
    return (*(const double *)x > *(const double *)y) - (*(const double *)x < *(const double *)y);
}

/* The host's time over the adapter's. One lucky turn can decide a race, so for a case that seems
 * slower it is the median of several more. */
static double measure(struct contender ways[WAYS])
{
    race(ways, WAYS, sweep.judges ? BUDGET_SECONDS : 0);
    if (!sweep.judges || host_over(ways, ADAPTED) >= LEAST_RATIO)
        return host_over(ways, ADAPTED);
    double ratios[RACES];
    for (size_t i = 0; i < RACES; i++) {
        struct contender again[WAYS] = {ways[HOST], ways[ADAPTED]};
        race(again, 2, 2 * BUDGET_SECONDS);
        ratios[i] = host_over(again, ADAPTED);
    }
    qsort(ratios, RACES, sizeof *ratios, by_value);
    return ratios[RACES / 2];
}

void sweep_case(const char *function, const char *kind, size_t first, size_t second,
                struct contender ways[WAYS])
{
    const double ratio = measure(ways);
    const bool slower = sweep.judges && ratio < LEAST_RATIO;
    sweep.cases++;
    sweep.slower += slower;
    sweep.least = fmin(sweep.least, ratio);
    printf("%-16s %-20s %7zu %7zu %12.3f %9.2f", function, kind, first, second,
           1e6 * ways[HOST].seconds, ratio);
    if (ways[ALWAYS].run != NULL)
        printf(" %9.2f", host_over(ways, ALWAYS));
    printf("%s\n", slower ? "  SLOWER" : "");
    (void)fflush(stdout);
}

void sweep_shapes(void (*run)(void *argument, size_t an, size_t bn), void *argument, size_t longest,
                  bool balanced)
{
    enum { FINE_BELOW = 3000 }; /* where most thresholds lie */
    static const size_t ratios[] = {1, 3, 40};
    for (size_t i = 0; i < (balanced ? 1 : sizeof ratios / sizeof *ratios); i++) {
        for (size_t bn = 1; (ratios[i] + 1) * bn <= 2 * longest;
             bn += bn < FINE_BELOW ? bn / (i == 0 ? 6 : 3) + 1 : bn)
            run(argument, ratios[i] * bn, bn);
    }
}

static void *open_privately(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    REQUIRE(library != NULL);
    return library;
}

/* The arguments: copies of the two libraries, "judge" or "check", and a function or "". */
int main(int argc, char **argv)
{
    REQUIRE(argc == 5);
    sweep.judges = strcmp(argv[3], "judge") == 0;
    sweep.only = argv[4];
    printf("\n# %s. The ratios are the host's time over that with the adapter, and over bigmul's.\n"
           "# Sizes are in limbs or digits; exponents are in bits.\n",
           bigmul_kernel());
    printf("%-16s %-20s %7s %7s %12s %9s %9s\n", "function", "kind", "first", "second", "host_us",
           "adapted_x", "always_x");
    void *gmp = open_privately(argv[1]), *tommath = open_privately(argv[2]);
    sweep_gmp_arithmetic(gmp);
    sweep_gmp(gmp);
    sweep_tommath(tommath);
    sweep_tommath_arithmetic(tommath);
    printf("# %s: %zu cases", bigmul_kernel(), sweep.cases);
    if (sweep.judges)
        printf(", %zu under %.2f, the least %.2f", sweep.slower, LEAST_RATIO, sweep.least);
    printf("\n");
    return sweep.cases == 0 || sweep.slower != 0;
}
