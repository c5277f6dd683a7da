/* The type Int and the module's functions. Short numbers, and all that ends in an error, go to int.
 */
#include "arithmetic.h"

#include "base/size.h"
#include "bigmul.h"

#define PLAIN(name) (PyLong_Type.tp_as_number->nb_##name)

/* From these sizes bigmul is faster, with the conversions. All but the last are in Python's digits.
 */
enum {
    SHORTER_FACTOR = 6,
    DIGIT_PRODUCTS = 200,
    DIVISOR = 2,
    MODULUS = 2,
    RAISED = 64,
    WRITTEN = 10,
    CHARACTERS = 200
};

/* Takes over a reference. An int becomes an Int, and anything else stays as it is. */
static PyObject *as_int(PyObject *x)
{
    if (x == NULL || !PyLong_Check(x) || Py_IS_TYPE(x, &int_type))
        return x;
    PyObject *copy = new_number(&int_type, LENGTH(x), IS_NEGATIVE(x));
    if (copy != NULL)
        memcpy(DIGITS(copy), DIGITS(x), LENGTH(x) * sizeof(digit));
    Py_DECREF(x);
    return copy;
}

/* clang-format off */
#define UNARY(name) static PyObject *int_##name(PyObject *a) { return as_int(PLAIN(name)(a)); }
#define BINARY(name) static PyObject *int_##name(PyObject *a, PyObject *b) { return as_int(PLAIN(name)(a, b)); }
UNARY(negative) UNARY(positive) UNARY(absolute) UNARY(invert)
BINARY(add) BINARY(subtract) BINARY(lshift) BINARY(rshift) BINARY(and) BINARY(or) BINARY(xor)

static PyObject *int_multiply(PyObject *a, PyObject *b)
/* clang-format on */
{
    if (!PyLong_Check(a) || !PyLong_Check(b) || min_size(LENGTH(a), LENGTH(b)) < SHORTER_FACTOR ||
        (double)LENGTH(a) * (double)LENGTH(b) < (double)DIGIT_PRODUCTS)
        return as_int(PLAIN(multiply)(a, b));
    return compute(PRODUCT, a, b, NULL, IS_NEGATIVE(a) != IS_NEGATIVE(b));
}

/* Three more digits make sure that a has no fewer limbs. */
static bool is_long_division(PyObject *a, PyObject *d)
{
    return PyLong_Check(a) && PyLong_Check(d) && LENGTH(d) >= DIVISOR &&
           LENGTH(a) >= LENGTH(d) + 3 &&
           (double)(LENGTH(a) - LENGTH(d)) * (double)LENGTH(d) >= (double)DIGIT_PRODUCTS;
}

/* Takes over r, which is less than m in size, and moves it to m's side of 0. */
static PyObject *on_side_of(PyObject *r, PyObject *m)
{
    if (r != NULL && LENGTH(r) != 0 && IS_NEGATIVE(r) != IS_NEGATIVE(m))
        Py_SETREF(r, int_add(r, m));
    return r;
}

static PyObject *int_remainder(PyObject *a, PyObject *d)
{
    return is_long_division(a, d) ? on_side_of(compute(REMAINDER, a, d, NULL, false), d)
                                  : as_int(PLAIN(remainder)(a, d));
}

/* bigmul rounds towards 0. Below 0, that is 1 too large unless it is exact; and ~|q| is q - 1. */
static PyObject *int_divmod(PyObject *a, PyObject *d)
{
    const bool is_long = is_long_division(a, d),
               is_negative = is_long && IS_NEGATIVE(a) != IS_NEGATIVE(d);
    PyObject *both = is_long ? compute(BOTH, a, d, NULL, false) : PLAIN(divmod)(a, d);
    if (both == NULL || both == Py_NotImplemented)
        return both;
    PyObject **items = &PyTuple_GET_ITEM(both, 0); /* the tuple is new */
    if (is_negative)
        Py_SETREF(items[0], (LENGTH(items[1]) != 0 ? int_invert : int_negative)(items[0]));
    if ((items[0] = as_int(items[0])) == NULL ||
        (items[1] = on_side_of(as_int(items[1]), d)) == NULL)
        Py_CLEAR(both);
    return both;
}

static PyObject *int_floor_divide(PyObject *a, PyObject *d)
{
    if (!is_long_division(a, d))
        return as_int(PLAIN(floor_divide)(a, d));
    if (IS_NEGATIVE(a) == IS_NEGATIVE(d))
        return compute(QUOTIENT, a, d, NULL, false);
    PyObject *both = int_divmod(a, d);
    if (both != NULL)
        Py_SETREF(both, Py_NewRef(PyTuple_GET_ITEM(both, 0)));
    return both;
}

