/* generic/arithmetic/contract.h's contract on intervals. BOUNDS, ROW_SIZE and CENTRED_LEVELS come
 * first. */
#ifndef TESTS_SUITES_KERNEL_INTERVALS_ARITHMETIC_H
#define TESTS_SUITES_KERNEL_INTERVALS_ARITHMETIC_H

#ifndef NO_TEMPLATES
#define NO_TEMPLATES
#endif

#include <math.h>

#include "kernel/portable/lanes.h"
#include "suites/kernel/intervals/intervals.h"

enum { LEAF_SIZE = 1024, WAYS = 2, ROW_BATCH = 2, FORM_BITS = 0 };

/* Doubles are exact up to so many units, and integers further. */
#define EXACT 32

typedef uint64_t vec;
typedef int modulus;

typedef struct {
    vec value, quotient;
} twiddle;

/* The largest size, in squared units. */
typedef double sums;

static const struct interval canonical = {0, 1};

#define modulus_from(modular) ((void)(modular), 0)
#define state_enter enter_nothing
#define state_leave leave_nothing

static uint64_t enter_nothing(void)
{
    return 0;
}

static void leave_nothing(uint64_t saved)
{
    (void)saved;
}

#define vec_load(x) (*(x))
#define vec_broadcast(x) (*(x))
#define vec_store(x, v) (*(x) = (v))
#define vec_zero() word_of_interval((struct interval){0, 0})
#define vec_from_residues(w) ((void)(w), word_of_interval(canonical))
#define vec_from_words(w, m) ((void)(w), (void)(m), word_of_interval(BOUNDS.centred))

static inline void check_within(vec x, struct interval interval, const modulus *m)
{
    (void)m;
    prove(interval_of_word(x).low >= interval.low && interval_of_word(x).high <= interval.high);
}

/* An operation that takes one interval and gives another. */
static inline vec from_to(vec x, struct interval from, struct interval to, const modulus *m)
{
    check_within(x, from, m);
    return word_of_interval(to);
}

#define vec_mul(x, w, m) ((void)(w), from_to(x, BOUNDS.valid, BOUNDS.reduced, m))
#define vec_canonical(x, m) from_to(x, BOUNDS.reduced, canonical, m)
#define words_from_vec(x) ((void)from_to(x, canonical, canonical, NULL), (words)0)

static inline vec fold_to(vec x, struct interval to, const modulus *m, const char *file, int line)
{
    return is_left_out(file, line) ? x : from_to(x, BOUNDS.valid, to, m);
}

#define vec_fold(x, m) fold_to(x, BOUNDS.reduced, m, __FILE__, __LINE__)
#define vec_centre(x, m) fold_to(x, BOUNDS.centred, m, __FILE__, __LINE__)

static inline vec exactly(double low, double high)
{
    prove(low >= -EXACT && high <= EXACT);
    return word_of_interval((struct interval){low, high});
}

static inline vec vec_add(vec x, vec y)
{
    const struct interval a = interval_of_word(x), b = interval_of_word(y);
    return exactly(a.low + b.low, a.high + b.high);
}

static inline vec vec_sub(vec x, vec y)
{
    const struct interval a = interval_of_word(x), b = interval_of_word(y);
    return exactly(a.low - b.high, a.high - b.low);
}

static inline vec vec_lift(vec x, unsigned terms, const modulus *m)
{
    (void)m;
    prove(terms == 1 || terms == 2 || terms == 4);
    return vec_add(x,
                   word_of_interval((struct interval){terms * BOUNDS.lift, terms * BOUNDS.lift}));
}

#include "kernel/generic/arithmetic/unfused.h"

static inline twiddle twiddle_from(vec x, const modulus *m)
{
    check_within(x, (struct interval){BOUNDS.reduced.low, fmax(BOUNDS.reduced.high, 1)}, m);
    return (twiddle){0, 0};
}

static inline double size_of_factor(vec x)
{
    check_within(x, BOUNDS.valid, NULL);
    return fmax(-interval_of_word(x).low, interval_of_word(x).high);
}

static inline sums sums_of(vec x, vec y)
{
    return size_of_factor(x) * size_of_factor(y);
}

static inline sums sums_add(sums s, vec x, vec y)
{
    return s + sums_of(x, y);
}

static inline vec vec_from_sums(sums s, const modulus *m)
{
    (void)m;
    prove(s <= BOUNDS.row_sum);
    return word_of_interval(BOUNDS.narrow);
}

#include "kernel/generic/ntt/scalar_carry.h"
#include "kernel/generic/ntt/transform.h"

#endif
