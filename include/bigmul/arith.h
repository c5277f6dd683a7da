/* Division, square roots, and conversion to and from text. Since 1.1.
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

/* root[0 .. (an + 1) / 2) = the square root of a, rounded down, and r = a - root^2. r has one limb
 * more than root, or is null. */
BIGMUL_API bigmul_status bigmul_sqrtrem(bigmul_ctx *ctx, bigmul_limb *root, bigmul_limb *r,
                                        const bigmul_limb *a, size_t an);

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
