/* CPython's digits, to limbs and back. Its own functions go a byte at a time, which takes longer
 * than the product. */
#ifndef PYTHON_DIGITS_H
#define PYTHON_DIGITS_H

#include <Python.h>
#include <stdbool.h>

#include "base/compiler.h"
#include "base/limb.h"

#if PY_VERSION_HEX < 0x030c0000
#define DIGITS(x) (((PyLongObject *)(x))->ob_digit)
#define LENGTH(x) ((size_t)Py_ABS(Py_SIZE(x)))
#define IS_NEGATIVE(x) (Py_SIZE(x) < 0)
#define SET_LENGTH(x, n, negative) Py_SET_SIZE(x, (negative) ? -(Py_ssize_t)(n) : (Py_ssize_t)(n))
#else /* the tag's low bits are 0 for a positive number, 1 for zero, and 2 for a negative one */
#define TAG(x) (((PyLongObject *)(x))->long_value.lv_tag)
#define DIGITS(x) (((PyLongObject *)(x))->long_value.ob_digit)
#define LENGTH(x) ((size_t)(TAG(x) >> _PyLong_NON_SIZE_BITS))
#define IS_NEGATIVE(x) ((TAG(x) & _PyLong_SIGN_MASK) == 2)
#define SET_LENGTH(x, n, negative) \
    (TAG(x) = (n) << _PyLong_NON_SIZE_BITS | ((n) == 0 ? 1 : (negative) ? 2 : 0))
#endif

/* So many digits are a whole number of limbs, so all groups have the same shifts. */
enum { GROUP_DIGITS = 32, GROUP_LIMBS = 15, DIGIT_BITS = PyLong_SHIFT };
_Static_assert(GROUP_DIGITS *DIGIT_BITS == 64 * GROUP_LIMBS, "digits have 30 bits");

static inline size_t limbs_for(PyObject *x)
{
    return (size_t)(((uint64_t)LENGTH(x) * DIGIT_BITS + 63) / 64);
}

static FORCE_INLINE void pack_some(limb *r, const digit *digits, size_t count)
{
    limb pending = 0;
    UNROLL
    for (size_t i = 0; i < count; i++) {
        const unsigned at = i * DIGIT_BITS % 64;
        pending |= (limb)digits[i] << at;
        if (at + DIGIT_BITS >= 64) {
            *r++ = pending;
            pending = (limb)digits[i] >> (64 - at);
        }
    }
    if (count * DIGIT_BITS % 64 != 0)
        *r = pending;
}

/* r[0 .. limbs_for(x)) <- |x|. Returns its length without a zero on top. */
static inline size_t pack(limb *r, PyObject *x)
{
    const size_t groups = LENGTH(x) / GROUP_DIGITS, n = limbs_for(x);
    for (size_t g = 0; g < groups; g++)
        pack_some(r + g * GROUP_LIMBS, DIGITS(x) + g * GROUP_DIGITS, GROUP_DIGITS);
    pack_some(r + groups * GROUP_LIMBS, DIGITS(x) + groups * GROUP_DIGITS,
              LENGTH(x) % GROUP_DIGITS);
    return n - (n != 0 && r[n - 1] == 0);
}

/* With its digits still to be written. */
static inline PyObject *new_number(PyTypeObject *type, size_t length, bool negative)
{
    PyObject *x = PyObject_Malloc((size_t)type->tp_basicsize + (length + 1) * sizeof(digit));
    if (x == NULL)
        return PyErr_NoMemory();
    (void)PyObject_Init(x, type);
    SET_LENGTH(x, length, negative);
    DIGITS(x)[0] = 0;
    return x;
}

static inline PyObject *unpack(PyTypeObject *type, const limb *a, size_t n, bool negative)
{
    while (n != 0 && a[n - 1] == 0)
        n--;
    const uint64_t bits = n != 0 ? UINT64_C(64) * n - leading_zeros(a[n - 1]) : 0;
    const size_t length = (size_t)((bits + DIGIT_BITS - 1) / DIGIT_BITS);
    PyObject *x = new_number(type, length, negative);
    if (x == NULL)
        return NULL;
    size_t i = 0;
    for (const limb *group = a; i + GROUP_DIGITS < length;
         i += GROUP_DIGITS, group += GROUP_LIMBS) {
        UNROLL
        for (size_t k = 0; k < GROUP_DIGITS; k++) {
            const size_t at = k * DIGIT_BITS / 64, shift = k * DIGIT_BITS % 64;
            const limb above = shift + DIGIT_BITS > 64 ? group[at + 1] << (64 - shift) : 0;
            DIGITS(x)[i + k] = (digit)((group[at] >> shift | above) & PyLong_MASK);
        }
    }
    for (; i < length; i++)
        DIGITS(x)[i] = (digit)limbs_field(a, n, (uint64_t)i * DIGIT_BITS, DIGIT_BITS);
    return x;
}

#endif
