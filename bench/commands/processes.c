/* Measurements that need a fresh process: peak memory, the first call, and one huge product. */
#include <math.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../support/table.h"
#include "bigmul.h"
#include "commands.h"
#include "peers.h"

typedef double measurement(struct contender contender);

static double in_child(measurement *measure, enum peer peer, const struct options *options,
                       size_t bn)
{
    int channel[2];
    REQUIRE(pipe(channel) == 0);
    (void)fflush(stdout);
    const pid_t child = fork();
    REQUIRE(child >= 0);
    double result = NAN;
    if (child == 0) {
        struct problem problem = new_problem(longer_size(options, bn), bn, options->square);
        const struct contender contender = contender_for(peer, &problem);
        if (contender.run != NULL)
            result = measure(contender);
        _exit(write(channel[1], &result, sizeof result) != sizeof result);
    }
    (void)close(channel[1]);
    REQUIRE(read(channel[0], &result, sizeof result) == sizeof result);
    (void)close(channel[0]);
    (void)waitpid(child, NULL, 0);
    return result;
}

static double peak_bytes(void)
{
    struct rusage usage;
    REQUIRE(getrusage(RUSAGE_SELF, &usage) == 0);
    return 1024 * (double)usage.ru_maxrss;
}

static double product_bytes(const struct problem *problem)
{
    return (double)(problem->an + problem->bn) * sizeof *problem->r;
}

/* The operands and the output are already resident. */
static double extra_memory(struct contender contender)
{
    const double before = peak_bytes();
    contender.run(contender.argument, 1);
    return (peak_bytes() - before) / product_bytes(contender.argument);
}

void bench_memory(const struct options *options)
{
    struct table table = {options->csv, {"longer", "shorter", "bigmul", "gmp", "flint"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t bn = options->sizes[i];
        double row[5] = {(double)longer_size(options, bn), (double)bn};
        for (enum peer peer = BIGMUL; peer <= FLINT; peer++)
            row[2 + peer] = in_child(extra_memory, peer, options, bn);
        table_row(&table, row);
    }
}

static double first_call_excess(struct contender contender)
{
    const double start = seconds_now();
    contender.run(contender.argument, 1);
    const double first = seconds_now() - start;
    race(&contender, 1, 0.002);
    return first - contender.seconds;
}

static int compare_doubles(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* The median over many processes of how much longer the first call takes than later ones. */
void bench_first_call(const struct options *options)
{
    enum { PROCESSES = 31 };
    struct table table = {options->csv, {"shorter", "bigmul_us", "gmp_us", "flint_us"}};
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        double row[4] = {(double)options->sizes[i]};
        for (enum peer peer = BIGMUL; peer <= FLINT; peer++) {
            double excess[PROCESSES];
            for (size_t j = 0; j < PROCESSES; j++)
                excess[j] = in_child(first_call_excess, peer, options, options->sizes[i]);
            qsort(excess, PROCESSES, sizeof *excess, compare_doubles);
            row[1 + peer] = 1e6 * excess[PROCESSES / 2];
        }
        table_row(&table, row);
    }
    print_versions();
}

static void require_residues(const struct problem *p)
{
    /* The four largest primes below 2^64. */
    static const uint64_t primes[] = {0 - UINT64_C(59), 0 - UINT64_C(83), 0 - UINT64_C(95),
                                      0 - UINT64_C(179)};
    for (size_t i = 0; i < sizeof primes / sizeof *primes; i++) {
        const mp_limb_t prime = (mp_limb_t)primes[i];
        const mp_limb_t a = mpn_mod_1((mp_ptr)p->a, (mp_size_t)p->an, prime);
        const mp_limb_t b = mpn_mod_1((mp_ptr)p->b, (mp_size_t)p->bn, prime);
        mp_limb_t product[2];
        mpn_mul_n(product, &a, &b, 1);
        REQUIRE(mpn_mod_1(product, 2, prime) ==
                mpn_mod_1((mp_ptr)p->r, (mp_size_t)(p->an + p->bn), prime));
    }
}

struct silence {
    double since, longest;
};

static int note_callback(void *user, uint64_t done, uint64_t total)
{
    struct silence *silence = user;
    const double now = seconds_now();
    (void)done;
    (void)total;
    *silence = (struct silence){now, fmax(silence->longest, now - silence->since)};
    return 0;
}

void bench_huge(const struct options *options)
{
    struct table table = {options->csv,
                          {"longer", "shorter", "seconds", "peak_gib", "extra", "longest_ms"}};
    REQUIRE(GMP_LIMB_BITS == 64);
    table_begin(&table);
    for (size_t i = 0; i < options->count; i++) {
        const size_t bn = options->sizes[i], an = longer_size(options, bn);
        struct problem p = new_problem(an, bn, options->square);
        const double before = peak_bytes(), start = seconds_now();
        struct silence silence = {start, 0};
        bigmul_ctx *ctx = bigmul_ctx_new();
        REQUIRE(bigmul_ctx_set_threads(ctx, options->threads + (options->threads == 0)) ==
                BIGMUL_OK);
        REQUIRE(bigmul_ctx_set_progress(ctx, note_callback, &silence) == BIGMUL_OK);
        REQUIRE(bigmul_ctx_mul(ctx, p.r, p.a, an, p.b, bn) == BIGMUL_OK);
        bigmul_ctx_free(ctx);
        const double seconds = seconds_now() - start;
        require_residues(&p);
        table_row(&table,
                  (double[]){(double)an, (double)bn, seconds, peak_bytes() / 0x1p30,
                             (peak_bytes() - before) / product_bytes(&p), 1e3 * silence.longest});
        free_problem(&p);
    }
    printf("# The residues modulo four 64-bit primes agree. longest_ms is between progress "
           "callbacks.\n");
}
