#include "operands.h"

#include <stdlib.h>
#include <string.h>

#include "support/numbers.h"

struct operands new_operands(enum operation operation, size_t qn, size_t n)
{
    uint64_t state = qn + n;
    const bool is_conversion = operation == TO_TEXT || operation == FROM_TEXT;
    const size_t an = is_conversion ? n : operation == SQRTREM ? 2 * n : qn + n;
    struct operands x = {operation, .q = new_limbs(an + 1), .r = new_limbs(n + 1), .an = an,
                         .n = n};
    x.a = new_number(an, RANDOM, &state);
    x.d = new_number(n, RANDOM, &state);
    if (is_conversion) {
        mpz_t a;
        gmp_from_limbs(a, x.a, an);
        x.text = mpz_get_str((char *)new_limbs(3 * an + 1), 10, a);
        x.length = strlen(x.text);
        mpz_clear(a);
    }
    return x;
}

void free_operands(struct operands *x)
{
    free(x->a);
    free(x->d);
    free(x->q);
    free(x->r);
    free(x->text);
}
