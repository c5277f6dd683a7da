/* The raw RSA private operation, input^d mod n, in constant time.
 *
 *     rsa-private N D INPUT > OUTPUT
 *
 * The three files hold big-endian bytes, and the output is as long as N. A real scheme needs
 * padding around this, and is about four times faster with the Chinese remainder theorem.
 */
#include <bigmul/sec.h>

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_BYTES = 2048,
    MAX_LIMBS = MAX_BYTES / 8,
};

/* Everything secret is here, to be wiped at the end. */
static struct {
    uint8_t bytes[MAX_BYTES + 1];
    bigmul_limb modulus[MAX_LIMBS], exponent[MAX_LIMBS], input[MAX_LIMBS], output[MAX_LIMBS];
} key;

/* Returns the file's length, or 0 after a message. */
static size_t read_number(bigmul_limb *number, const char *path, size_t most_bytes)
{
    FILE *file = fopen(path, "rb");
    if (file == NULL) {
        perror(path);
        return 0;
    }
    (void)setvbuf(file, NULL, _IONBF, 0); /* leaves no copy in a buffer */
    const size_t length = fread(key.bytes, 1, sizeof key.bytes, file);
    (void)fclose(file);
    if (length != 0 && length <= most_bytes &&
        bigmul_sec_from_bytes(number, MAX_LIMBS, key.bytes, length) == BIGMUL_OK)
        return length;
    (void)fprintf(stderr, "%s: expected 1 to %zu bytes\n", path, most_bytes);
    return 0;
}

static bool operate(size_t length)
{
    /* The exponent's true length is secret, so it counts as long as the modulus. */
    const size_t n = (length + 7) / 8, bits = 8 * length;
    const size_t scratch_limbs = bigmul_sec_powm_scratch(n, bits);
    bigmul_limb *scratch = calloc(scratch_limbs, sizeof *scratch);
    bigmul_status status = BIGMUL_ERR_MEMORY;
    if (scratch != NULL)
        status = bigmul_sec_powm(key.output, key.input, key.exponent, bits, key.modulus, n, scratch,
                                 scratch_limbs);
    free(scratch); /* which bigmul has wiped */
    if (status == BIGMUL_OK)
        status = bigmul_sec_to_bytes(key.bytes, length, key.output, n);
    if (status != BIGMUL_OK)
        (void)fprintf(stderr, "rsa-private: %s\n", bigmul_strerror(status));
    return status == BIGMUL_OK && setvbuf(stdout, NULL, _IONBF, 0) == 0 &&
           fwrite(key.bytes, 1, length, stdout) == length;
}

int main(int argc, char **argv)
{
    if (argc != 4) {
        (void)fputs("usage: rsa-private N D INPUT > OUTPUT\n", stderr);
        return 2;
    }
    const size_t length = read_number(key.modulus, argv[1], MAX_BYTES);
    const bool done = length != 0 && read_number(key.exponent, argv[2], length) != 0 &&
                      read_number(key.input, argv[3], length) != 0 && operate(length);
    for (size_t i = 0; i < sizeof key; i++)
        ((volatile unsigned char *)&key)[i] = 0;
    return !done;
}
