/* adapter.h and loan.h where nothing is replaced, as on all systems but Linux. The explicit
 * functions then call the library that they were linked with, and take their memory from malloc. */
#include <stdlib.h>

#include "adapters/adapter.h"
#include "adapters/loan.h"

const struct bm_host *bm_meet_host(const struct bm_adapter *adapter, size_t function,
                                   uintptr_t caller)
{
    static struct bm_host foreign = {.size = UINTPTR_MAX, .take_from = NEVER_TAKEN},
                          understood = {.size = UINTPTR_MAX, .understood = true};
    (void)caller;
    if (!adapter->understands(&understood, function))
        return &foreign;
    atomic_store(&adapter->functions[function].hosts, &understood);
    return &understood;
}

void bm_loan_begin(struct bm_loan *loan, struct bm_host_memory host)
{
    *loan = (struct bm_loan){.host = host};
}

bigmul_limb *bm_loan_limbs(struct bm_loan *loan, size_t count)
{
    const bool possible = loan->block_count < MAX_BLOCKS && count <= SIZE_MAX / sizeof(bigmul_limb);
    bigmul_limb *limbs = possible ? malloc(count * sizeof *limbs) : NULL;
    if (limbs != NULL)
        loan->blocks[loan->block_count++].memory = limbs;
    return limbs;
}

bigmul_status bm_loan_mul(struct bm_loan *loan, bigmul_limb *r, const bigmul_limb *a, size_t an,
                          const bigmul_limb *b, size_t bn)
{
    (void)loan;
    return bigmul(r, a, an, b, bn);
}

void bm_loan_end(struct bm_loan *loan)
{
    while (loan->block_count > 0)
        free(loan->blocks[--loan->block_count].memory);
}
