/* Stands in for a fuzzing engine: runs the harness on each file that is named. --drawn stands for a
 * fixed set of random inputs, so that a harness is run even before it has a corpus. */
#include "input.h"

enum { DRAWN_INPUTS = 20 };

static uint8_t buffer[1 << 16];

static int replay_file(const char *name)
{
    FILE *file = fopen(name, "rb");
    REQUIRE(file != NULL);
    const size_t size = fread(buffer, 1, sizeof buffer, file);
    REQUIRE(feof(file) && fclose(file) == 0);
    (void)LLVMFuzzerTestOneInput(buffer, size);
    return 1;
}

static int replay_drawn(void)
{
    for (uint64_t seed = 0; seed < DRAWN_INPUTS; seed++)
        (void)LLVMFuzzerTestOneInput(buffer, draw_input(buffer, sizeof buffer, seed));
    return DRAWN_INPUTS;
}

int main(int argc, char **argv)
{
    int count = 0;
    for (int i = 1; i < argc; i++)
        count += strcmp(argv[i], "--drawn") == 0 ? replay_drawn() : replay_file(argv[i]);
    printf("%s: replayed %d inputs\n", argv[0], count);
    return count == 0;
}
