#include "arith/text/radix.h"

#include "bigmul/arith.h"

/* tests/suites/arith/text.c derives these again. */
const struct bm_logarithm bm_logarithms[MAX_BASE + 1] = {
    [2] = {0x0400000000000000, 0x8000000000000000},
    [3] = {0x06570068e7ef5a1f, 0x50c24e60d4d4f4a8},
    [4] = {0x0800000000000000, 0x4000000000000000},
    [5] = {0x0949a784bcd1b8b0, 0x372068d20a1ee5cb},
    [6] = {0x0a570068e7ef5a1f, 0x3184648db8153e7b},
    [7] = {0x0b3abb3faa02166d, 0x2d9832759d5369c5},
    [8] = {0x0c00000000000000, 0x2aaaaaaaaaaaaaab},
    [9] = {0x0cae00d1cfdeb43d, 0x286127306a6a7a54},
    [10] = {0x0d49a784bcd1b8b0, 0x268826a13ef3fde7},
    [11] = {0x0dd6753e032ea0f0, 0x25001383bac8a745},
    [12] = {0x0e570068e7ef5a1f, 0x23b4670682c0c70a},
    [13] = {0x0ecd4011c8f1197a, 0x229729f1b2c83dee},
    [14] = {0x0f3abb3faa02166d, 0x219e7ffda5ad572b},
    [15] = {0x0fa0a7eda4c112cf, 0x20c33b88da7c29ab},
    [16] = {0x1000000000000000, 0x2000000000000000},
    [17] = {0x10598fdbeb244c5a, 0x1f50b57eac5884b4},
    [18] = {0x10ae00d1cfdeb43d, 0x1eb22cc68aa6e270},
    [19] = {0x10fde0b5c8134052, 0x1e21e1180c5daab2},
    [20] = {0x1149a784bcd1b8b0, 0x1d9dcd21439834e4},
    [21] = {0x1191bba891f1708c, 0x1d244c78367a0d65},
    [22] = {0x11d6753e032ea0f0, 0x1cb40589ac173e0d},
    [23] = {0x121820a01ac754cc, 0x1c4bd95ba8d72b0e},
    [24] = {0x12570068e7ef5a1f, 0x1bead76898f8ce4d},
    [25] = {0x12934f0979a37160, 0x1b903469050f72e6},
    [26] = {0x12cd4011c8f1197a, 0x1b3b433f2eb06f15},
    [27] = {0x1305013ab7ce0e5c, 0x1aeb6f759c46fc38},
    [28] = {0x133abb3faa02166d, 0x1aa038eb0e3bfd18},
    [29] = {0x136e9291eaa65b4a, 0x1a593062b38d8c57},
    [30] = {0x13a0a7eda4c112cf, 0x1a15f4c32b95a2e7},
    [31] = {0x13d118d66c4d4e56, 0x19d630dccc7ddefa},
    [32] = {0x1400000000000000, 0x199999999999999a},
    [33] = {0x142d75a6eb1dfb0f, 0x195fec808a609431},
    [34] = {0x14598fdbeb244c5a, 0x1928ee7b0b4f22fa},
    [35] = {0x148462c466d3cf1d, 0x18f46acf8c06e319},
    [36] = {0x14ae00d1cfdeb43d, 0x18c23246dc0a9f3e},
};

size_t bigmul_text_size(size_t an, unsigned base)
{
    if (an > BIGMUL_MAX_LIMBS)
        return SIZE_MAX;
    return is_base(base) ? digits_for_bits(base, UINT64_C(64) * an) + 1 : 0;
}

size_t bigmul_text_limbs(size_t length, unsigned base)
{
    if (length > 64 * BIGMUL_MAX_LIMBS)
        return SIZE_MAX;
    if (!is_base(base))
        return 0;
    const size_t limbs = limbs_for_digits(base, length);
    return limbs <= BIGMUL_MAX_LIMBS ? limbs : SIZE_MAX;
}
