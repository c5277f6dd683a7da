/* The benchmark program's command line. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "commands.h"
#include "peers.h"

enum { MAX_SIZES = 4096 };

static const struct command {
    const char *name;
    void (*run)(const struct options *);
    const char *default_sizes, *summary;
} commands[] = {
    {"products", bench_products, "10..1100000",
     "time against GMP, FLINT, libtommath and the floor"},
    {"steps", bench_steps, "1000..100000/24",
     "the rise in time per limb from each size to the next"},
    {"threads", bench_threads, "1000..10000000/1", "several threads against one"},
    {"limit", bench_limit, "10000..10000000/1", "under a limit of half the product's size"},
    {"prepared", bench_prepared, "20..1000000/2", "a prepared operand against a plain one"},
    {"prepared-long", bench_prepared_long, "150..100000/1",
     "the same, with the longer one prepared"},
    {"ranges", bench_ranges, "10..1000000/2", "low, high and middle limbs against the whole"},
    {"memory", bench_memory, "1048577", "peak extra memory, in sizes of the product"},
    {"first-call", bench_first_call, "1000", "what the first call in a process costs"},
    {"pause", bench_pause, "300000..2400000/1",
     "one call after a pause, with huge pages and without"},
    {"huge", bench_huge, "300000000", "one product, checked by residues"},
    {"divide", bench_divide, "1000..1000000", "division against GMP; the quotient is the longer"},
    {"divide-short", bench_divide_short, "10..100000/1",
     "the same, where the divisor is the longer"},
    {"quotient", bench_quotient, "10..100000/1", "the same as divide-short, without the remainder"},
    {"remainder", bench_remainder, "1..150/2", "the same as divide, without the quotient"},
    {"root", bench_root, "1000..1000000", "square roots of SIZE limbs against GMP"},
    {"divisor", bench_prepared_divide, "200..200000/2", "a prepared divisor against a plain one"},
    {"gcd", bench_gcd, "2..100000/1", "gcds of fresh operands against GMP"},
    {"cofactor", bench_cofactor, "2..100000/1", "the same, with a cofactor"},
    {"powm", bench_powm, "256..5000/2",
     "powers by 256 bits against GMP; an odd modulus, then an even one"},
    {"to-text", bench_to_text, "1000..1000000", "printing in decimal against GMP"},
    {"from-text", bench_from_text, "1000..1000000", "reading decimal against GMP"},
    {"polynomials", bench_polynomials, "256..5000000/1", "products by a modulus against FLINT"},
    {"twisted", bench_twisted, "256..65536/1", "negacyclic and cyclic products against full ones"},
    {"sec", bench_sec, "32..8192/1", "the product for secrets against the ordinary one, and GMP's"},
    {"powers", bench_powers, "16..128/1", "modular powers for secrets against OpenSSL and GMP"},
    {"many", bench_many, "16..64/1", "2 to 8 powers at once against OpenSSL's pairs, and singles"},
    {"public-power", bench_public_power, "16..64/1", "the exponent 65537, with a prepared modulus"},
    {"mont", bench_mont, "4..64/1", "Montgomery products and repeated squares against OpenSSL"},
    {"sec-invert", bench_sec_invert, "4..64/1", "the modular inverse for secrets against GMP's"},
    {"sec-divide", bench_sec_divide, "4..1024/1", "division for secrets against GMP's"},
    {"rsa", bench_rsa, "32..64/2", "an RSA private operation with fresh blinding, and without"},
    {"transforms", bench_transforms, "1024..8388608/2",
     "bigmul_tft and bigmul_itft of SIZE terms against another build's"},
    {"leaks", bench_leaks, "32..2048/1", "fixed against random operands, for 100 times --ms"},
};

static _Noreturn void usage(void)
{
    (void)fputs("usage: bench COMMAND [OPTION...] [SIZE...]\n\n", stderr);
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++)
        (void)fprintf(stderr, "  %-13s %s\n", commands[i].name, commands[i].summary);
    (void)fputs(
        "\n  SIZE          limbs of the shorter operand: N, or FROM..TO[/SIZES PER DOUBLING]\n"
        "  --square      squares\n"
        "  --ratio N     the longer operand is N times as long\n"
        "  --longer N    the longer operand has N limbs\n"
        "  --threads N   for threads (2), steps and huge (1)\n"
        "  --progress    with a callback, for steps\n"
        "  --peer LIBRARY:SYMBOL\n"
        "                for products: race this function, which has mpn_mul's arguments\n"
        "  --peer LIBRARY\n"
        "                for arithmetic, transforms and polynomials: race this build of libbigmul\n"
        "  --modulus N   for polynomials and twisted, instead of seven usual ones\n"
        "  --ms N        time for each contender at each size (30)\n"
        "  --csv         CSV instead of a table\n\n"
        "A column named NAME_x is a ratio: for a peer, its time over bigmul's.\n",
        stderr);
    exit(2);
}

/* Reads a positive number, and moves past it. */
static size_t read_number(const char **text)
{
    char *end = NULL;
    if (*text == NULL || **text < '1' || **text > '9')
        usage();
    const size_t number = strtoul(*text, &end, 10);
    *text = end;
    return number;
}

