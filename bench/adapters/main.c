/* Judges each case. A call that bigmul takes must not be slower than the original, and one that is
 * forwarded may cost 2 ns or 5% more. Counting calls changes their cost, so a run that counts comes
 * first, and tells this one which are which. */
#include "sweep.h"

#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../support/measure.h"
#include "support/oracles.h"

#define FORWARDING_SECONDS 2e-9
#define FORWARDING_SHARE 0.05
#define BUDGET_SECONDS 0.002

enum { ROUNDS = 9 }; /* for a suspect case, of which most must fail */
enum way { HOST, ADAPTED, WAYS };

static struct {
    const char *pattern;
    bool only_counts;
    size_t wrong_results;
    void *adapted_copy; /* of the library whose cases are running */
} sweep;

bool sweep_wants(const char *name, const char *kind)
{
    char label[100];
    (void)snprintf(label, sizeof label, "%s %s", name, kind);
    return strstr(label, sweep.pattern) != NULL;
}

void *sweep_symbol(void *library, const char *symbol)
{
    static __typeof__(dlsym) *unwatched;
    if (unwatched == NULL)
        unwatched = AS(__typeof__(dlsym), dlsym(RTLD_DEFAULT, "dlsym"));
    return unwatched(library, symbol);
}

size_t sweep_next_size(size_t n)
{
    enum { FINE_BELOW = 3000 };
    return n + (n < FINE_BELOW ? n / 5 + 1 : n);
}

uint64_t sweep_take_bytes(void *memory, size_t bytes)
{
    uint64_t digest = 0;
    for (size_t i = 0; i < bytes; i++)
        digest = digest * 0x9e3779b97f4a7c15 + ((const unsigned char *)memory)[i];
    memset(memory, 0, bytes);
    return digest;
}

struct runner {
    const struct sweep_case *c;
    void *function;
};

static void repeat(void *argument, size_t repeats)
{
    const struct runner *runner = argument;
    while (repeats-- > 0)
        runner->c->call(runner->function, runner->c->operands);
}

static uint64_t result_of(struct runner *runner)
{
    repeat(runner, 1);
    return runner->c->take_result(runner->c->operands);
}

/* A child makes the call, and so the adapters report on that call alone as it exits. */
static void count_calls(struct runner runners[WAYS])
{
    (void)fprintf(stderr, "case %s\n", runners->c->name);
    const pid_t child = fork();
    if (child == 0) {
        const uint64_t expected = result_of(&runners[HOST]);
        exit(result_of(&runners[ADAPTED]) != expected);
    }
    int status = 1;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0) {
        const struct sweep_case *c = runners->c;
        printf("WRONG: %s %s %zu %zu\n", c->name, c->kind, c->first, c->second);
        sweep.wrong_results++;
    }
}

/* Each round has its frames at another place in the page, so that no one place decides. */
static void race_at_depth(struct contender ways[WAYS], unsigned round)
{
    enum { STEP_BYTES = 464 };
    volatile char *gap = __builtin_alloca((size_t)STEP_BYTES * round + 1);
    *gap = 0;
    race(ways, WAYS, round == 0 ? BUDGET_SECONDS : 2 * BUDGET_SECONDS);
}

static bool is_too_slow(const struct contender ways[WAYS], bool taken)
{
    const double host = ways[HOST].seconds;
    const double allowance = taken ? 0 : fmax(FORWARDING_SECONDS, FORWARDING_SHARE * host);
    return ways[ADAPTED].seconds > host + allowance;
}

/* Leaves in `ways` the times of the round that decided. */
static bool fails(struct contender ways[WAYS], bool taken)
{
    race_at_depth(ways, 0);
    if (!is_too_slow(ways, taken))
        return false;
    unsigned slow = 0, fast = 0;
    while (slow <= ROUNDS / 2 && fast <= ROUNDS / 2) {
        race_at_depth(ways, 1 + slow + fast);
        if (is_too_slow(ways, taken))
            slow++;
        else
            fast++;
    }
    return slow > fast;
}

static void judge(struct runner runners[WAYS], void *original)
{
    const struct sweep_case *c = runners->c;
    const int letter = getchar();
    if (letter == '-')
        return;
    REQUIRE(letter == 'T' || letter == 'M' || letter == 'F');
    struct contender ways[WAYS] = {{repeat, &runners[HOST]}, {repeat, &runners[ADAPTED]}};
    bool failed = fails(ways, letter == 'T');
    /* Two copies of one function can differ by a tenth, through their addresses alone. So a call of
     * which nothing is taken must also be slower than the very function that it is forwarded to. */
    if (failed && letter == 'F') {
        struct runner same_copy = {c, original};
        ways[HOST].argument = &same_copy;
        failed = fails(ways, false);
    }
    printf("%-16s %-22s %7zu %7zu %-9s %14.1f %14.1f %6.2f%s\n", c->name, c->kind, c->first,
           c->second, letter == 'T' ? "taken" : "forwarded", 1e9 * ways[HOST].seconds,
           1e9 * ways[ADAPTED].seconds, ways[HOST].seconds / ways[ADAPTED].seconds,
           failed ? "  SLOWER" : "");
}

void sweep_run(void *library, const struct sweep_case *c)
{
    void *entry = sweep_entry(c->symbol), *original = sweep_symbol(sweep.adapted_copy, c->symbol);
    struct runner runners[WAYS] = {{c, sweep_symbol(library, c->symbol)},
                                   {c, entry != NULL ? entry : original}};
    REQUIRE(runners[HOST].function != NULL && runners[ADAPTED].function != NULL);
    if (sweep.only_counts)
        count_calls(runners);
    else
        judge(runners, original);
    (void)fflush(stdout);
}

/* The library that the program is linked with, and that the adapter forwards to. */
static void *library_of(const char *symbol)
{
    Dl_info info;
    REQUIRE(dladdr(sweep_symbol(RTLD_DEFAULT, symbol), &info) != 0);
    void *library = dlopen(info.dli_fname, RTLD_NOW | RTLD_NOLOAD);
    REQUIRE(library != NULL);
    return library;
}

static void *open_privately(const char *path)
{
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    REQUIRE(library != NULL);
    return library;
}

/* The arguments: copies of the two libraries, "count" or "judge", and a part of the cases' names.
 * To judge, standard input has a letter for each case: T if it is taken, F if nothing is, and M
 * if it is forwarded and some of its inner calls are taken; or - to leave it out. */
int main(int argc, char **argv)
{
    REQUIRE(argc == 5);
    sweep.only_counts = strcmp(argv[3], "count") == 0;
    sweep.pattern = argv[4];
    sweep.adapted_copy = library_of("__gmpz_init");
    sweep_gmp(open_privately(argv[1]));
    sweep.adapted_copy = library_of("mp_init");
    sweep_tommath(open_privately(argv[2]));
    if (sweep.only_counts)
        (void)fprintf(stderr, "end\n");
    return sweep.wrong_results != 0;
}
