/* Finds the RSA moduli that share a prime with another, as keys from a poor random source do. It
 * reads them in hexadecimal, one to a line, and prints the line and the shared factor of each.
 *
 * A gcd of every pair would take quadratic time. Instead a tree of products gives the product P of
 * all, and remainders go back down it: P mod n^2 at a node n comes from its parent's. At a leaf,
 * (P mod n^2) / n is the product of the others modulo n, and its gcd with n is what they share.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <bigmul/arith.h>

enum { MOST_DIGITS = 16384 };

/* The top limb is not 0, unless it is the only one. */
struct number {
    bigmul_limb *limbs;
    size_t n;
};

static void require(bigmul_status status)
{
    if (status != BIGMUL_OK) {
        (void)fprintf(stderr, "shared-factors: %s\n", bigmul_strerror(status));
        exit(1);
    }
}

static void *resized(void *memory, size_t bytes)
{
    memory = realloc(memory, bytes);
    require(memory != NULL ? BIGMUL_OK : BIGMUL_ERR_MEMORY);
    return memory;
}

static struct number new_number(size_t n)
{
    return (struct number){resized(NULL, n * sizeof(bigmul_limb)), n};
}

static struct number trimmed(struct number x)
{
    while (x.n > 1 && x.limbs[x.n - 1] == 0)
        x.n--;
    return x;
}

static struct number product(struct number a, struct number b)
{
    const struct number r = new_number(a.n + b.n);
    require(bigmul(r.limbs, a.limbs, a.n, b.limbs, b.n));
    return trimmed(r);
}

/* x mod n^2 */
static struct number modulo_square(struct number x, struct number n)
{
    const struct number square = product(n, n), r = new_number(x.n < square.n ? x.n : square.n);
    if (x.n < square.n)
        memcpy(r.limbs, x.limbs, x.n * sizeof *x.limbs);
    else
        require(bigmul_divrem(NULL, NULL, r.limbs, x.limbs, x.n, square.limbs, square.n));
    free(square.limbs);
    return trimmed(r);
}

static void report(struct number rest, struct number n, size_t line)
{
    static char text[MOST_DIGITS + 1];
    const size_t qn = rest.n >= n.n ? rest.n - n.n + 1 : 0; /* a shorter one is 0 */
    const struct number others = new_number(qn + 1), shared = new_number(n.n + 1);
    if (qn != 0)
        require(bigmul_divrem(NULL, others.limbs, NULL, rest.limbs, rest.n, n.limbs, n.n));
    require(bigmul_gcd(NULL, shared.limbs, others.limbs, qn, n.limbs, n.n));
    size_t length = 0;
    require(bigmul_to_text(NULL, text, sizeof text, &length, shared.limbs, n.n, 16));
    if (strcmp(text, "1") != 0)
        printf("%zu %s\n", line, text);
    free(others.limbs);
    free(shared.limbs);
}

/* Node i has the children 2 i and 2 i + 1, and the moduli are the nodes from `count` on. */
static void search(struct number *tree, size_t count)
{
    for (size_t i = count - 1; i >= 1; i--)
        tree[i] = product(tree[2 * i], tree[2 * i + 1]);
    for (size_t i = 2; i < 2 * count; i++) {
        const struct number rest = modulo_square(tree[i / 2], tree[i]);
        if (i >= count)
            report(rest, tree[i], i - count + 1);
        free(tree[i].limbs);
        tree[i] = rest;
    }
    for (size_t i = 1; i < 2 * count; i++)
        free(tree[i].limbs);
}

int main(void)
{
    static char line[MOST_DIGITS + sizeof "\r\n"];
    struct number *tree = NULL;
    size_t count = 0;
    for (; fgets(line, sizeof line, stdin) != NULL; count++) {
        const size_t length = strcspn(line, "\r\n");
        require(length <= MOST_DIGITS ? BIGMUL_OK : BIGMUL_ERR_TOO_LARGE);
        const struct number n = new_number(length / 16 + 1);
        require(bigmul_from_text(NULL, n.limbs, n.n, line, length, 16));
        tree = resized(tree, 2 * (count + 1) * sizeof *tree);
        tree[count] = trimmed(n);
    }
    if (count != 0) {
        memcpy(tree + count, tree, count * sizeof *tree);
        search(tree, count);
    }
    free(tree);
    return fflush(stdout) != 0;
}
