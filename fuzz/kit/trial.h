/* One call of a user's function, with all that is needed to judge and to report it. */
#ifndef FUZZ_KIT_TRIAL_H
#define FUZZ_KIT_TRIAL_H

#include "../generator.h"
#include "bigmul.h"

enum function { PRODUCT, DIVREM, SQRT, GCD, POWM, INVERT, FUNCTIONS };
enum { MOST_OPERANDS = 3, MOST_RESULTS = 2 };

/* Arrays that a function does not have are all zeros. */
struct array {
    const char *name;
    uint64_t *limbs; /* from malloc, with exactly n, so that a sanitizer sees a read past the end */
    size_t n;
};

struct trial {
    enum function function;
    struct array operands[MOST_OPERANDS], results[MOST_RESULTS]; /* the results are bigmul's */
    bool is_square;
    int answer; /* that the function has to return */
};

/* No operand is longer than `most` >= 1. */
struct trial bm_fuzz_take_trial(struct input *input, enum function function, size_t most);

/* Prints where the user's results first differ from bigmul's and, if it can tell, which are wrong.
 */
void bm_fuzz_report_results(const struct trial *trial, uint64_t *const theirs[MOST_RESULTS]);

/* Prints the lengths, saves the operands and aborts. */
_Noreturn void bm_fuzz_conclude(const struct trial *trial);

#define SAY(...) ((void)fprintf(stderr, "bigmul-fuzz: " __VA_ARGS__))

#endif
