/* A short convolution on several threads, each of which owns whole subtrees (see plan.h). */
#ifndef BM_NTT_SUBTREES_H
#define BM_NTT_SUBTREES_H

#include "ntt/convolution.h"

/* Does every prime's stages. */
void bm_run_subtrees(const struct bm_job *job, const struct bm_convolution *c);

/* c->spectrum <- c->b. A spectrum has no room beyond its end, so here a thread owns a whole prime.
 */
void bm_fill_by_primes(const struct bm_job *job, const struct bm_convolution *c);

#endif
