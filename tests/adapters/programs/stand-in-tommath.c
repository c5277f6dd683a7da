#include "stand-in-tommath.h"

#include <stdbool.h>
#include <stdlib.h>

#ifdef NO_GROW
#define mp_grow grow_under_another_name
#endif

__extension__ typedef unsigned __int128 two_digits;

int mp_grow(number *x, int room)
{
    if (room <= x->room)
        return 0;
    digit *digits = realloc(x->digits, (size_t)room * sizeof *digits);
    if (digits == NULL)
        abort();
    x->digits = digits;
    while (x->room < room)
        digits[x->room++] = 0;
    return 0;
}

int mp_init(number *x)
{
    *x = (number){0};
    return mp_grow(x, 1);
}

void mp_clear(number *x)
{
    free(x->digits);
}

void mp_clamp(number *x)
{
    while (x->used > 0 && x->digits[x->used - 1] == 0)
        x->used--;
}

static number zeros(int count)
{
    const number x = {
        .used = count, .room = count + 1, .digits = calloc((size_t)count + 1, sizeof(digit))};
    if (x.digits == NULL)
        abort();
    return x;
}

static int move_into(number *r, number x)
{
    mp_clear(r);
    *r = x;
    mp_clamp(r);
    return 0;
}

static digit bit_of(const number *x, int bit)
{
    return x->digits[bit / DIGIT_BITS] >> bit % DIGIT_BITS & 1;
}

int mp_count_bits(const number *x)
{
    int bits = x->used * DIGIT_BITS;
    while (bits > 0 && bit_of(x, bits - 1) == 0)
        bits--;
    return bits;
}

int mp_2expt(number *x, int bit)
{
    const number power = zeros(bit / DIGIT_BITS + 1);
    power.digits[bit / DIGIT_BITS] = (digit)1 << bit % DIGIT_BITS;
    return move_into(x, power);
}

/* The adapter looks for this one, and never calls it. */
int mp_dr_is_modulus(const number *x)
{
    (void)x;
    abort();
}

/* A static adapter names these too, and the client calls none of them. Like 1.1.0, the stand-in has
 * no mp_to_radix. */
#define NEVER_CALLED __attribute__((alias("mp_dr_is_modulus")))
int mp_div(const number *x) NEVER_CALLED;
int mp_sqrt(const number *x) NEVER_CALLED;
int mp_gcd(const number *x) NEVER_CALLED;
int mp_invmod(const number *x) NEVER_CALLED;
int mp_read_radix(const number *x) NEVER_CALLED;

/* In base 16 only. */
int mp_radix_size(const number *x, int base, text_size *size)
{
    *size = x->used == 0 ? 2 : base == 16 ? (text_size)(mp_count_bits(x) + 3) / 4 + 1 : 0;
    return 0;
}

static int multiply(const number *a, const number *b, number *r)
{
    const number product = zeros(a->used + b->used);
    for (int i = 0; i < a->used; i++) {
        two_digits sum = 0;
        for (int j = 0; j < b->used; j++, sum >>= DIGIT_BITS) {
            sum += (two_digits)a->digits[i] * b->digits[j] + product.digits[i + j];
            product.digits[i + j] = (digit)sum & DIGIT_MASK;
        }
        product.digits[i + b->used] = (digit)sum;
    }
    return move_into(r, product);
}

int mp_mul(const number *a, const number *b, number *r)
{
    return multiply(a, b, r);
}

#ifndef NO_SQR
int mp_sqr(const number *a, number *r)
{
    return multiply(a, a, r);
}
#endif

/* Subtracts m from x, which has one digit more, unless that would be negative. */
static void trim(const number *x, const number *m)
{
    int top = m->used - 1;
    while (top > 0 && x->digits[top] == m->digits[top])
        top--;
    if (x->digits[m->used] == 0 && x->digits[top] < m->digits[top])
        return;
    bool borrow = false;
    for (int i = 0; i < m->used; i++) {
        const digit taken = m->digits[i] + borrow;
        borrow = x->digits[i] < taken;
        x->digits[i] = (x->digits[i] - taken) & DIGIT_MASK;
    }
    x->digits[m->used] = 0;
}

int mp_mod(const number *a, const number *m, number *r)
{
    if (m->used < 1)
        abort();
    const number rest = zeros(m->used);
    for (int bit = mp_count_bits(a); bit-- > 0;) {
        digit carry = bit_of(a, bit);
        for (int i = 0; i <= m->used; i++) {
            const digit doubled = 2 * rest.digits[i] + carry;
            rest.digits[i] = doubled & DIGIT_MASK;
            carry = doubled >> DIGIT_BITS;
        }
        trim(&rest, m);
    }
    return move_into(r, rest);
}

int mp_exptmod(const number *base, const number *exponent, const number *modulus, number *r)
{
    number power = zeros(1);
    power.digits[0] = 1;
    for (int bit = mp_count_bits(exponent); bit-- > 0;) {
        (void)multiply(&power, &power, &power);
        if (bit_of(exponent, bit) != 0)
            (void)multiply(&power, base, &power);
        (void)mp_mod(&power, modulus, &power);
    }
    return move_into(r, power);
}
