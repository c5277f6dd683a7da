#include "support/numbers.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* SplitMix64, of Steele, Lea and Flood. */
uint64_t next_random(uint64_t *state)
{
    uint64_t x = *state += UINT64_C(0x9e3779b97f4a7c15);
    x = (x ^ x >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
    x = (x ^ x >> 27) * UINT64_C(0x94d049bb133111eb);
    return x ^ x >> 31;
}

size_t random_below(uint64_t *state, size_t bound)
{
    return (size_t)(next_random(state) % bound);
}

/* Flips every bit of x from a random one up. */
static void flip_top(uint64_t *x, size_t n, uint64_t *state)
{
    const size_t first = random_below(state, n);
    x[first] ^= UINT64_MAX << (random_below(state, 4) == 0 ? 0 : random_below(state, 64));
    for (size_t i = first + 1; i < n; i++)
        x[i] = ~x[i];
}

static void fill_near_power(uint64_t *x, size_t n, uint64_t *state)
{
    const size_t top = random_below(state, 2) == 0 ? n - 1 : random_below(state, n);
    const uint64_t bit = UINT64_C(1) << random_below(state, 64);
    x[top] = bit;
    if (random_below(state, 3) != 0) {
        memset(x, 0xff, top * sizeof *x);
        x[top] = bit + (bit - 1);
    }
    x[0] ^= random_below(state, 8);
}

void fill_tone(uint64_t *x, size_t n, unsigned bits, uint64_t phase, uint64_t step)
{
    memset(x, 0, n * sizeof *x);
    for (uint64_t at = 0; at / 64 < n; at += bits, phase += step) {
        const uint64_t digit = (UINT64_C(1) << (bits - 1)) - (phase >> 63);
        x[at / 64] |= digit << at % 64;
        if (at % 64 + bits > 64 && at / 64 + 1 < n)
            x[at / 64 + 1] = digit >> (64 - at % 64);
    }
}

/* A short product has digits of about 21 bits, and a long one of about 14. */
static void fill_any_tone(uint64_t *x, size_t n, uint64_t *state)
{
    const uint64_t choice = next_random(state), step = next_random(state);
    const unsigned usual = 23 - (unsigned)(64 - __builtin_clzll(n % 65536 + 1)) / 2;
    fill_tone(x, n, usual - (unsigned)(choice % 3), choice,
              choice % 4 == 0 ? step >> 63 << 63 : step >> choice / 4 % 8);
}

void fill_limbs(uint64_t *x, size_t n, enum pattern pattern, uint64_t *state)
{
    if (n == 0)
        return;
    memset(x, pattern == ONES ? 0xff : 0, n * sizeof *x);
    for (size_t i = 0; i < n && pattern == RANDOM; i++)
        x[i] = next_random(state);
    for (size_t i = 0; i < n && pattern == EDGES; i++) {
        const uint64_t choice = next_random(state);
        x[i] = (choice % 3 == 0 ? UINT64_C(1) << 63 : 0) + (choice >> 32) % 4 - 2;
    }
    for (size_t i = random_below(state, 12) + 1; i > 0 && pattern == RUNS; i--)
        flip_top(x, n, state);
    for (size_t i = random_below(state, 4) + 1; i > 0 && pattern == SPARSE; i--) {
        const size_t at = random_below(state, n);
        x[at] |= UINT64_C(1) << random_below(state, 64);
    }
    if (pattern == NEAR_POWER)
        fill_near_power(x, n, state);
    if (pattern == TONE)
        fill_any_tone(x, n, state);
}

uint64_t *new_limbs(size_t n)
{
    uint64_t *x = malloc(n != 0 ? n * sizeof *x : 1);
    if (x == NULL) {
        (void)fputs("out of memory\n", stderr);
        abort();
    }
    memset(x, 0xa5, n * sizeof *x);
    return x;
}

bool is_untouched(const uint64_t *x, size_t n)
{
    uint64_t *fresh = new_limbs(n);
    const bool same = memcmp(x, fresh, n * sizeof *x) == 0;
    free(fresh);
    return same;
}

uint64_t *new_number(size_t n, enum pattern pattern, uint64_t *state)
{
    uint64_t *x = new_limbs(n);
    fill_limbs(x, n, pattern, state);
    return x;
}

/* Ones in the low `bits` bits, and zeros above. */
static void fill_ones(uint64_t *x, size_t n, size_t bits)
{
    memset(x, 0, n * sizeof *x);
    memset(x, 0xff, bits / 64 * sizeof *x);
    if (bits % 64 != 0)
        x[bits / 64] = (UINT64_C(1) << bits % 64) - 1;
}

void fill_cofactor(uint64_t *b, size_t bn, const uint64_t *a, size_t an, bool above,
                   quotient_fn *divide)
{
    while (an > 0 && a[an - 1] == 0)
        an--;
    memset(b, 0, bn * sizeof *b);
    if (an > 0) {
        /* The quotient is below 2^(64 bn - 1), so one more fits too. */
        const size_t a_bits = 64 * an - (size_t)__builtin_clzll(a[an - 1]);
        uint64_t *ones = new_limbs(an + bn), *quotient = new_limbs(bn + 1);
        fill_ones(ones, an + bn, a_bits + 64 * bn - 2);
        divide(quotient, ones, an + bn, a, an);
        memcpy(b, quotient, bn * sizeof *b);
        free(ones);
        free(quotient);
    }
    for (size_t i = 0; above && i < bn; i++) {
        if (++b[i] != 0)
            break;
    }
}

void fill_ones_pair(uint64_t *a, size_t an, uint64_t *b, size_t bn)
{
    const size_t m = an < bn ? an : bn - 1;
    fill_ones(a, an, 64 * m);
    fill_ones(b, bn, 1);
    b[m] += 1;
}