static PyObject *modular_power(PyObject *a, PyObject *e, PyObject *m)
{
    const bool is_negative = IS_NEGATIVE(a) && LENGTH(e) != 0 && DIGITS(e)[0] % 2 != 0;
    PyObject *base = IS_NEGATIVE(e) ? compute(INVERSE, a, m, NULL, false) : Py_NewRef(a);
    if (base == NULL)
        return NULL;
    Py_SETREF(base, compute(POWER, base, e, m, is_negative));
    return on_side_of(base, m);
}

static PyObject *int_power(PyObject *a, PyObject *e, PyObject *m)
{
    const bool are_integers = PyLong_Check(a) && PyLong_Check(e);
    if (are_integers && PyLong_Check(m) && LENGTH(m) >= MODULUS)
        return modular_power(a, e, m);
    /* An exponent of more than two digits leaves 0, 1 or -1, or has no room. */
    if (!are_integers || m != Py_None || IS_NEGATIVE(e) || LENGTH(e) > 2 || LENGTH(e) == 0)
        return as_int(PLAIN(power)(a, e, m));
    const limb exponent = PyLong_AsUnsignedLongLong(e);
    if ((double)exponent * (double)LENGTH(a) < (double)RAISED)
        return as_int(PLAIN(power)(a, e, m));
    PyObject *r = int_positive(a);
    for (unsigned bit = 63 - leading_zeros(exponent); r != NULL && bit-- > 0;) {
        Py_SETREF(r, PyErr_CheckSignals() == 0 ? int_multiply(r, r) : NULL);
        if (r != NULL && (exponent >> bit & 1) != 0)
            Py_SETREF(r, int_multiply(r, a));
    }
    return r;
}

static PyObject *int_repr(PyObject *a)
{
    return LENGTH(a) < WRITTEN ? PyLong_Type.tp_repr(a) : write_text(a);
}

static bool is_space(Py_UCS4 c)
{
    return c < 128 ? Py_ISSPACE(c) != 0 : Py_UNICODE_ISSPACE(c) != 0;
}

/* Copies the digits by int's rules for spaces, signs and underscores. Returns 0 if it breaks them.
 */
static size_t plain_digits(char *digits, bool *negative, PyObject *text, unsigned base)
{
    const int kind = (int)PyUnicode_KIND(text);
    const void *data = PyUnicode_DATA(text);
    Py_ssize_t i = 0, end = PyUnicode_GET_LENGTH(text);
    while (end > 0 && is_space(PyUnicode_READ(kind, data, end - 1)))
        end--;
    while (i < end && is_space(PyUnicode_READ(kind, data, i)))
        i++;
    const Py_UCS4 first = i < end ? PyUnicode_READ(kind, data, i) : 0;
    *negative = first == '-';
    size_t length = 0;
    bool follows_digit = false;
    for (i += first == '-' || first == '+'; i < end; i++) {
        Py_UCS4 c = PyUnicode_READ(kind, data, i);
        c = c < 128 ? c : (Py_UCS4)('0' + Py_UNICODE_TODECIMAL(c)); /* which is -1 for no digit */
        const unsigned letter = (c | 32) - 'a', value = c - '0' < 10  ? c - '0'
                                                        : letter < 26 ? letter + 10
                                                                      : base;
        if (c == '_' ? !follows_digit : value >= base)
            return 0;
        follows_digit = c != '_';
        digits[length] = (char)c;
        length += follows_digit;
    }
    return follows_digit ? length : 0;
}

/* None if it is for int after all. Base 0 is decimal unless there is a prefix, and then allows a
 * leading zero only in zero. */
static PyObject *parse(PyObject *text, unsigned base)
{
    char *digits = PyMem_Malloc((size_t)PyUnicode_GET_LENGTH(text) + 1);
    if (digits == NULL)
        return PyErr_NoMemory();
    bool negative = false;
    const size_t length = plain_digits(digits, &negative, text, base != 0 ? base : 10);
    digits[length] = '\0';
    const bool is_valid =
        length != 0 && (base != 0 || digits[0] != '0' || strspn(digits, "0") == length);
    PyObject *r =
        is_valid ? read_text(digits, length, base != 0 ? base : 10, negative) : Py_NewRef(Py_None);
    PyMem_Free(digits);
    return r;
}

/* int reads a base that is a power of two in linear time, and with no limit. */
static PyObject *long_text_value(PyObject *args, PyObject *keywords)
{
    char *names[] = {(char[]){""}, (char[]){"base"}, NULL};
    PyObject *x = PyTuple_GET_SIZE(args) != 0 ? PyTuple_GET_ITEM(args, 0) : Py_None;
    const bool is_bytes = PyBytes_CheckExact(x) || PyByteArray_CheckExact(x);
    Py_ssize_t base = 10;
    if (!(is_bytes || PyUnicode_CheckExact(x)) || PyObject_Length(x) < CHARACTERS)
        Py_RETURN_NONE;
    if (!PyArg_ParseTupleAndKeywords(args, keywords, "O|n:Int", names, &x, &base) || base < 0 ||
        base > 36 || (base != 0 && is_power_of_two((size_t)base))) {
        PyErr_Clear();
        Py_RETURN_NONE;
    }
    PyObject *text = is_bytes ? PyUnicode_FromEncodedObject(x, "ascii", "replace") : Py_NewRef(x);
    if (text != NULL)
        Py_SETREF(text, parse(text, (unsigned)base));
    return text;
}

