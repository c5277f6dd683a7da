/* What the command lines of bigmul and bigmul-mpi have in common. */
#ifndef BM_CLI_ARGUMENTS_H
#define BM_CLI_ARGUMENTS_H

#include <stdbool.h>
#include <stdint.h>

extern const char program_name[]; /* each command defines it */
extern bool arguments_are_silent; /* because another rank speaks */

/* What both commands take. */
struct arguments {
    const char *operands[2];
    const char *output; /* null for standard output */
    unsigned threads;
};

/* Takes the option at **arguments, and moves on to its value if that stands apart. Returns false if
 * there is no such option. */
typedef bool option_fn(void *state, char ***arguments);

/* Passes a command's own options to `parse_option`. Exits after --help or --version. */
struct arguments parse_arguments(char **arguments, const char *help, option_fn *parse_option,
                                 void *state);

/* Tells of a failure on standard error. Returns false. */
bool report(const char *subject, const char *cause);

/* Exits with status 2. */
_Noreturn void refuse(const char *mistake, const char *argument);

/* Whether **arguments is this option. Its value follows an equals sign, or is the next argument. */
bool has_value(char ***arguments, const char *name, const char **value);

/* 0 unless the text begins with a number. */
uint64_t leading_number(const char *text, char **end);

#endif
