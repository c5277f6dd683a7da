/* Division, square roots, gcds, modular powers, and conversion to and from text.
 *
 * The rules in <bigmul.h> hold, and two outputs must not overlap each other. Results are exact, and
 * take quasi-linear time. Nothing here is constant time, and nothing is wiped.
 *
 * A context may be null. Its threads, allocator, progress and cancellation hold for the whole call.
 * A call allocates at most once, and stays within the memory limit or gives BIGMUL_ERR_MEMORY. A
 * number of more than BIGMUL_MAX_LIMBS limbs gives BIGMUL_ERR_TOO_LARGE.
 */
#ifndef BIGMUL_ARITH_H
#define BIGMUL_ARITH_H

#include <bigmul.h>

#ifdef __cplusplus
extern "C" {
#endif

/* q[0 .. an - dn + 1) = a / d, rounded down, and r[0 .. dn) = a - q d. Either may be null. Gives
 * BIGMUL_ERR_ARGUMENT unless an >= dn >= 1 and d's top limb is not 0. */
BIGMUL_API bigmul_status bigmul_divrem(bigmul_ctx *ctx, bigmul_limb *q, bigmul_limb *r,
                                       const bigmul_limb *a, size_t an, const bigmul_limb *d,
                                       size_t dn);

/* A copy of d, whose top limb is not 0, made ready for many divisions of any length. Since 1.3.
 *
 * It is allocated apart from the workspace, by the context's allocator, and does not count against
 * the memory limit. It does not change, so any threads and contexts may share it, and it may
 * outlive its context. */
typedef struct bigmul_divisor bigmul_divisor;
BIGMUL_API bigmul_status bigmul_prepare_divisor(bigmul_ctx *ctx, bigmul_divisor **divisor,
                                                const bigmul_limb *d, size_t dn);

/* As bigmul_divrem. */
BIGMUL_API bigmul_status bigmul_prepared_divrem(bigmul_ctx *ctx, bigmul_limb *q, bigmul_limb *r,
                                                const bigmul_limb *a, size_t an,
                                                const bigmul_divisor *d);

/* Takes null too. */
BIGMUL_API void bigmul_divisor_free(bigmul_divisor *divisor);

/* root[0 .. (an + 1) / 2) = the square root of a, rounded down, and r = a - root^2. r has one limb
 * more than root, or is null. */
BIGMUL_API bigmul_status bigmul_sqrtrem(bigmul_ctx *ctx, bigmul_limb *root, bigmul_limb *r,
                                        const bigmul_limb *a, size_t an);

/* Gcds and powers. Since 1.3.
 *
 * Operands may be empty or have zeros on top, but a modulus m needs a top limb that is not 0, or
 * gives BIGMUL_ERR_ARGUMENT. It may be even, and a may be longer.
 */

/* g[0 .. max(an, bn)) = gcd(a, b), filled up with zeros. gcd(a, 0) is a. */
BIGMUL_API bigmul_status bigmul_gcd(bigmul_ctx *ctx, bigmul_limb *g, const bigmul_limb *a,
                                    size_t an, const bigmul_limb *b, size_t bn);

/* g[0 .. mn) = gcd(a, m), and s[0 .. mn) = the least s >= 0 with s a = g modulo m. So where g is 1,
 * s is the inverse of a. Either result may be null. */
BIGMUL_API bigmul_status bigmul_gcdext(bigmul_ctx *ctx, bigmul_limb *g, bigmul_limb *s,
                                       const bigmul_limb *a, size_t an, const bigmul_limb *m,
                                       size_t mn);

/* r[0 .. mn) = a^e mod m, where 0^0 is 1. m has at most BIGMUL_MAX_LIMBS / 2 limbs. For a secret
 * exponent, use <bigmul/sec.h>. */
BIGMUL_API bigmul_status bigmul_powm(bigmul_ctx *ctx, bigmul_limb *r, const bigmul_limb *a,
                                     size_t an, const bigmul_limb *e, size_t en,
                                     const bigmul_limb *m, size_t mn);

/* Text
 *
 * Text is ASCII digits alone, in a base from 2 to 36, with the most significant first: no sign,
 * prefix or space. Any other base gives BIGMUL_ERR_ARGUMENT, and 0 from the size queries. They give
 * SIZE_MAX for a number that is too large.
 *
 * An output needs only the room that the actual result takes. If it has less, the call gives
 * BIGMUL_ERR_ARGUMENT and leaves it untouched. If just one byte or limb is lacking, any other error
 * of the call may come first.
 */

/* Bytes that suffice for any number of an limbs, with the NUL. */
BIGMUL_API size_t bigmul_text_size(size_t an, unsigned base);

/* Writes a to text[0 .. size) in lower case, without leading zeros ("0" for zero), and then a NUL.
 * *length = the number of digits. The bytes after the NUL are untouched. */
BIGMUL_API bigmul_status bigmul_to_text(bigmul_ctx *ctx, char *text, size_t size, size_t *length,
                                        const bigmul_limb *a, size_t an, unsigned base);

/* Limbs that suffice for any text of `length` digits. */
BIGMUL_API size_t bigmul_text_limbs(size_t length, unsigned base);

/* r[0 .. rn) = the number in text[0 .. length), filled up with zeros. Takes either case and leading
 * zeros, and needs no NUL. Empty text, or a character that is no digit of the base, gives
 * BIGMUL_ERR_ARGUMENT. */
BIGMUL_API bigmul_status bigmul_from_text(bigmul_ctx *ctx, bigmul_limb *r, size_t rn,
                                          const char *text, size_t length, unsigned base);

#ifdef __cplusplus
}
#endif

#endif
