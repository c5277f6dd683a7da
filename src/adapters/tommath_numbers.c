/* libtommath's digits to limbs, the arithmetic, and back. */
#include "adapters/tommath_numbers.h"

#include <limits.h>
#include <string.h>

#include "adapters/call.h"
#include "base/wipe.h"
#include "bigmul/sec.h"

enum {
    STACK_LIMBS = 512,
    SECRET_LIMBS = 2048 /* no key is longer, so longer products need not wipe their workspace */
};

static size_t limbs_for(const mp_int *a)
{
    return (size_t)(((uint64_t)a->used * MP_DIGIT_BIT + 63) / 64);
}

/* x[0 .. n) = |a|, which fits. Returns x + n. */
static bigmul_limb *pack(bigmul_limb *x, size_t n, const mp_int *a)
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

/* c = x[0 .. n), which fits `digits` digits. */
static mp_err unpack(const struct bm_host *host, mp_int *c, int digits, const bigmul_limb *x,
                     size_t n, bool negative)
{
    const mp_err error = HELPER(host, mp_grow)(c, digits);
    if (error != MP_OKAY)
        return error;
    for (int i = 0; i < digits; i++) {
        const uint64_t position = (uint64_t)i * MP_DIGIT_BIT, at = position / 64;
        const bigmul_limb low = at < n ? x[at] : 0, high = at + 1 < n ? x[at + 1] : 0;
        c->dp[i] = (mp_digit)(low >> position % 64 | high << 1 << (63 - position % 64)) & MP_MASK;
    }
    for (int i = digits; i < c->used; i++)
        c->dp[i] = 0;
    c->used = digits;
    c->sign = negative ? MP_NEG : MP_ZPOS;
    HELPER(host, mp_clamp)(c); /* which makes a zero positive */
    return MP_OKAY;
}

static mp_err error_for(bigmul_status status)
{
    return status == BIGMUL_OK ? MP_OKAY : status == BIGMUL_ERR_MEMORY ? MP_MEM : MP_VAL;
}

/* Limbs for copies of the operands, which are wiped. */
struct copies {
    struct bm_call call;
    bigmul_limb *limbs;
    size_t size;
    bigmul_limb small[STACK_LIMBS];
};

/* Returns the limbs, to be released, or null. */
static bigmul_limb *acquire(struct copies *copies, size_t size)
{
    bm_call_begin(&copies->call, (struct bm_host_memory){0});
    copies->size = size;
    copies->limbs = size <= STACK_LIMBS ? copies->small : bm_call_limbs(&copies->call, size);
    return copies->limbs;
}

static void release(struct copies *copies)
{
    wipe(copies->limbs, copies->size * sizeof *copies->limbs);
    bm_call_end(&copies->call);
}

mp_err bm_tommath_mul(const struct bm_host *host, const mp_int *a, const mp_int *b, mp_int *c)
{
    if (a->used > INT_MAX / 2 - b->used)
        return MP_VAL;
    const size_t an = limbs_for(a), bn = limbs_for(b), rn = an + bn;
    const size_t scratch = rn <= SECRET_LIMBS ? bigmul_sec_mul_scratch(an, bn) : 0;
    struct copies copies;
    bigmul_limb *x = acquire(&copies, 2 * rn + scratch);
    if (x == NULL)
        return MP_MEM;
    bigmul_limb *r = x + rn, *y = x;
    (void)pack(x, an, a);
    if (b != a)
        (void)pack(y += an, bn, b);
    mp_err error = error_for(rn <= SECRET_LIMBS ? bigmul_sec_mul(r, x, an, y, bn, r + rn, scratch)
                                                : bm_call_mul(&copies.call, r, x, an, y, bn));
    if (error == MP_OKAY)
        error = unpack(host, c, a->used + b->used, r, rn, a->sign != b->sign);
    release(&copies);
    return error;
}

/* For 0 <= base < modulus. */
static mp_err power(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                    const mp_int *modulus, mp_int *result)
{
    /* Whole digits may reach one limb further than the number does. */
    const size_t room = limbs_for(modulus),
                 n = ((size_t)HELPER(host, mp_count_bits)(modulus) + 63) / 64;
    const size_t bits = (size_t)HELPER(host, mp_count_bits)(exponent),
                 scratch = bigmul_sec_powm_scratch(n, bits);
    const size_t size = scratch != SIZE_MAX ? 3 * room + limbs_for(exponent) + scratch : SIZE_MAX;
    struct copies copies;
    bigmul_limb *x = acquire(&copies, size);
    if (x == NULL)
        return MP_MEM;
    bigmul_limb *m = pack(x, room, base), *e = pack(m, room, modulus);
    bigmul_limb *r = pack(e, limbs_for(exponent), exponent);
    mp_err error = error_for(bigmul_sec_powm(r, x, e, bits, m, n, r + room, scratch));
    if (error == MP_OKAY)
        error = unpack(host, result, modulus->used, r, n, false);
    release(&copies);
    return error;
}

/* libtommath counts bits in an int. */
static bool is_countable_and_not_negative(const mp_int *a)
{
    return a->sign == MP_ZPOS && a->used <= INT_MAX / MP_DIGIT_BIT;
}

mp_err bm_tommath_exptmod(const struct bm_host *host, const mp_int *base, const mp_int *exponent,
                          const mp_int *modulus, mp_int *result)
{
    const bool odd = modulus->used > 0 && modulus->dp[0] % 2 == 1;
    if (!odd || !is_countable_and_not_negative(modulus) || !is_countable_and_not_negative(exponent))
        return MP_VAL;
    mp_int reduced;
    mp_err error = HELPER(host, mp_init)(&reduced);
    if (error != MP_OKAY)
        return error;
    error = HELPER(host, mp_mod)(base, modulus, &reduced);
    if (error == MP_OKAY)
        error = power(host, &reduced, exponent, modulus, result);
    wipe(reduced.dp, (size_t)reduced.alloc * sizeof *reduced.dp);
    HELPER(host, mp_clear)(&reduced);
    return error;
}
