/* From digits to the four quarters.
 *
 * With q = N / 4, the 2 N digits are eight parts, or "eighths", of q. Position p of every eighth
 * goes into point p of every quarter. Vectors of neighbouring positions are split, and then
 * transposed, so that each lane has a quarter instead. */
#ifndef BM_KERNEL_GENERIC_FFT_LOAD_H
#define BM_KERNEL_GENERIC_FFT_LOAD_H

#include "kernel/generic/fft/butterflies.h"
#include "kernel/generic/rounding.h"

/* Eight digits are `bits` bytes, so the same constants serve each such group. */
enum { GROUP = 8, GROUP_VECS = GROUP / LANES };

/* v[lane][k] and v[k][lane] change places. */
static FORCE_INLINE void transpose_points(point v[LANES])
{
    words re[LANES], im[LANES];
    UNROLL
    for (size_t k = 0; k < LANES; k++)
        re[k] = bits_of_real(v[k].re), im[k] = bits_of_real(v[k].im);
    words_transpose(re);
    words_transpose(im);
    UNROLL
    for (size_t k = 0; k < LANES; k++)
        v[k] = (point){real_of_bits(re[k]), real_of_bits(im[k])};
}

/* Booth's digits need no carries: each is its own bits, read with a sign, plus the bit below them.
 * Two digits and that bit are read as one word, which begins `offsets` bytes after the byte below
 * their group. Each lane keeps its digit where it lies, and gets an exponent that makes the bit
 * below it worth 1/2. */
struct cutter {
    size_t offsets[GROUP / 2];
    uint64_t masks[GROUP];
    uint64_t flips[GROUP]; /* that exponent, and the digit's top bit */
};

_Static_assert(7 + 1 + 2 * FFT_MAX_BITS <= 52, "two digits lie within a double's fraction");

static inline void cutter_init(struct cutter *cutter, unsigned bits)
{
    UNROLL
    for (unsigned j = 0; j < GROUP; j++) {
        const unsigned first = 7 + j / 2 * 2 * bits, below = first % 8 + j % 2 * bits;
        cutter->offsets[j / 2] = first / 8;
        cutter->masks[j] = (((limb)2 << bits) - 1) << below;
        cutter->flips[j] = (limb)(1023 + 51 - below) << 52 | (limb)1 << (below + bits);
    }
}

/* LANES digits, from digit j of the group that follows the byte at `below`. */
static FORCE_INLINE vec cut_digits(const struct cutter *cutter, const unsigned char *below,
                                   size_t j)
{
    const words both = words_load_pairs(below + cutter->offsets[j / 2],
                                        below + cutter->offsets[(j + LANES - 1) / 2]);
    const words flips = words_load(cutter->flips + j);
    const words biased = words_xor(words_and(both, words_load(cutter->masks + j)), flips);
    return real_ceiling(real_sub(real_of_bits(biased), real_of_bits(flips)));
}

static FORCE_INLINE void load_as(struct bm_fft fft, uint64_t *x, const limb *number, bool is_real,
                                 bool whole)
{
    const size_t q = (size_t)fft.row << fft.levels, eighth_bytes = q / GROUP * fft.bits;
    const unsigned char *group = (const unsigned char *)number;
    const size_t eighths = is_real ? 4 : 8;
    struct cutter cutter;
    point w[3];
    if (!whole)
        cutter_init(&cutter, fft.bits);
    load_twiddles(w, fft.nodes, 0);

    for (size_t p = 0; p < q; p += GROUP, group += fft.bits) {
        for (size_t j = 0; j < GROUP; j += LANES) {
            vec digits[8];
            UNROLL
            for (size_t eighth = 0; eighth < eighths; eighth++)
                digits[eighth] = whole ? real_of_integer(words_load(group + eighth * eighth_bytes +
                                                                    j * sizeof(limb)))
                                       : cut_digits(&cutter, group + eighth * eighth_bytes - 1, j);
            point v[4] = {{digits[0], is_real ? real_broadcast(0) : digits[4]}};
            UNROLL
            for (size_t k = 1; k < 4; k++)
                v[k] = is_real ? (point){real_mul(digits[k], w[k - 1].re),
                                         real_mul(digits[k], w[k - 1].im)}
                               : times((point){digits[k], digits[4 + k]}, w[k - 1]);
            evaluate(v);
            UNROLL
            for (size_t part = 0; part < PARTS; part++) {
                transpose_points(v + part * LANES);
                UNROLL
                for (size_t k = 0; k < LANES; k++)
                    point_store(x + (part * q + p + j + k) * POINT_WORDS, v[part * LANES + k]);
            }
        }
    }
}

static void load_quarters(const struct bm_fft *fft, uint64_t *x, const limb *number, bool is_real)
{
    if (fft->bits == 64)
        is_real ? load_as(*fft, x, number, true, true) : load_as(*fft, x, number, false, true);
    else
        is_real ? load_as(*fft, x, number, true, false) : load_as(*fft, x, number, false, false);
}

#endif
