/* The libtommath adapter's division, roots, gcds and text. Each call is made of the adapter and of
 * the original, and both must leave the same behind, after an error too. */
#include <string.h>

#include "../input.h"
#include "adapted.h"

DECLARE_BOTH(__typeof__(mp_div), div, "mp_div");
DECLARE_BOTH(__typeof__(mp_sqrt), sqrt, "mp_sqrt");
DECLARE_BOTH(__typeof__(mp_gcd), gcd, "mp_gcd");
DECLARE_BOTH(__typeof__(mp_invmod), invmod, "mp_invmod");
DECLARE_BOTH(__typeof__(mp_to_radix), to_radix, "mp_to_radix");
DECLARE_BOTH(__typeof__(mp_radix_size), radix_size, "mp_radix_size");
DECLARE_BOTH(__typeof__(mp_read_radix), read_radix, "mp_read_radix");

enum operation { DIV, SQRT, TO_RADIX, RADIX_SIZE, READ_RADIX, GCD, INVMOD, OPERATIONS };
enum { NUMBERS = 4 }; /* two operands, and two that are only there to be overwritten */

struct outcome {
    mp_err error;
    mp_int x[NUMBERS];
    char *text;
    size_t written;
    int size;
};

struct problem {
    enum operation operation;
    mp_int x[NUMBERS];
    size_t places[2]; /* of the results; NUMBERS for null */
    int base;
    char *text;        /* to be read */
    size_t room, size; /* of the text to be written: what there is, and what is claimed */
    struct outcome expected;
};

static mp_err call(const struct problem *p, struct outcome *o, bool ours)
{
    mp_int *first = p->places[0] < NUMBERS ? &o->x[p->places[0]] : NULL;
    mp_int *second = p->places[1] < NUMBERS ? &o->x[p->places[1]] : NULL;
    mp_int *only = &o->x[p->places[0] % NUMBERS];
    size_t *written = p->places[0] < NUMBERS ? &o->written : NULL;
    switch (p->operation) {
    case DIV:
        return (ours ? ours_div : theirs_div)(&o->x[0], &o->x[1], first, second);
    case SQRT:
        return (ours ? ours_sqrt : theirs_sqrt)(o->x, only);
    case GCD:
        return (ours ? ours_gcd : theirs_gcd)(&o->x[0], &o->x[1], only);
    case INVMOD:
        return (ours ? ours_invmod : theirs_invmod)(&o->x[0], &o->x[1], only);
    case TO_RADIX:
        return (ours ? ours_to_radix : theirs_to_radix)(o->x, o->text, p->size, written, p->base);
    case RADIX_SIZE:
        return (ours ? ours_radix_size : theirs_radix_size)(o->x, p->base, &o->size);
    default:
        return (ours ? ours_read_radix : theirs_read_radix)(only, p->text, p->base);
    }
}

static void run(const struct problem *p, struct outcome *o, bool ours)
{
    *o = (struct outcome){.text = malloc(p->room + 1), .written = SIZE_MAX, .size = -1};
    memset(o->text, '?', p->room + 1);
    for (size_t i = 0; i < NUMBERS; i++)
        REQUIRE(mp_init_copy(&o->x[i], &p->x[i]) == MP_OKAY);
    o->error = call(p, o, ours);
}

static void clear(mp_int x[NUMBERS], char *text)
{
    mp_clear_multi(&x[0], &x[1], &x[2], &x[3], NULL);
    free(text);
}

static void check(struct setup *setup, const void *argument)
{
    const struct problem *p = argument;
    const struct outcome *expected = &p->expected;
    struct outcome o;
    (void)setup;
    run(p, &o, true);
    REQUIRE(o.error == expected->error && o.written == expected->written);
    REQUIRE(o.size == expected->size && memcmp(o.text, expected->text, p->room + 1) == 0);
    for (size_t i = 0; i < NUMBERS; i++) {
        REQUIRE(mp_cmp(&o.x[i], &expected->x[i]) == MP_EQ);
        for (int j = o.x[i].used; j < o.x[i].alloc; j++)
            REQUIRE(o.x[i].dp[j] == 0);
    }
    clear(o.x, o.text);
}

/* Often makes x[0] a multiple of the divisor, a square or a power of the base; or one less. */
static void approach(struct input *input, struct problem *p)
{
    const size_t choice = take_below(input, 4);
    mp_int *x = p->x;
    if (choice >= 2)
        return;
    if (p->operation < TO_RADIX || p->operation >= GCD) {
        REQUIRE(mp_mul(x, &x[p->operation != SQRT], x) == MP_OKAY);
    } else {
        const uint32_t exponent = 7 * (uint32_t)x->used;
        mp_set(x, (mp_digit)p->base);
        REQUIRE(mp_expt_u32(x, exponent, x) == MP_OKAY);
    }
    REQUIRE(mp_sub_d(x, choice, x) == MP_OKAY);
}

/* x[0] as text, in mixed case, and often with zeros or an odd character in it. */
static void make_text(struct input *input, struct problem *p)
{
    static const char odd[] = "\r\n-+/ 09:@AZ[`az\x10\xb0\xc1";
    const size_t most = (size_t)mp_count_bits(p->x) + 3;
    const int base = p->base < 2 || p->base > 64 ? 10 : p->base;
    size_t size = 0;
    p->text = malloc(most);
    REQUIRE(theirs_to_radix(p->x, p->text, most, &size, base) == MP_OKAY);
    const size_t choice = take_below(input, 256), length = size - 1;
    REQUIRE(size >= 2);
    for (size_t i = 0; i < length; i += 1 + choice % 3)
        p->text[i] |= p->text[i] >= 'A' ? 'a' - 'A' : 0;
    if (choice / 4 % 4 == 0)
        memset(p->text + mp_isneg(p->x), '0', take_below(input, length));
    if (choice / 16 % 2 == 0)
        p->text[choice < 128 ? length - 1 : take_below(input, length)] =
            odd[take_below(input, sizeof odd)];

    /* A buffer that just fits, is a little or much too short, or is said to have no end. */
    const size_t fit = take_below(input, 8);
    p->room = fit < 4 ? excess(size + 1, fit) : fit == 4 ? take_below(input, size) : size;
    p->size = fit == 5 ? SIZE_MAX : p->room;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    struct input input = {data, size};
    const uint64_t seed = take_bytes(&input, 3);
    struct problem p = {.operation = (enum operation)take_below(&input, OPERATIONS)};
    const size_t base = take_below(&input, 256), signs = take_below(&input, 256);
    const bool has_text = p.operation == TO_RADIX || p.operation == READ_RADIX;
    p.base = (int)(base < 48 ? 10 : base < 190 ? 2 + base % 35 : base - 190);
    for (size_t i = 0; i < 2; i++)
        p.places[i] = take_below(&input, NUMBERS + 1);
    for (size_t i = 0; i < NUMBERS; i++) {
        const size_t n = take_length(&input, p.operation == DIV   ? 500
                                             : p.operation >= GCD ? 40
                                                                  : 120);
        uint64_t *limbs = take_number(&input, n);
        tommath_from_limbs(&p.x[i], limbs, n);
        free(limbs);
    }
    approach(&input, &p);
    for (size_t i = 0; i < NUMBERS; i++)
        REQUIRE((signs >> i & 1) == 0 || mp_neg(&p.x[i], &p.x[i]) == MP_OKAY);
    if (has_text)
        make_text(&input, &p);
    run(&p, &p.expected, false);
    for_each_variant(seed, (size_t)p.x[0].used, check, &p);
    clear(p.expected.x, p.expected.text);
    clear(p.x, p.text);
    return 0;
}
