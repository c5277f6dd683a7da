/* The methods between which multiply.c chooses. Each comes with the size of its scratch, and hands
 * its smaller products back to bm_multiply. */
#ifndef BM_MUL_METHODS_H
#define BM_MUL_METHODS_H

#include "mul/multiply.h"

struct bm_choice {
    enum { SCHOOLBOOK, KARATSUBA, SLICES, STREAM, NTT } method;
    size_t limbs;  /* of a slice, or of the transform */
    unsigned bits; /* of its digits */
};

/* Unless b has a spectrum, an >= bn. */
struct bm_choice bm_choose(const struct bm_job *job, struct bm_shape shape);

/* For an >= bn > ceil(an / 2). */
size_t bm_karatsuba_scratch(const struct bm_job *job, struct bm_shape shape);
void bm_karatsuba(const struct bm_job *job, const struct bm_product *product, limb *scratch);

/* b times `step` < an limbs of a at a time. */
size_t bm_slices_scratch(const struct bm_job *job, struct bm_shape shape, size_t step);
void bm_slices(const struct bm_job *job, const struct bm_product *product, size_t step,
               limb *scratch);

/* Transforms b once, and then goes by slices. */
size_t bm_stream_scratch(const struct bm_job *job, struct bm_shape shape);
void bm_stream(const struct bm_job *job, const struct bm_product *product, limb *scratch);

/* One transform with digits of `bits` bits, for rn limbs. Either rn = an + bn, or it is a power of
 * two of digits, at least as long as each operand; then the transform wraps round, and the low
 * limbs are mended. */
size_t bm_ntt_scratch(const struct bm_job *job, struct bm_shape shape, unsigned bits, size_t rn);
void bm_ntt(const struct bm_job *job, const struct bm_product *product, unsigned bits, size_t rn,
            limb *scratch);

/* A convolution of integers, and the limbs of it that are wanted. */
struct bm_transformed {
    enum bm_kind kind;
    unsigned bits;
    size_t digits;
    struct bm_window window;
};

size_t bm_multiply_window_scratch(const struct bm_job *job, struct bm_shape shape,
                                  struct bm_transformed how);

/* product->r <- the window. Returns what is above it, as bm_carry_out does. */
pair bm_multiply_window(const struct bm_job *job, const struct bm_product *product,
                        struct bm_transformed how, limb *scratch);

#endif