static size_t whole_number(const char *text)
{
    const size_t number = read_number(&text);
    if (*text != '\0')
        usage();
    return number;
}

/* Ranges are geometric, and so meet a power of two only at their ends or by chance. */
static void add_sizes(struct options *options, size_t *sizes, const char *text)
{
    const size_t from = read_number(&text);
    size_t to = from, per_doubling = 3;
    if (strncmp(text, "..", 2) == 0) {
        text += 2;
        to = read_number(&text);
    }
    if (*text == '/')
        per_doubling = whole_number(text + 1);
    else if (*text != '\0' || to < from)
        usage();
    const double span = (double)to / (double)from;
    const size_t steps = (size_t)ceil(log2(span) * (double)per_doubling);
    for (size_t i = 0, last = 0; i <= steps && options->count < MAX_SIZES; i++) {
        const size_t size =
            i == steps ? to : (size_t)lround((double)from * pow(span, (double)i / (double)steps));
        if (size != last)
            sizes[options->count++] = last = size;
    }
}

int main(int argc, char **argv)
{
    const struct command *command = NULL;
    for (size_t i = 0; argc > 1 && i < sizeof commands / sizeof *commands; i++) {
        if (strcmp(argv[1], commands[i].name) == 0)
            command = &commands[i];
    }
    if (command == NULL)
        usage();

    static size_t sizes[MAX_SIZES];
    struct options options = {.sizes = sizes, .ratio = 1, .budget = 0.03};
    for (int i = 2; i < argc; i++) {
        if (strcmp(argv[i], "--square") == 0)
            options.square = true;
        else if (strcmp(argv[i], "--csv") == 0)
            options.csv = true;
        else if (strcmp(argv[i], "--progress") == 0)
            options.progress = true;
        else if (strcmp(argv[i], "--peer") == 0 && i + 1 < argc && options.peer_count < MAX_PEERS)
            options.peers[options.peer_count++] = argv[++i];
        else if (strcmp(argv[i], "--ratio") == 0)
            options.ratio = whole_number(argv[++i]);
        else if (strcmp(argv[i], "--longer") == 0)
            options.longer = whole_number(argv[++i]);
        else if (strcmp(argv[i], "--modulus") == 0)
            options.modulus = whole_number(argv[++i]);
        else if (strcmp(argv[i], "--threads") == 0)
            options.threads = (unsigned)whole_number(argv[++i]);
        else if (strcmp(argv[i], "--ms") == 0)
            options.budget = 1e-3 * (double)whole_number(argv[++i]);
        else
            add_sizes(&options, sizes, argv[i]);
    }
    if (options.square && (options.ratio != 1 || options.longer != 0))
        usage();
    if (options.count == 0)
        add_sizes(&options, sizes, command->default_sizes);
    if (command->run != bench_first_call) /* which needs a process that has not called bigmul */
        print_versions();
    (command->run == bench_products && options.peer_count != 0 ? bench_rivals
                                                               : command->run)(&options);
    return 0;
}
