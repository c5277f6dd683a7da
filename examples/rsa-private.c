/* The raw RSA private operation, input^d mod n, in constant time.
 *
 *     rsa-private N E P Q DP DQ QINV INPUT > OUTPUT
 *
 * The files hold big-endian bytes: the parts of a key as PKCS #1 names them, and an input below N.
 * The output is as long as N. A real scheme needs padding around this.
 *
 * The two half-size powers of the Chinese remainder theorem run as a pair. One fault in either
 * would give away the primes, so the result is checked with the public exponent first.
 *
 * The input is blinded: it is multiplied by r^e for a fresh random r, and the power is divided by
 * r. So the primes never meet a number that an attacker chose or knows.
 */
#ifdef _WIN32
#define _CRT_RAND_S /* for rand_s */
#endif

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
    limb blinded[MAX_LIMBS], unblinder[MAX_LIMBS];
    limb x[MAX_LIMBS], y[MAX_LIMBS], output[MAX_LIMBS];
} key;

static size_t lengths[PARTS]; /* in bytes, and public */
static size_t half;           /* the limbs of a prime */
static size_t whole;          /* twice that */
static limb *mont, *scratch;
static size_t mont_limbs, scratch_limbs;

static _Noreturn void finish(int status)
{
    bigmul_sec_wipe(&key, sizeof key);
    bigmul_sec_wipe(mont, mont_limbs * sizeof *mont);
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

static void draw_random(limb *r, size_t n)
{
#ifdef _WIN32
    bool drawn = true;
    for (size_t i = 0; i < n * sizeof *r; i++) {
        unsigned word = 0;
        drawn &= rand_s(&word) == 0;
        ((uint8_t *)r)[i] = (uint8_t)word;
    }
#else
    FILE *file = fopen("/dev/urandom", "rb");
    const bool drawn =
        file != NULL && setvbuf(file, NULL, _IONBF, 0) == 0 && fread(r, sizeof *r, n, file) == n;
    if (file != NULL)
        (void)fclose(file);
#endif
    require(drawn, "rsa-private", "the system gives no random bytes");
}

/* A prime's length in limbs is public, and a divisor must not have zero limbs on top. */
static size_t limbs_of(enum part prime)
{
    size_t n = half;
    while (n > 1 && key.part[prime][n - 1] == 0)
        n--;
    return n;
}

/* r[0 .. half) <- a mod the prime, for an a of `whole` limbs. */
static void reduce(limb *r, const limb *a, enum part prime)
{
    memset(r, 0, half * sizeof *r);
    must(bigmul_sec_divrem(NULL, r, a, whole, key.part[prime], limbs_of(prime), scratch,
                           scratch_limbs));
}

static void prepare(const limb *modulus, size_t n)
{
    must(bigmul_sec_mont_init(mont, modulus, n, scratch, scratch_limbs));
}

/* x <- x y modulo the prepared modulus, of n limbs. A form times a plain number is plain. */
static void multiply_by(limb *x, const limb *y, size_t n)
{
    must(bigmul_sec_mont_in(x, x, mont, n, scratch, scratch_limbs));
    must(bigmul_sec_mont_mul(x, x, y, mont, n, scratch, scratch_limbs));
}

/* r <- x^e mod N, which is prepared. */
static void raise_to_e(limb *r, const limb *x)
{
    must(bigmul_sec_mont_powm_public(r, x, key.part[E][0], mont, whole, scratch, scratch_limbs));
}

/* An r without an inverse is thrown away, so that verdict may show. */
static void blind(void)
{
    for (limb exists = 0; exists == 0;) {
        draw_random(key.x, whole);
        must(bigmul_sec_invert(key.unblinder, &exists, key.x, key.part[N], whole, scratch,
                               scratch_limbs));
    }
    prepare(key.part[N], whole);
    raise_to_e(key.blinded, key.x);
    multiply_by(key.blinded, key.part[INPUT], whole);
}

static void set_side(size_t side, enum part prime, enum part exponent)
{
    memcpy(key.primes + side * half, key.part[prime], half * sizeof(limb));
    memcpy(key.exponents + side * half, key.part[exponent], half * sizeof(limb));
    reduce(key.bases + side * half, key.blinded, prime);
}

/* output <- mq + q ((mp - mq) qinv mod p), for the powers mp and mq. */
static void recombine(void)
{
    const limb *mp = key.powers, *mq = key.y;
    memcpy(key.y, key.powers + half, half * sizeof *mq); /* its upper half is zero */
    prepare(key.part[P], half);
    reduce(key.x, mq, P);
    must(bigmul_sec_mont_sub(key.x, mp, key.x, mont, half));
    multiply_by(key.x, key.part[QINV], half);
    must(bigmul_sec_mul(key.output, key.x, half, key.part[Q], half, scratch, scratch_limbs));
    must(bigmul_sec_add(key.output, NULL, key.output, whole, mq, half));
}

static void unblind(void)
{
    prepare(key.part[N], whole);
    multiply_by(key.output, key.unblinder, whole);
}

/* Whether output^e mod N is the input, with N prepared. Only the verdict shows. */
static bool is_right(void)
{
    int order = 1;
    raise_to_e(key.x, key.output);
    must(bigmul_sec_compare(&order, key.x, key.part[INPUT], whole));
    return order == 0;
}

static void allocate(void)
{
    const size_t needs[] = {bigmul_sec_powm_many_scratch(half, 64 * half, 2),
                            bigmul_sec_powm_scratch(whole, 0),
                            bigmul_sec_mont_scratch(half),
                            bigmul_sec_mont_scratch(whole),
                            bigmul_sec_mul_scratch(half, half),
                            bigmul_sec_divrem_scratch(whole, limbs_of(P)),
                            bigmul_sec_divrem_scratch(whole, limbs_of(Q)),
                            bigmul_sec_invert_scratch(whole)};
    for (size_t i = 0; i < sizeof needs / sizeof *needs; i++)
        scratch_limbs = larger(scratch_limbs, needs[i]);
    mont_limbs = bigmul_sec_mont_limbs(whole);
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
    whole = 2 * half;
    allocate();

    blind();
    set_side(0, P, DP);
    set_side(1, Q, DQ);
    /* The exponents' true lengths are secret, so they count as long as the primes. */
    must(bigmul_sec_powm_many(key.powers, key.bases, key.exponents, 64 * half, key.primes, half, 2,
                              scratch, scratch_limbs));
    recombine();
    unblind();
    require(is_right(), "rsa-private", "the check failed: bad key, input not below N, or a fault");

    must(bigmul_sec_to_bytes(key.bytes, lengths[N], key.output, whole));
#ifdef _WIN32
    (void)_setmode(_fileno(stdout), _O_BINARY);
#endif
    require(setvbuf(stdout, NULL, _IONBF, 0) == 0 &&
                fwrite(key.bytes, 1, lengths[N], stdout) == lengths[N],
            "rsa-private", "cannot write the output");
    finish(0);
}
