/* bigmul-run starts a program with the adapters preloaded. That alone misses GMP's inner calls in
 * two cases, which plan.c sees to:
 *
 * - GMP is closed: it was linked so that its calls of its own functions stay inside it.
 * - The program loads GMP with RTLD_DEEPBIND, which puts GMP's own functions before any preload. */
#ifndef BM_ADAPTERS_LAUNCHER_H
#define BM_ADAPTERS_LAUNCHER_H

#include <stdbool.h>
#include <stddef.h>

#define GMP_ADAPTER "libbigmul-gmp.so.1"
#define TOMMATH_ADAPTER "libbigmul-tommath.so.1"

/* The exit statuses of env. */
enum { OWN_FAILURE = 125, CANNOT_RUN = 126, NOT_FOUND = 127 };

/* processes.c. No string here is ever freed: the process soon ends, or becomes the program. */

__attribute__((format(printf, 1, 2))) _Noreturn void die(const char *format, ...);
__attribute__((format(printf, 1, 2))) char *text_of(const char *format, ...);

/* Sets a variable in the environment. */
void set(const char *name, const char *value);

/* What the command writes to standard output and error, with these NAME=VALUE settings added to its
 * environment. Both lists end with a null. */
char *output_of(char *const *command, char *const *settings);

/* programs.c. Paths are absolute, and null where there is no such file. */

/* The file that will run: `name` as the shell finds it, or for a script its interpreter. */
char *executable_of(const char *name);

/* The file that the dynamic linker gives this executable when it asks for `soname`. */
char *library_of(const char *executable, const char *soname);

/* A file in the folder of libbigmul. */
char *installed(const char *name);

/* trial.c */

enum library { GMP, TOMMATH };

struct trial {
    bool is_reached; /* whether the library's call of its own product came to the adapter */
    char *version;   /* of GMP; null if the trial failed */
};

/* Tries the library in `file`, in a process of its own, with its adapter preloaded. */
struct trial try_library(enum library library, const char *file);

/* What that process does. Returns its exit status. */
int run_trial(const char *file);

/* plan.c */

struct plan {
    char *executable, *gmp;
    enum { ADAPTERS_ALONE, PRELOAD_GMP, DROP_IN } way;
    bool is_inherited;  /* whether the programs that it starts get this GMP too */
    const char *remark; /* why the drop-in is left out, or null */
};

/* `given_gmp` is that of --gmp, or null. */
struct plan plan_for(const char *program, const char *given_gmp);

/* Puts the plan into this process's environment. */
void follow(const struct plan *plan);

#endif
