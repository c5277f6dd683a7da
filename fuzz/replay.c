/* Stands in for a fuzzing engine: runs the harness on each file that is named. */
#include "input.h"

int main(int argc, char **argv)
{
    static uint8_t buffer[1 << 16];
    for (int i = 1; i < argc; i++) {
        FILE *file = fopen(argv[i], "rb");
        REQUIRE(file != NULL);
        const size_t size = fread(buffer, 1, sizeof buffer, file);
        REQUIRE(feof(file) && fclose(file) == 0);
        (void)LLVMFuzzerTestOneInput(buffer, size);
    }
    printf("%s: replayed %d inputs\n", argv[0], argc - 1);
    return argc < 2;
}
