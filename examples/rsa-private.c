/* The raw RSA private operation, input^d mod n, in constant time.
 *
 *     rsa-private N E P Q DP DQ QINV INPUT > OUTPUT
 *
 * The files hold big-endian bytes: the parts of a key as PKCS #1 names them, and an input below N.
 * The output is as long as N. A real scheme needs padding around this.
 *
 * The two half-size powers of the Chinese remainder theorem run as a pair. One fault in either
 * would give away the primes, so the result is checked with the public exponent first.
 */
#include <bigmul/sec.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

typedef bigmul_limb limb;

enum {
    MAX_BYTES = 2048,
    MAX_LIMBS = MAX_BYTES / 8,
    MAX_HALF = MAX_LIMBS / 2,
};

enum part { N, E, P, Q, DP, DQ, QINV, INPUT, PARTS };

/* Everything secret is here, to be wiped at the end. A pair has p's number, and then q's. */
static struct {
    uint8_t bytes[MAX_BYTES + 1];
    limb part[PARTS][MAX_LIMBS];
    limb primes[MAX_LIMBS], exponents[MAX_LIMBS], bases[MAX_LIMBS], powers[MAX_LIMBS]; /* pairs */
    limb x[MAX_LIMBS], y[MAX_LIMBS], output[MAX_LIMBS];
} key;

static size_t lengths[PARTS]; /* in bytes, and public */
static size_t half;           /* the limbs of a prime */
static limb *mont, *scratch;
static size_t mont_limbs, scratch_limbs;

static void wipe(void *memory, size_t bytes)
{
    for (size_t i = 0; i < bytes; i++)
        ((volatile unsigned char *)memory)[i] = 0;
}

static _Noreturn void finish(int status)
{
    wipe(&key, sizeof key);
    if (mont != NULL)
        wipe(mont, mont_limbs * sizeof *mont);
    free(mont);
    free(scratch); /* which bigmul has wiped */
    exit(status);
}

static void require(bool condition, const char *subject, const char *complaint)
{
    if (!condition) {
        (void)fprintf(stderr, "%s: %s\n", subject, complaint);
        finish(1);
    }
}

static void must(bigmul_status status)
{
    require(status == BIGMUL_OK, "rsa-private", bigmul_strerror(status));
}

static size_t larger(size_t a, size_t b)
{
    return a > b ? a : b;
}

static void read_part(enum part part, const char *path)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        perror(path);
        finish(1);
    }
    (void)setvbuf(file, NULL, _IONBF, 0); /* leaves no copy in a buffer */
    lengths[part] = fread(key.bytes, 1, sizeof key.bytes, file);
    (void)fclose(file);
    require(lengths[part] != 0 && lengths[part] <= MAX_BYTES, path, "expected 1 to 2048 bytes");
    must(bigmul_sec_from_bytes(key.part[part], MAX_LIMBS, key.bytes, lengths[part]));
}

/* r <- a + b + carry, with each limb of b first masked by `keep` and flipped by `flip`. Returns the
 * carry out, which it finds without a comparison. */
static limb add(limb *r, const limb *a, const limb *b, size_t n, limb keep, limb flip, limb carry)
{
    for (size_t i = 0; i < n; i++) {
        const limb x = a[i], y = (b[i] & keep) ^ flip;
        r[i] = x + y + carry;
        carry = ((x & y) | ((x | y) & ~r[i])) >> 63;
    }
    return carry;
}

/* r <- a - b mod m, for a below m and b at most m. */
static void subtract_mod(limb *r, const limb *a, const limb *b, const limb *m)
{
    /* Volatile, or the compiler could turn the mask into a branch. */
    const volatile limb if_negative = add(r, a, b, half, UINT64_MAX, UINT64_MAX, 1) - 1;
    (void)add(r, r, m, half, if_negative, 0, 0);
}

static void prepare(const limb *modulus, size_t n)
{
    must(bigmul_sec_mont_init(mont, modulus, n, scratch, scratch_limbs));
}

/* r <- a mod the prepared prime. */
static void reduce_half(limb *r, const limb *a)
{
    must(bigmul_sec_mont_in(r, a, mont, half, scratch, scratch_limbs));
    must(bigmul_sec_mont_out(r, r, mont, half, scratch, scratch_limbs));
}

/* Fills one side of the pairs, and leaves its prime prepared. The input is low + high R, and high R
 * is the form of high. */
