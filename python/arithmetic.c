#include "arithmetic.h"

#include <time.h>

#include "base/size.h"
#include "bigmul/arith.h"

_Atomic unsigned thread_count = 1;

/* Efforts are in limbs of a product, which take some tens of nanoseconds each. */
enum {
    CONTEXT_EFFORT = 1000,
    RELEASING_EFFORT = 10000,
    KEEPING_EFFORT = 100000,
    WATCHED_EFFORT = 2000000,
    STACK_LIMBS = 512,
    LOOKS_IN_A_SECOND = 20
};

/* Kept between calls of middle size, under the GIL. Otherwise malloc may give their workspace back
 * to the system each time, which costs more than the product. */
static bigmul_ctx *spare;

struct call {
    double effort;
    bigmul_ctx *ctx;
    PyThreadState *released;
    long last_look;
};

/* Taking the GIL may mean a wait for another thread, so this does not look every time. */
static int look_for_signals(void *user, uint64_t done, uint64_t total)
{
    struct call *call = user;
    struct timespec now = {0};
    (void)done, (void)total, (void)timespec_get(&now, TIME_UTC);
    const long look = now.tv_nsec / (1000000000 / LOOKS_IN_A_SECOND);
    if (look == call->last_look)
        return 0;
    call->last_look = look;
    PyEval_RestoreThread(call->released);
    const int has_raised = PyErr_CheckSignals();
    call->released = PyEval_SaveThread();
    return has_raised;
}

static bigmul_status begin(struct call *call, double effort)
{
    *call = (struct call){effort};
    if (effort < (double)CONTEXT_EFFORT)
        return BIGMUL_OK;
    call->ctx = spare != NULL ? spare : bigmul_ctx_new();
    spare = NULL;
    if (call->ctx == NULL)
        return BIGMUL_ERR_MEMORY;
    (void)bigmul_ctx_set_threads(call->ctx, thread_count);
    if (effort >= (double)WATCHED_EFFORT)
        (void)bigmul_ctx_set_progress(call->ctx, look_for_signals, call);
    if (effort >= (double)RELEASING_EFFORT)
        call->released = PyEval_SaveThread();
    return BIGMUL_OK;
}

/* A cancelled call has its exception already. */
static bool end(const struct call *call, bigmul_status status)
{
    if (call->released != NULL)
        PyEval_RestoreThread(call->released);
    if (spare == NULL && call->effort < (double)KEEPING_EFFORT)
        spare = call->ctx;
    else
        bigmul_ctx_free(call->ctx);
    if (status == BIGMUL_ERR_MEMORY)
        (void)PyErr_NoMemory();
    else if (status != BIGMUL_OK && status != BIGMUL_ERR_CANCELLED)
        PyErr_SetString(status == BIGMUL_ERR_TOO_LARGE ? PyExc_OverflowError : PyExc_SystemError,
                        bigmul_strerror(status));
    return status == BIGMUL_OK;
}

/* The operands are x, and the results r and s. */
struct problem {
    enum operation operation;
    const limb *x[3];
    size_t n[3];
    limb *r, *s;
    size_t rn, sn;
};

static bigmul_status solve(bigmul_ctx *ctx, struct problem *p)
{
    const limb *a = p->x[0], *b = p->x[1];
    const size_t an = p->n[0], bn = p->n[1];
    switch (p->operation) {
    case PRODUCT:
        p->rn = an + bn;
        return bigmul_ctx_mul(ctx, p->r, a, an, b, bn);
    case ROOT:
        p->rn = (an + 1) / 2;
        return bigmul_sqrtrem(ctx, p->r, NULL, a, an);
    case GCD:
        p->rn = max_size(an, bn);
        return bigmul_gcd(ctx, p->r, a, an, b, bn);
    case INVERSE:
        p->rn = p->sn = bn;
        return bigmul_gcdext(ctx, p->s, p->r, a, an, b, bn);
    case POWER:
        p->rn = p->n[2];
        return bigmul_powm(ctx, p->r, a, an, b, bn, p->x[2], p->n[2]);
    default:
        p->rn = an - bn + 1, p->sn = bn;
        return bigmul_divrem(ctx, p->operation != REMAINDER ? p->r : NULL,
                             p->operation != QUOTIENT ? p->s : NULL, a, an, b, bn);
    }
}

