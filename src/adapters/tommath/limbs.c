#include "adapters/tommath/limbs.h"

#include "base/limb.h"

bigmul_limb *bm_pack(bigmul_limb *x, size_t n, const mp_int *a)
{
    bigmul_limb pending = 0;
    unsigned filled = 0;
    size_t done = 0;
    for (int i = 0; i < a->used; i++) {
        const bigmul_limb digit = a->dp[i];
        pending |= digit << filled;
        filled += MP_DIGIT_BIT;
        if (filled >= 64) {
            x[done++] = pending;
            filled -= 64;
            pending = digit >> (MP_DIGIT_BIT - filled);
        }
    }
    for (; done < n; pending = 0)
        x[done++] = pending;
    return x + n;
}

mp_err bm_unpack(const struct bm_host *host, mp_int *c, int digits, const bigmul_limb *x, size_t n,
                 bool negative)
{
    const mp_err error = HELPER(host, mp_grow)(c, digits);
    if (error != MP_OKAY)
        return error;
    for (int i = 0; i < digits; i++)
        c->dp[i] = (mp_digit)limbs_field(x, n, (uint64_t)i * MP_DIGIT_BIT, MP_DIGIT_BIT);
    for (int i = digits; i < c->used; i++)
        c->dp[i] = 0;
    c->used = digits;
    c->sign = negative ? MP_NEG : MP_ZPOS;
    HELPER(host, mp_clamp)(c); /* which makes a zero positive */
    return MP_OKAY;
}

bigmul_limb *bm_packed_copy(struct bm_host_call *call, size_t *n, const mp_int *a)
{
    *n = limbs_for(a);
    bigmul_limb *x = bm_borrow(call, *n);
    if (x == NULL)
        return NULL;
    (void)bm_pack(x, *n, a);
    while (*n > 0 && x[*n - 1] == 0)
        --*n;
    return x;
}
