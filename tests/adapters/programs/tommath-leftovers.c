/* Divides by a number of LIMBS limbs that are all alike, works modulo it, and then looks for two
 * such limbs in a row in all its memory. libtommath's own digits never look like that. usage:
 * tommath-leftovers LIMBS */
#include <malloc.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <tommath.h>

enum { MOST_BITS = 64 * 600 }; /* of a modulus */

/* The limb is its complement, whose top bit is set so that no division shifts it. */
static const volatile uint64_t complement = 0x1badb002c0ffee42;

static int count_copies(void)
{
    FILE *maps = fopen("/proc/self/maps", "r");
    char line[4096];
    int copies = 0;
    while (maps != NULL && fgets(line, sizeof line, maps) != NULL) {
        void *start = NULL, *end = NULL;
        char rights[5];
        if (sscanf(line, "%p-%p %4s", &start, &end, rights) != 3 || rights[1] != 'w')
            continue;
        for (const volatile uint64_t *at = start; at + 1 != end; at++)
            copies += ~at[0] == complement && ~at[1] == complement;
    }
    return maps != NULL && fclose(maps) == 0 ? copies : -1;
}

int main(int argc, char **argv)
{
    const int bits = argc == 2 ? 64 * (int)strtol(argv[1], NULL, 10) : 1;
    mp_int a, d, e, q;
    /* What is freed then stays in sight. */
    if (mallopt(M_MMAP_MAX, 0) == 0 || mallopt(M_TRIM_THRESHOLD, -1) == 0)
        return 2;
    if (mp_init_multi(&a, &d, &e, &q, NULL) != MP_OKAY || mp_2expt(&e, 521) != MP_OKAY ||
        mp_decr(&e) != MP_OKAY || mp_2expt(&d, bits - 1) != MP_OKAY)
        return 2;
    for (int bit = 0; bit < bits; bit++)
        d.dp[bit / MP_DIGIT_BIT] |= (mp_digit)(~complement >> bit % 64 & 1) << bit % MP_DIGIT_BIT;
    if (mp_2expt(&a, 2 * bits) != MP_OKAY || mp_div(&a, &d, &q, &a) != MP_OKAY)
        return 2;
    if (bits <= MOST_BITS && (mp_gcd(&a, &d, &q) != MP_OKAY || mp_invmod(&e, &d, &q) != MP_OKAY ||
                              mp_exptmod(&q, &e, &d, &q) != MP_OKAY))
        return 2;
    const int copies = count_copies();
    if (copies != 0)
        (void)fprintf(stderr, "%d copies\n", copies);
    return copies != 0;
}