static double effort_of(const struct problem *p)
{
    const double limbs = (double)(p->n[0] + p->n[1]);
    if (p->operation == POWER)
        return 2 * (limbs + 64 * (double)p->n[1] * (double)p->n[2]);
    return limbs * (p->operation == PRODUCT ? 1 : p->operation < GCD ? 3 : 40);
}

static PyObject *result_of(const struct problem *p, bool negative, bool a_is_negative)
{
    if (p->operation == REMAINDER)
        return unpack(&int_type, p->s, p->sn, a_is_negative);
    for (size_t i = 0; p->operation == INVERSE && i < p->sn; i++) {
        if (p->s[i] != (i == 0))
            return PyErr_Format(PyExc_ValueError, "base is not invertible for the given modulus");
    }
    PyObject *first = unpack(&int_type, p->r, p->rn, negative);
    if (p->operation != BOTH || first == NULL)
        return first;
    return Py_BuildValue("NN", first, unpack(&int_type, p->s, p->sn, a_is_negative));
}

PyObject *compute(enum operation operation, PyObject *a, PyObject *b, PyObject *c, bool negative)
{
    PyObject *const operands[] = {a, b, c};
    const size_t bn = b != NULL ? limbs_for(b) : 0,
                 all = limbs_for(a) + bn + (c != NULL ? limbs_for(c) : 0);
    const size_t size = 2 * all + (operation != PRODUCT ? bn : 0);
    limb small[STACK_LIMBS];
    limb *memory = size <= STACK_LIMBS ? small : PyMem_New(limb, size), *next = memory;
    if (memory == NULL)
        return PyErr_NoMemory();
    struct problem p = {operation, .r = memory + all, .s = memory + 2 * all};
    for (size_t i = 0; i < 3 && operands[i] != NULL; next += limbs_for(operands[i++])) {
        const bool is_same = i != 0 && operands[i] == a; /* which makes a square */
        p.x[i] = is_same ? p.x[0] : next;
        p.n[i] = is_same ? p.n[0] : pack(next, operands[i]);
    }
    struct call call;
    bigmul_status status = begin(&call, effort_of(&p));
    if (status == BIGMUL_OK)
        status = solve(call.ctx, &p);
    PyObject *result = end(&call, status) ? result_of(&p, negative, IS_NEGATIVE(a)) : NULL;
    if (memory != small)
        PyMem_Free(memory);
    return result;
}

PyObject *write_text(PyObject *a)
{
    const size_t room = limbs_for(a), size = bigmul_text_size(room, 10), sign = IS_NEGATIVE(a);
    limb *x = PyMem_New(limb, room + size / sizeof(limb) + 2);
    if (x == NULL)
        return PyErr_NoMemory();
    char *text = (char *)(x + room);
    const size_t n = pack(x, a);
    size_t length = 0;
    struct call call;
    text[0] = '-';
    bigmul_status status = begin(&call, 8 * (double)n);
    if (status == BIGMUL_OK)
        status = bigmul_to_text(call.ctx, text + sign, size, &length, x, n, 10);
    PyObject *result =
        end(&call, status) ? PyUnicode_FromStringAndSize(text, (Py_ssize_t)(sign + length)) : NULL;
    PyMem_Free(x);
    return result;
}

PyObject *read_text(const char *text, size_t length, unsigned base, bool negative)
{
    const size_t n = bigmul_text_limbs(length, base);
    limb *x = PyMem_New(limb, n);
    if (x == NULL)
        return PyErr_NoMemory();
    struct call call;
    bigmul_status status = begin(&call, 5 * (double)n);
    if (status == BIGMUL_OK)
        status = bigmul_from_text(call.ctx, x, n, text, length, base);
    PyObject *result = end(&call, status) ? unpack(&int_type, x, n, negative) : NULL;
    PyMem_Free(x);
    return result;
}
