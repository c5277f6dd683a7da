/* The choice of a transform: complex or modulo primes, its digits, its length, and how far it wraps
 * round. No other file knows the sizes that each of the two can have. */
#ifndef BM_MUL_WINDOW_H
#define BM_MUL_WINDOW_H

#include "ntt/plan.h"

/* What is wanted of a product of an by bn limbs. */
struct bm_wanted {
    enum {
        WANT_WHOLE,     /* all of it, from a transform that may wrap round a little */
        WANT_UNWRAPPED, /* all of it, from one that does not */
        WANT_SUM,       /* the same for a sum of two such products, which has one more limb */
        WANT_RANGE,     /* the limbs [from, to), which may be 1 too small */
        WANT_RESIDUE    /* its residue modulo B^k - 1 or B^k + 1, for a k that is close to `to` */
    } kind;
    size_t an, bn, from, to;
};

/* A transform, and its "window": the limbs that are taken from it. */
struct bm_transformed {
    bool is_fft; /* the complex transform, which is always negacyclic, or the NTT */
    enum bm_kind kind;
    unsigned bits;
    size_t digits;       /* 0 if no transform will do */
    size_t first, limbs; /* of the window; for the NTT, `first` is a multiple of `bits` */
    size_t padding;      /* the zero limbs that go below the longer operand of a middle product */
    size_t cost; /* of a range or a residue: the limbs of a whole product that takes as long */
};

/* The k of the B^k - 1 or B^k + 1 at which it wraps round. */
static inline size_t wrap_limbs(const struct bm_transformed *how)
{
    return limb_count(how->digits, how->bits);
}

struct bm_transformed bm_choose_transform(const struct bm_job *job, const struct bm_wanted *wanted);

/* Whether a transform is faster than Karatsuba's method. */
bool bm_wants_transform(const struct bm_job *job, size_t an, size_t bn, bool square);

/* The length of a's slices, if a is so long that it should stream past b's spectrum, or else 0. */
size_t bm_stream_step(const struct bm_job *job, size_t an, size_t bn);

/* An operand that has been transformed down to rows, for many products. */
struct bm_spectrum {
    uint64_t *rows;
    size_t digits; /* 0 if there is no spectrum */
    unsigned bits;
    bool is_fft; /* it then serves its own length alone, where the NTT's serves shorter ones too */
    size_t longest; /* of the other operand, or of a slice of it, in limbs */
};

/* The size of b's spectrum for a transform, in which the other operand has up to an limbs. */
struct bm_spectrum bm_spectrum_of(const struct bm_job *job, const struct bm_transformed *how,
                                  size_t an);

/* The size of the spectrum with which b is best multiplied by numbers of up to an limbs. It has no
 * digits if b is better left as it is. */
struct bm_spectrum bm_spectrum_for(const struct bm_job *job, size_t an, size_t bn);

/* Whether such a spectrum still saves time for a shorter a. */
bool bm_spectrum_pays(const struct bm_job *job, const struct bm_spectrum *spectrum, size_t an,
                      size_t bn);

/* The transform for a whole product by a spectrum. */
struct bm_transformed bm_transform_with(const struct bm_job *job,
                                        const struct bm_spectrum *spectrum, size_t an, size_t bn);

#endif