static void set_side(size_t side, const limb *prime, const limb *exponent)
{
    limb *base = key.bases + side * half;
    memcpy(key.primes + side * half, prime, half * sizeof *prime);
    memcpy(key.exponents + side * half, exponent, half * sizeof *exponent);
    prepare(prime, half);
    must(bigmul_sec_mont_in(key.x, key.part[INPUT] + half, mont, half, scratch, scratch_limbs));
    (void)add(key.x, prime, key.x, half, UINT64_MAX, UINT64_MAX, 1); /* - high R */
    reduce_half(base, key.part[INPUT]);
    subtract_mod(base, base, key.x, prime);
}

/* output <- mq + q ((mp - mq) qinv mod p), for the powers mp and mq, with p prepared. */
static void recombine(void)
{
    const limb *mp = key.powers, *mq = key.powers + half;
    reduce_half(key.x, mq);
    subtract_mod(key.x, mp, key.x, key.part[P]);
    must(bigmul_sec_mont_in(key.x, key.x, mont, half, scratch, scratch_limbs));
    must(bigmul_sec_mont_mul(key.x, key.x, key.part[QINV], mont, half, scratch, scratch_limbs));
    must(bigmul_sec_mul(key.output, key.x, half, key.part[Q], half, scratch, scratch_limbs));
    memcpy(key.y, mq, half * sizeof *mq); /* its upper half is zero */
    (void)add(key.output, key.output, key.y, 2 * half, UINT64_MAX, 0, 0);
}

/* Whether output^e mod n is the input, and the output is below n. Only the verdict shows. */
static bool is_right(void)
{
    const size_t n = 2 * half;
    limb wrong = add(key.x, key.output, key.part[N], n, UINT64_MAX, UINT64_MAX, 1);
    prepare(key.part[N], n);
    must(bigmul_sec_mont_powm_public(key.x, key.output, key.part[E][0], mont, n, scratch,
                                     scratch_limbs));
    for (size_t i = 0; i < n; i++)
        wrong |= key.x[i] ^ key.part[INPUT][i];
    return wrong == 0;
}

static void allocate(void)
{
    const size_t needs[] = {bigmul_sec_powm_many_scratch(half, 64 * half, 2),
                            bigmul_sec_powm_scratch(2 * half, 0), bigmul_sec_mont_scratch(half),
                            bigmul_sec_mont_scratch(2 * half), bigmul_sec_mul_scratch(half, half)};
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        scratch_limbs = larger(scratch_limbs, needs[i]);
    mont_limbs = bigmul_sec_mont_limbs(2 * half);
    scratch = calloc(scratch_limbs, sizeof *scratch);
    mont = calloc(mont_limbs, sizeof *mont);
    must(scratch != NULL && mont != NULL ? BIGMUL_OK : BIGMUL_ERR_MEMORY);
}

int main(int argc, char **argv)
{
    if (argc != 1 + PARTS) {
        (void)fputs("usage: rsa-private N E P Q DP DQ QINV INPUT > OUTPUT\n", stderr);
        return 2;
    }
    for (enum part part = N; part < PARTS; part++) {
        read_part(part, argv[1 + part]);
        const bool is_whole = part == N || part == INPUT;
        half = larger(half, is_whole ? (lengths[part] + 15) / 16 : (lengths[part] + 7) / 8);
        require(half <= MAX_HALF, argv[1 + part], "expected at most 1024 bytes");
    }
    require(lengths[E] <= sizeof(limb), argv[1 + E], "expected at most 8 bytes");
    allocate();

    /* The exponents' true lengths are secret, so they count as long as the primes. */
    set_side(1, key.part[Q], key.part[DQ]);
    set_side(0, key.part[P], key.part[DP]);
    must(bigmul_sec_powm_many(key.powers, key.bases, key.exponents, 64 * half, key.primes, half, 2,
                              scratch, scratch_limbs));
    recombine();
    require(is_right(), "rsa-private", "the check failed: bad key, input not below N, or a fault");

    must(bigmul_sec_to_bytes(key.bytes, lengths[N], key.output, 2 * half));
#ifdef _WIN32
    (void)_setmode(_fileno(stdout), _O_BINARY);
#endif
    require(setvbuf(stdout, NULL, _IONBF, 0) == 0 &&
                fwrite(key.bytes, 1, lengths[N], stdout) == lengths[N],
            "rsa-private", "cannot write the output");
    finish(0);
}
