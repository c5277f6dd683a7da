/* Big-endian bytes to limbs and back. */
#include "base/compiler.h"
#include "sec/secrets.h"

static bigmul_status check(const limb *limbs, size_t n, const uint8_t *bytes, size_t length)
{
    if (too_large(n, 0) || too_large(length / sizeof(limb), 0))
        return BIGMUL_ERR_TOO_LARGE;
    if (is_missing(limbs, n) || is_missing(bytes, length))
        return BIGMUL_ERR_ARGUMENT;
    return bytes_overlap(limbs, n * sizeof *limbs, bytes, length) ? BIGMUL_ERR_OVERLAP : BIGMUL_OK;
}

/* Bytes are numbered from the least significant. */
static uint8_t byte_of(const limb *a, size_t n, size_t i)
{
    return i / sizeof *a < n ? (uint8_t)(a[i / sizeof *a] >> 8 * (i % sizeof *a)) : 0;
}

static NO_INLINE bool read_bytes(limb *r, size_t n, const uint8_t *bytes, size_t length)
{
    uint8_t beyond = 0;
    for (size_t i = n * sizeof *r; i < length; i++)
        beyond |= bytes[length - 1 - i];
    if (opaque(beyond) != 0)
        return false;
    for (size_t i = 0; i < n; i++) {
        r[i] = 0;
        for (size_t j = i * sizeof *r; j < min_size((i + 1) * sizeof *r, length); j++)
            r[i] |= (limb)bytes[length - 1 - j] << 8 * (j % sizeof *r);
    }
    return true;
}

static NO_INLINE bool write_bytes(uint8_t *bytes, size_t length, const limb *a, size_t n)
{
    uint8_t beyond = 0;
    for (size_t i = length; i < n * sizeof *a; i++)
        beyond |= byte_of(a, n, i);
    if (opaque(beyond) != 0)
        return false;
    for (size_t i = 0; i < length; i++)
        bytes[length - 1 - i] = byte_of(a, n, i);
    return true;
}

bigmul_status bigmul_sec_from_bytes(bigmul_limb *r, size_t n, const uint8_t *bytes, size_t length)
{
    const bigmul_status status = check(r, n, bytes, length);
    if (status != BIGMUL_OK)
        return status;
    const struct bm_guard guard = guard_begin_linear();
    const bool fits = read_bytes(r, n, bytes, length);
    guard_end(guard, TINY_DEPTH, NULL, 0);
    return fits ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT;
}

bigmul_status bigmul_sec_to_bytes(uint8_t *bytes, size_t length, const bigmul_limb *a, size_t n)
{
    const bigmul_status status = check(a, n, bytes, length);
    if (status != BIGMUL_OK)
        return status;
    const struct bm_guard guard = guard_begin_linear();
    const bool fits = write_bytes(bytes, length, a, n);
    guard_end(guard, TINY_DEPTH, NULL, 0);
    return fits ? BIGMUL_OK : BIGMUL_ERR_ARGUMENT;
}
