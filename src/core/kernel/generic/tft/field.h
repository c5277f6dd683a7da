/* The contract between the public transforms and an arithmetic modulo the caller's prime.
 *
 * An arithmetic comes after its lanes and `struct field`, which holds its constants. It keeps
 * residues in `words`, in a format of its own, in which a word of 0 is a residue. It defines two
 * bounds, "narrow" and the "wide" one that contains it, and asserts them.
 */
#ifndef BM_KERNEL_GENERIC_TFT_FIELD_H
#define BM_KERNEL_GENERIC_TFT_FIELD_H

#include "base/check.h"
#include "base/compiler.h"
#include "kernel/tft.h"

/* A twiddle, with what speeds up products by it. */
typedef struct {
    words twiddle, quotient;
} factor;

static inline struct field field_of(const struct bm_modular *m);

/* Any words to narrow residues, and wide residues to canonical words. */
static inline words field_import(words x, const struct field *f);
static inline words field_export(words x, const struct field *f);

/* Narrow in, wide out. */
static inline words field_add(words x, words y, const struct field *f);
static inline words field_sub(words x, words y, const struct field *f);

/* Wide in, narrow out. */
static inline words field_fold(words x, const struct field *f);
static inline words field_mul(words x, factor w, const struct field *f);

/* Twiddles have a format of their own. This gives one in every lane, from its Montgomery form. */
static inline words twiddle_of(limb form, const struct bm_modular *m);
static inline words twiddle_mul(words twiddle, factor w, const struct field *f);
static inline factor factor_of(words twiddle, const struct field *f);

#endif
