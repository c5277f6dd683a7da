/* bigmul's functions on Python's integers, whose signs they ignore. Each returns a new Int, or null
 * with an exception. */
#ifndef PYTHON_ARITHMETIC_H
#define PYTHON_ARITHMETIC_H

#include "digits.h"

extern PyTypeObject int_type;
extern _Atomic unsigned thread_count;

enum operation { PRODUCT, QUOTIENT, REMAINDER, BOTH, ROOT, GCD, INVERSE, POWER };

/* Operands that are not needed are null. A divisor or modulus is the last, and is not 0. BOTH gives
 * a tuple, and a divisor is no longer than its dividend. The result, or the quotient of BOTH, is
 * `negative`; a remainder has a's sign. */
PyObject *compute(enum operation operation, PyObject *a, PyObject *b, PyObject *c, bool negative);

/* In decimal, with its sign. This one returns a str. */
PyObject *write_text(PyObject *a);

/* For valid digits. */
PyObject *read_text(const char *text, size_t length, unsigned base, bool negative);

#endif
