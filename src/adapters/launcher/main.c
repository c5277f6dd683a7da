/* bigmul-run's options, and its --check. */
#include "adapters/launcher/launcher.h"

#include <errno.h>
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bigmul.h"

static const char usage[] =
    "usage: bigmul-run [OPTION...] PROGRAM [ARGUMENT...]\n"
    "       bigmul-run --check [--gmp FILE] [PROGRAM]\n"
    "Runs a program that uses GMP or libtommath, with its large arithmetic done by bigmul.\n"
    "\n"
    "  --check      run nothing, but say what would be reached\n"
    "  --stats      report the calls that each process has made\n"
    "  --threads N  use up to N threads for large numbers (default 1)\n"
    "  --gmp FILE   the libgmp.so.10 that the program loads, if it is not found\n"
    "  --help       show this help\n"
    "  --version    show the version and the kernel\n";

/* Each returns whether the library is there and out of reach. */
static bool check_gmp(const struct plan *plan)
{
    if (plan->gmp == NULL) {
        printf("GMP: none was found.\n");
        return false;
    }
    const struct trial trial = try_library(GMP, plan->gmp);
    printf("GMP: %s, version %s.\n", plan->gmp, trial.version != NULL ? trial.version : "unknown");
    if (plan->way == DROP_IN)
        printf("  Its calls are reached, through the drop-in in %s.\n",
               installed("bigmul-launcher"));
    else if (trial.is_reached)
        printf("  Its calls are reached%s.\n",
               plan->way == PRELOAD_GMP ? ", by preloading it" : "");
    else
        printf("  Its inner calls are NOT reached, so most programs gain nothing.\n");
    if (plan->remark != NULL)
        printf("  The drop-in is left out: %s.\n", plan->remark);
    else if (!trial.is_reached && plan->way != DROP_IN)
        printf("  No drop-in was built for it; that takes its libgmp.a.\n");
    return !trial.is_reached && plan->way != DROP_IN;
}

static bool check_tommath(const struct plan *plan)
{
    const char *file = library_of(plan->executable, "libtommath.so.1");
    if (file == NULL || installed(TOMMATH_ADAPTER) == NULL) {
        printf("libtommath: %s.\n",
               file == NULL ? "none was found" : "its adapter is not installed");
        return false;
    }
    const bool is_reached = try_library(TOMMATH, file).is_reached;
    printf("libtommath: %s.\n  Its %s.\n", file,
           is_reached ? "calls are reached" : "inner calls are NOT reached");
    return !is_reached;
}

static int check(const char *program, const char *gmp)
{
    const struct plan plan = plan_for(program != NULL ? program : "/bin/sh", gmp);
    if (plan.executable == NULL)
        die("%s: no such program", program != NULL ? program : "/bin/sh");
    printf("Kernel: %s.\n", bigmul_kernel());
    if (program != NULL)
        printf("Program: %s. If it asks for these libraries, it gets:\n", plan.executable);
    const bool misses_gmp = check_gmp(&plan), misses_tommath = check_tommath(&plan);
    return misses_gmp || misses_tommath;
}

static int run(char **command, const char *gmp)
{
    const struct plan plan = plan_for(command[0], gmp);
    if (plan.remark != NULL)
        (void)fprintf(stderr, "bigmul-run: the drop-in for GMP is left out: %s\n", plan.remark);
    follow(&plan);
    (void)execvp(command[0], command);
    const int error = errno;
    (void)fprintf(stderr, "bigmul-run: %s: %s\n", command[0], strerror(error));
    return error == ENOENT ? NOT_FOUND : CANNOT_RUN;
}

static void set_threads(const char *text)
{
    char *end = NULL;
    const long count = strtol(text, &end, 10);
    if (count < 1 || count > UINT16_MAX || *end != '\0')
        die("--threads takes a number from 1 to %d", UINT16_MAX);
    set("BIGMUL_THREADS", text);
}

int main(int argc, char **argv)
{
    static const struct option options[] = {
        {"check", no_argument, NULL, 'c'},         {"stats", no_argument, NULL, 's'},
        {"threads", required_argument, NULL, 't'}, {"gmp", required_argument, NULL, 'g'},
        {"help", no_argument, NULL, 'h'},          {"version", no_argument, NULL, 'v'},
        {"try", required_argument, NULL, 'T'},     {NULL},
    };
    const char *gmp = NULL;
    bool only_checks = false;
    for (int option; (option = getopt_long(argc, argv, "+", options, NULL)) != -1;) {
        if (option == 'c')
            only_checks = true;
        else if (option == 's')
            set("BIGMUL_STATS", "2");
        else if (option == 't')
            set_threads(optarg);
        else if (option == 'g')
            gmp = optarg;
        else if (option == 'h')
            return fputs(usage, stdout) < 0;
        else if (option == 'v')
            return printf("bigmul-run %s (kernel %s)\n", bigmul_version(), bigmul_kernel()) < 0;
        else if (option == 'T')
            return run_trial(optarg);
        else
            die("see bigmul-run --help");
    }
    if (only_checks)
        return check(argv[optind], gmp);
    if (argv[optind] == NULL)
        die("no program was named; see bigmul-run --help");
    return run(argv + optind, gmp);
}
