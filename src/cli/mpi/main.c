/* The bigmul-mpi command. */
#include <stdlib.h>
#include <string.h>

#include "bigmul/mpi.h"
#include "cli/arguments.h"
#include "cli/mpi/files.h"
#include "cli/number.h"
#include "cli/progress.h"
#include "cli/system/system.h"

const char program_name[] = "bigmul-mpi";

static const char help[] =
    "usage: mpirun ... bigmul-mpi [OPTION...] A B -o FILE\n"
    "Multiplies the numbers in two files of little-endian bytes, which every rank\n"
    "can reach.\n"
    "\n"
    "  -o, --output FILE  write to FILE, which appears only when it is whole\n"
    "  --threads N        use up to N threads on each rank (default 1)\n"
    "  --quiet            show no progress\n"
    "  --help             show this help\n"
    "  --version          show the version and rank 0's kernel\n";

struct options {
    struct arguments common;
    bool quiet;
};

static bool parse_option(void *state, char ***arguments)
{
    struct options *options = state;
    const bool is_quiet = strcmp(**arguments, "--quiet") == 0;
    options->quiet |= is_quiet;
    return is_quiet;
}

static struct options parse_options(char **arguments)
{
    struct options options = {0};
    options.common = parse_arguments(arguments, help, parse_option, &options);
    if (options.common.output == NULL)
        refuse("-o has to name a file for the product", "");
    return options;
}

static bool multiply(const struct options *options, const struct portion *r,
                     const struct portion *a, const struct portion *b)
{
    struct progress progress;
    bigmul_ctx *ctx = progress_begin(&progress, options->common.threads, !options->quiet);
    bigmul_status status = ctx != NULL ? BIGMUL_OK : BIGMUL_ERR_MEMORY;
    const bool ready = all_can_multiply(status);
    if (ready)
        status = bigmul_mpi_mul(MPI_COMM_WORLD, ctx, r->limbs, r->count, a->limbs, a->count,
                                b->limbs, b->count);
    progress_end(&progress, ctx);
    return ready && all_can_multiply(status);
}

static bool write_product(const struct options *options, struct portion *r, const struct portion *a,
                          const struct portion *b)
{
    struct shared_output output;
    return shared_output_open(&output, options->common.output, r->bytes) &&
           shared_output_close(&output, multiply(options, r, a, b) ? r : NULL);
}

/* The product's portion is made first, so that files that are too long are never read. */
static bool multiply_files(const struct options *options)
{
    const char *const *paths = options->common.operands;
    const bool square = strcmp(paths[0], paths[1]) == 0;
    uint64_t a_bytes = 0, b_bytes = 0;
    if (!measure_input(&a_bytes, paths[0]) || !measure_input(&b_bytes, paths[1]))
        return false;
    struct portion r = {0}, a = {0}, b = {0};
    const uint64_t limbs = words_for_bytes(a_bytes) + words_for_bytes(b_bytes);
    const bool good = portion_allocate(&r, limbs, a_bytes + b_bytes) &&
                      portion_read(&a, paths[0], a_bytes) &&
                      (square || portion_read(&b, paths[1], b_bytes)) &&
                      write_product(options, &r, &a, square ? &a : &b);
    free(r.limbs);
    free(a.limbs);
    free(b.limbs);
    return good;
}

static void finalize(void)
{
    (void)fflush(NULL);
    MPI_Finalize();
}

int main(int count, char **arguments)
{
    int rank = 0, level = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &level);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    (void)atexit(finalize);

    arguments_are_silent = rank != 0;
    struct options options = parse_options(start_command(count, arguments));
    options.quiet |= rank != 0;
    return multiply_files(&options) ? EXIT_SUCCESS : EXIT_FAILURE;
}
