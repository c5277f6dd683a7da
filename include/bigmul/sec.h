/* bigmul for secrets.
 *
 * Beyond the rules in <bigmul.h>, these functions never allocate, start no threads, and use integer
 * instructions only. Their branches and addresses depend on lengths and pointers alone; all limbs
 * are secret, but for a modulus's being odd and a divisor's top limb not being 0. Before they
 * return, they zero the scratch that they used and the stack below them. The few other arguments
 * that are not secret are marked "public". A flag is 0 or 1, and is secret. An output overlaps
 * nothing, unless its function says so.
 *
 * Scratch is counted in limbs, needs only a limb's alignment, and must overlap no other argument.
 * It may be null where its query gives 0. Less than the query's answer gives BIGMUL_ERR_ARGUMENT.
 * Answers differ between CPUs and between versions, so ask at run time. For lengths that are too
 * large, a query gives SIZE_MAX; otherwise its answer in bytes fits a size_t.
 */
#ifndef BIGMUL_SEC_H
#define BIGMUL_SEC_H

#include <bigmul.h>

#ifdef __cplusplus
extern "C" {
#endif

/* r[0 .. an) = a + b, or a - b, modulo 2^(64 an), for an >= bn. The flag `carry` or `borrow` may be
 * null. r may be the same pointer as a or b. Since 1.2. */
BIGMUL_API bigmul_status bigmul_sec_add(bigmul_limb *r, bigmul_limb *carry, const bigmul_limb *a,
                                        size_t an, const bigmul_limb *b, size_t bn);
BIGMUL_API bigmul_status bigmul_sec_sub(bigmul_limb *r, bigmul_limb *borrow, const bigmul_limb *a,
                                        size_t an, const bigmul_limb *b, size_t bn);

/* r = b if the secret `choose_b` is not 0, and otherwise a. All have n limbs, and r may be the same
 * pointer as a or b. Since 1.2. */
BIGMUL_API bigmul_status bigmul_sec_select(bigmul_limb *r, const bigmul_limb *a,
                                           const bigmul_limb *b, size_t n, bigmul_limb choose_b);

/* *order = -1, 0 or 1 as a is below, equal to or above b. Both have n limbs. The order is as secret
 * as they are, until the caller branches on it. Since 1.2. */
BIGMUL_API bigmul_status bigmul_sec_compare(int *order, const bigmul_limb *a, const bigmul_limb *b,
                                            size_t n);

/* Zeroes memory in a way that the compiler keeps. Does nothing with null. Since 1.2. */
BIGMUL_API void bigmul_sec_wipe(void *memory, size_t bytes);

/* The scratch for bigmul_sec_mul and, with bn = an, for bigmul_sec_sqr. */
BIGMUL_API size_t bigmul_sec_mul_scratch(size_t an, size_t bn);

/* r[0 .. an + bn) = a * b. */
BIGMUL_API bigmul_status bigmul_sec_mul(bigmul_limb *r, const bigmul_limb *a, size_t an,
                                        const bigmul_limb *b, size_t bn, bigmul_limb *scratch,
                                        size_t scratch_limbs);

/* r[0 .. 2 an) = a * a. */
BIGMUL_API bigmul_status bigmul_sec_sqr(bigmul_limb *r, const bigmul_limb *a, size_t an,
                                        bigmul_limb *scratch, size_t scratch_limbs);

BIGMUL_API size_t bigmul_sec_divrem_scratch(size_t an, size_t dn);

/* q[0 .. an - dn + 1) = a / d, rounded down, and r[0 .. dn) = a - q d. Either may be null. d may be
 * odd or even. Gives BIGMUL_ERR_ARGUMENT unless an >= dn >= 1 and d's top limb is not 0; nothing
 * else about that limb shows. an + dn is at most BIGMUL_MAX_LIMBS. Since 1.2. */
BIGMUL_API bigmul_status bigmul_sec_divrem(bigmul_limb *q, bigmul_limb *r, const bigmul_limb *a,
                                           size_t an, const bigmul_limb *d, size_t dn,
                                           bigmul_limb *scratch, size_t scratch_limbs);

BIGMUL_API size_t bigmul_sec_invert_scratch(size_t n);

/* r = 1 / a mod modulus, fully reduced, and the flag *exists = 1. If a and the modulus have a
 * common factor, r = 0 and *exists = 0; the status does not tell which. r, the odd modulus and a,
 * which need not be reduced, have n >= 1 limbs. Modulo 1, every inverse exists and is 0. Since 1.2.
 */
BIGMUL_API bigmul_status bigmul_sec_invert(bigmul_limb *r, bigmul_limb *exists,
                                           const bigmul_limb *a, const bigmul_limb *modulus,
                                           size_t n, bigmul_limb *scratch, size_t scratch_limbs);

BIGMUL_API size_t bigmul_sec_powm_scratch(size_t n, size_t exponent_bits);

/* r = base^exponent mod modulus, fully reduced; 0^0 is 1. r, base and the odd modulus have n >= 1
 * limbs. The exponent has (exponent_bits + 63) / 64 limbs, of which the low exponent_bits bits
 * count. The base need not be reduced. */
BIGMUL_API bigmul_status bigmul_sec_powm(bigmul_limb *r, const bigmul_limb *base,
                                         const bigmul_limb *exponent, size_t exponent_bits,
                                         const bigmul_limb *modulus, size_t n, bigmul_limb *scratch,
                                         size_t scratch_limbs);

BIGMUL_API size_t bigmul_sec_powm_many_scratch(size_t n, size_t exponent_bits, size_t count);

/* `count` powers, 0 or more, each as bigmul_sec_powm computes it and with a modulus of its own.
 * Each array holds `count` numbers, one after the other, and at most BIGMUL_MAX_LIMBS limbs. If any
 * modulus is even, the result is BIGMUL_ERR_ARGUMENT and nothing is written. Since 1.1. */
BIGMUL_API bigmul_status bigmul_sec_powm_many(bigmul_limb *r, const bigmul_limb *bases,
                                              const bigmul_limb *exponents, size_t exponent_bits,
                                              const bigmul_limb *moduli, size_t n, size_t count,
                                              bigmul_limb *scratch, size_t scratch_limbs);

/* Montgomery arithmetic
 *
 * For an odd modulus m of n >= 1 limbs and R = 2^(64 n), the "form" of x is x R mod m. All numbers
 * have n limbs, and r may be the same pointer as a or b.
 *
 * `mont` is an array of bigmul_sec_mont_limbs(n) limbs, which bigmul_sec_mont_init fills. It may be
 * copied, and shared by threads, but is not a storage format: it is valid only with the release and
 * the kernel that filled it. It holds the modulus: wipe it if that is secret.
 */
BIGMUL_API size_t bigmul_sec_mont_limbs(size_t n);

/* The scratch for bigmul_sec_mont_init, _in, _out, _mul and _sqr. The powers need their own. */
BIGMUL_API size_t bigmul_sec_mont_scratch(size_t n);

BIGMUL_API bigmul_status bigmul_sec_mont_init(bigmul_limb *mont, const bigmul_limb *modulus,
                                              size_t n, bigmul_limb *scratch, size_t scratch_limbs);

/* r = a R mod m, the form of any a. */
BIGMUL_API bigmul_status bigmul_sec_mont_in(bigmul_limb *r, const bigmul_limb *a,
                                            const bigmul_limb *mont, size_t n, bigmul_limb *scratch,
                                            size_t scratch_limbs);

/* r = a / R mod m, fully reduced, for any a. */
BIGMUL_API bigmul_status bigmul_sec_mont_out(bigmul_limb *r, const bigmul_limb *a,
                                             const bigmul_limb *mont, size_t n,
                                             bigmul_limb *scratch, size_t scratch_limbs);

/* r = a b / R mod m, the product of two forms. It is below m if a or b is. */
BIGMUL_API bigmul_status bigmul_sec_mont_mul(bigmul_limb *r, const bigmul_limb *a,
                                             const bigmul_limb *b, const bigmul_limb *mont,
                                             size_t n, bigmul_limb *scratch, size_t scratch_limbs);

/* r = a a / R mod m. It is below m if a is. */
BIGMUL_API bigmul_status bigmul_sec_mont_sqr(bigmul_limb *r, const bigmul_limb *a,
                                             const bigmul_limb *mont, size_t n,
                                             bigmul_limb *scratch, size_t scratch_limbs);

/* r = a + b, or a - b, mod m, for a and b below m. They serve forms and plain numbers alike.
 * Since 1.2. */
BIGMUL_API bigmul_status bigmul_sec_mont_add(bigmul_limb *r, const bigmul_limb *a,
                                             const bigmul_limb *b, const bigmul_limb *mont,
                                             size_t n);
BIGMUL_API bigmul_status bigmul_sec_mont_sub(bigmul_limb *r, const bigmul_limb *a,
                                             const bigmul_limb *b, const bigmul_limb *mont,
                                             size_t n);

/* r = the form a, below m, after `times` calls of bigmul_sec_mont_sqr, but faster. `times` is
 * public, and may be 0. The scratch is bigmul_sec_powm_scratch(n, 0). Since 1.2. */
BIGMUL_API bigmul_status bigmul_sec_mont_sqr_times(bigmul_limb *r, const bigmul_limb *a,
                                                   uint64_t times, const bigmul_limb *mont,
                                                   size_t n, bigmul_limb *scratch,
                                                   size_t scratch_limbs);

/* As bigmul_sec_powm, and with its scratch, but without the cost of setting up the modulus. base
 * and r are plain numbers, not forms, and may be the same pointer. Since 1.1. */
BIGMUL_API bigmul_status bigmul_sec_mont_powm(bigmul_limb *r, const bigmul_limb *base,
                                              const bigmul_limb *exponent, size_t exponent_bits,
                                              const bigmul_limb *mont, size_t n,
                                              bigmul_limb *scratch, size_t scratch_limbs);

/* The same for a public exponent, such as RSA's 65537. The time depends on the exponent, but not on
 * the base or the modulus. There are no secret bits, so the scratch is
 * bigmul_sec_powm_scratch(n, 0). Since 1.1. */
BIGMUL_API bigmul_status bigmul_sec_mont_powm_public(bigmul_limb *r, const bigmul_limb *base,
                                                     uint64_t exponent, const bigmul_limb *mont,
                                                     size_t n, bigmul_limb *scratch,
                                                     size_t scratch_limbs);

/* Big-endian bytes
 *
 * The destination is filled with leading zeros. If it is the shorter, and the number does not fit,
 * the result is BIGMUL_ERR_ARGUMENT; that one fact about the number is not kept secret.
 */
BIGMUL_API bigmul_status bigmul_sec_from_bytes(bigmul_limb *r, size_t n, const uint8_t *bytes,
                                               size_t length);
BIGMUL_API bigmul_status bigmul_sec_to_bytes(uint8_t *bytes, size_t length, const bigmul_limb *a,
                                             size_t n);

#ifdef __cplusplus
}
#endif

#endif
