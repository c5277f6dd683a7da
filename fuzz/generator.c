#include "generator.h"

#include <stdlib.h>

#include "base/size.h"

enum {
    LONGEST_ONE_IN = 4,
    FRESH_ONE_IN = 2,
    FRESH_BYTES = 64 /* about as many as a harness takes */
};

size_t draw_input(uint8_t *data, size_t most, uint64_t seed)
{
    const size_t size = min_size(most, FRESH_BYTES);
    for (size_t i = 0; i < size; i++)
        data[i] = (uint8_t)next_random(&seed);
    return size;
}

/* Most mutations keep an input's lengths, and coverage cannot lead to a fault that only a length
 * sets off. So some inputs are drawn afresh, and mutated from there. */
size_t draw_or_mutate(uint8_t *data, size_t size, size_t most, uint64_t seed,
                      size_t (*mutate)(uint8_t *data, size_t size, size_t most))
{
    const bool fresh = random_below(&seed, FRESH_ONE_IN) == 0;
    return fresh ? draw_input(data, most, seed) : mutate(data, size, most);
}

uint64_t take_bytes(struct input *input, size_t count)
{
    uint64_t value = 0;
    for (size_t i = 0; i < count && input->left > 0; i++, input->left--)
        value |= (uint64_t)*input->bytes++ << 8 * i;
    return value;
}

/* The longest operands cost a hundred usual runs. They need the consent of a hash of the rest of
 * the input, so that most mutations of such an input are short again. */
static bool allows_longest(const struct input *input)
{
    uint64_t state = 0;
    for (size_t i = 0; i < input->left; i++)
        state = next_random(&state) + input->bytes[i];
    return random_below(&state, LONGEST_ONE_IN) == 0;
}

size_t take_length(struct input *input, size_t most)
{
    const size_t choice = take_below(input, 256), nudge = choice / 8 % 8;
    size_t length = 0;
    if (choice % 8 == 0)
        length = take_below(input, 70);
    else if (choice % 8 == 1)
        length = excess(take_threshold(input) + nudge, 3);
    else if (choice % 8 == 2) /* sixteenths of a power of two */
        length = excess(((16 + take_below(input, 16)) << take_below(input, 8)) + nudge, 3);
    else if (choice % 8 == 3) /* 13 limbs are whole digits of 52 bits */
        length = excess(13 * take_below(input, 11) + nudge % 3, 1);
    else if (choice == 255 && allows_longest(input))
        length = take_below(input, most + 1);
    else
        length = take_below(input, (size_t)24 << nudge);
    return length % (most + 1);
}

uint64_t *take_number(struct input *input, size_t n)
{
    static const uint64_t edges[] = {0, 1, UINT64_C(1) << 63, UINT64_MAX};
    const size_t choice = take_below(input, 256);
    uint64_t state = take_bytes(input, 2);
    uint64_t *x = new_number(n, (enum pattern)(choice % 8 % PATTERNS), &state);
    for (size_t changes = choice / 64; n != 0 && changes > 0; changes--) {
        const size_t at = take_below(input, n), kind = take_below(input, 16);
        x[at] = kind < 12 ? edges[kind % 4] + kind / 4 - 1 : take_bytes(input, 8);
    }
    return x;
}

void take_factors(struct input *input, uint64_t **a, size_t an, uint64_t **b, size_t bn)
{
    const size_t choice = take_below(input, 8);
    *a = take_number(input, an);
    *b = take_number(input, bn);
    if (an == 0 || bn == 0)
        return;
    if (choice == 1 || choice == 2)
        fill_cofactor(*b, bn, *a, an, choice == 2, find_quotient);
    else if (choice == 3)
        fill_ones_pair(*a, an, *b, bn);
}

/* What the second factor is. */
enum shape { SQUARE, AS_LONG, OWN_LOW_PART, UNRELATED, SOMEWHAT_SHORTER, SOMEWHAT_LONGER, SHAPES };

static size_t take_second_length(struct input *input, enum shape shape, size_t an, size_t most)
{
    switch (shape) {
    case OWN_LOW_PART:
        return take_length(input, an);
    case UNRELATED:
        return take_length(input, most);
    case SOMEWHAT_SHORTER:
        return an - take_below(input, an / 2 + 1);
    case SOMEWHAT_LONGER:
        return an + take_below(input, min_size(an, most - an) + 1);
    default:
        return an;
    }
}

struct factors take_product(struct input *input, size_t most)
{
    const enum shape shape = (enum shape)take_below(input, SHAPES);
    const size_t an = take_length(input, most), bn = take_second_length(input, shape, an, most);
    uint64_t *a = NULL, *b = NULL;
    take_factors(input, &a, an, &b, bn);
    return (struct factors){a, shape == SQUARE || shape == OWN_LOW_PART ? a : b, an, bn, {a, b}};
}

void free_factors(const struct factors *factors)
{
    free(factors->allocated[0]);
    free(factors->allocated[1]);
}
