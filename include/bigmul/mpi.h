/* Products that are spread over the ranks of an MPI communicator. Link libbigmul-mpi, of the same
 * release as libbigmul and on all ranks. Since 1.1. */
#ifndef BIGMUL_MPI_H
#define BIGMUL_MPI_H

#include <bigmul.h>
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/* r = a * b. Collective, on a duplicate of `comm`, which has at most 65,536 ranks.
 *
 * Each number is the ranks' portions in rank order, the lowest limbs first. The lengths here are
 * this rank's, and may be 0. All rn together equal all an and bn together. If a and b are the same
 * portion on every rank, the square is faster. The shorter operand has at most 14,609,489,459
 * limbs.
 *
 * Each rank has its own context or none. Threads are used only if MPI was started with at least
 * MPI_THREAD_FUNNELED, and they make no MPI calls. A rank's share is not cut into pieces to meet a
 * memory limit; one that does not fit gives BIGMUL_ERR_MEMORY.
 *
 * Every rank gets the same status: the first of TOO_LARGE, ARGUMENT, OVERLAP, MEMORY and CANCELLED
 * that any rank has. So one rank's progress callback cancels all. Too many ranks, or a rank or a
 * context of another release, give BIGMUL_ERR_ARGUMENT.
 *
 * The exception is BIGMUL_ERR_ARGUMENT for MPI itself: it is not running, `comm` is null or an
 * intercommunicator, or a call failed and comm's error handler returned; the others may then wait
 * for ever. No signal handler may jump out of this function. */
BIGMUL_API bigmul_status bigmul_mpi_mul(MPI_Comm comm, bigmul_ctx *ctx, bigmul_limb *r, size_t rn,
                                        const bigmul_limb *a, size_t an, const bigmul_limb *b,
                                        size_t bn);

#ifdef __cplusplus
}
#endif

#endif
