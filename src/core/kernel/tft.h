/* The contract of a kernel's `tft`: the public transforms, over a prime of the caller's choice.
 * generic/tft/transform.h has the algorithm, and a kernel chooses an arithmetic for it. */
#ifndef BM_KERNEL_TFT_H
#define BM_KERNEL_TFT_H

#include <stdbool.h>

#include "base/modular.h"
#include "base/primes.h"

/* x <- bigmul_tft or bigmul_itft of x. Takes any words, and gives canonical residues. The
 * floating-point state is left as it was. */
struct bm_tft {
    const struct bm_modular *modular;
    uint64_t *x;
    size_t length; /* at least 2 */
    enum bm_direction direction;
    limb root; /* the form of a root of order 2^m, the least with length <= 2^m; unread if m = 1 */
    limb half; /* the form of 1/2 */
};

/* Primes below this leave two spare bits in the 52 that IFMA or a double multiplies. */
#define LAZY_PRIME_BOUND (UINT64_C(1) << 50)

#define GOLDILOCKS_PRIME UINT64_C(0xffffffff00000001)

/* These are estimates. `bench/bench transforms` shows their effect. */
enum {
    /* Shorter transforms are left to the portable kernel, for lazy primes and for larger ones. */
    TFT_LAZY_VECTOR_LENGTH = 32,
    TFT_FULL_VECTOR_LENGTH = 64,
    /* So many elements go through their last levels together, in the first-level cache. A power of
     * two, from 16. Their twiddles take 20 bytes of stack for each. */
    TFT_CHUNK = 512,
};

typedef void tft_fn(const struct bm_tft *tft);

/* The `tft` of these kernels. The portable one takes any prime in one arithmetic. */
tft_fn bm_portable_tft, bm_avx2_tft, bm_neon_tft;

/* Parts of bm_avx2_tft. */
tft_fn bm_avx2_goldilocks_tft, bm_avx2_full_tft;

/* The `tft` of a kernel that has these three: for lazy primes, 2^64 - 2^32 + 1, and any prime. */
static inline void run_best_tft(const struct bm_tft *tft, tft_fn *lazy, tft_fn *goldilocks,
                                tft_fn *full)
{
    const limb p = tft->modular->p;
    if (p < LAZY_PRIME_BOUND && tft->length >= TFT_LAZY_VECTOR_LENGTH)
        lazy(tft);
    else if (tft->length < TFT_FULL_VECTOR_LENGTH)
        bm_portable_tft(tft);
    else
        (p == GOLDILOCKS_PRIME ? goldilocks : full)(tft);
}

#endif
