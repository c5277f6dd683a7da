#include "sec/secrets.h"

size_t bm_secret_product_scratch(const struct bm_job *job, size_t an, size_t bn)
{
    if (an == 0 || bn == 0 || is_plain_schoolbook(job->kernel, an, bn))
        return 0;
    const size_t for_square =
        an == bn ? bm_multiply_scratch(job, (struct bm_shape){an, an, true, NULL}) : 0;
    return max_size(for_square, bm_multiply_scratch(job, (struct bm_shape){.an = an, .bn = bn}));
}