static PyObject *int_new(PyTypeObject *type, PyObject *args, PyObject *keywords)
{
    PyObject *value = long_text_value(args, keywords);
    if (value == Py_None) {
        Py_DECREF(value);
        return PyLong_Type.tp_new(type, args, keywords);
    }
    if (value == NULL || type == &int_type)
        return value;
    PyObject *one = Py_BuildValue("(N)", value);
    if (one != NULL)
        Py_SETREF(one, PyLong_Type.tp_new(type, one, NULL));
    return one;
}

/* The default for the first two protocols refuses a class that is written in C. */
static PyObject *int_reduce(PyObject *self, PyObject *protocol)
{
    (void)protocol;
    return PyObject_CallMethod((PyObject *)&PyBaseObject_Type, "__reduce_ex__", "Oi", self, 2);
}

#define SLOT(name) .nb_##name = int_##name
static PyNumberMethods int_operators = {
    SLOT(add),    SLOT(subtract), SLOT(multiply), SLOT(remainder), SLOT(divmod), SLOT(floor_divide),
    SLOT(power),  SLOT(negative), SLOT(positive), SLOT(absolute),  SLOT(invert), SLOT(lshift),
    SLOT(rshift), SLOT(and),      SLOT(or),       SLOT(xor)};

static PyMethodDef int_methods[] = {{"__reduce_ex__", int_reduce, METH_O, NULL}, {0}};

PyTypeObject int_type = {
    .ob_base = PyVarObject_HEAD_INIT(NULL, 0).tp_name = "bigmul.Int",
    .tp_doc = "An int whose arithmetic is fast for long numbers, and gives an Int.",
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_BASETYPE,
    .tp_new = int_new,
    .tp_repr = int_repr,
    .tp_as_number = &int_operators,
    .tp_methods = int_methods,
};

static PyObject *gcd(PyObject *module, PyObject *args)
{
    (void)module;
    PyObject *g = new_number(&int_type, 0, false);
    for (Py_ssize_t i = 0; g != NULL && i < PyTuple_GET_SIZE(args); i++) {
        PyObject *x = PyNumber_Index(PyTuple_GET_ITEM(args, i));
        Py_SETREF(g, x == NULL        ? NULL
                     : LENGTH(g) == 0 ? int_absolute(x)
                                      : compute(GCD, g, x, NULL, false));
        Py_XDECREF(x);
    }
    return g;
}

static PyObject *isqrt(PyObject *module, PyObject *n)
{
    (void)module;
    PyObject *x = PyNumber_Index(n);
    if (x != NULL)
        Py_SETREF(x, IS_NEGATIVE(x)
                         ? PyErr_Format(PyExc_ValueError, "isqrt() argument must be nonnegative")
                         : compute(ROOT, x, NULL, NULL, false));
    return x;
}

static PyObject *set_threads(PyObject *module, PyObject *n)
{
    (void)module;
    const Py_ssize_t count = PyNumber_AsSsize_t(n, NULL);
    if (count < 1)
        return PyErr_Occurred() ? NULL
                                : PyErr_Format(PyExc_ValueError, "threads must be at least 1");
    thread_count = (unsigned)min_size((size_t)count, UINT_MAX);
    Py_RETURN_NONE;
}

static PyObject *kernel(PyObject *module, PyObject *unused)
{
    (void)module, (void)unused;
    return PyUnicode_FromString(bigmul_kernel());
}

static PyMethodDef functions[] = {
    {"gcd", gcd, METH_VARARGS, "The greatest common divisor of any number of integers."},
    {"isqrt", isqrt, METH_O, "The square root, rounded down."},
    {"set_threads", set_threads, METH_O, "Lets each long call use up to n threads; 1 at first."},
    {"kernel", kernel, METH_NOARGS, "The name of the code that this CPU runs."},
    {0}};

PyMODINIT_FUNC PyInit__core(void);
PyMODINIT_FUNC PyInit__core(void)
{
    static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "bigmul._core", NULL, -1, functions};
    int_type.tp_base = &PyLong_Type;
    PyObject *module = PyModule_Create(&definition);
    if (module != NULL && PyModule_AddType(module, &int_type) != 0)
        Py_CLEAR(module);
    return module;
}
