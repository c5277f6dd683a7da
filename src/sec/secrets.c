#include "sec/secrets.h"

#include "base/compiler.h"
#include "base/wipe.h"

/* In bytes, with room to spare. tests/secrets.c looks for what they miss. */
#if defined(__OPTIMIZE__) && !defined(BIGMUL_CHECKED)
enum {
    SCHOOLBOOK_DEPTH = 2048,
    FULL_DEPTH = 16384,
};
#else
enum {
    SCHOOLBOOK_DEPTH = 16384,
    FULL_DEPTH = 40960,
};
#endif

size_t bm_secret_product_scratch(const struct bm_job *job, size_t an, size_t bn)
{
    if (an == 0 || bn == 0)
        return 0;
    const size_t for_square =
        an == bn ? bm_multiply_scratch(job, (struct bm_shape){an, an, true, NULL}) : 0;
    return max_size(for_square, bm_multiply_scratch(job, (struct bm_shape){.an = an, .bn = bn}));
}

NO_INLINE void bm_wipe_schoolbook_stack(void)
{
    unsigned char below[SCHOOLBOOK_DEPTH];
    wipe(below, sizeof below);
}

NO_INLINE void bm_wipe_stack(void)
{
    unsigned char below[FULL_DEPTH];
    wipe(below, sizeof below);
}
