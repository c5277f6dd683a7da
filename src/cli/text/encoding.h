/* From bytes to characters: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. */
#ifndef BM_CLI_TEXT_ENCODING_H
#define BM_CLI_TEXT_ENCODING_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Starts as all zeros. */
struct decoder {
    unsigned unit; /* bytes; 0 until the first four have been seen */
    bool big_endian;
    unsigned char held[4];
    unsigned count;
};

#define NO_CHARACTER UINT32_MAX
#define BAD_CHARACTER (UINT32_MAX - 1)

/* Takes a byte. The decoder must have given up all its characters first. */
void decoder_put(struct decoder *decoder, unsigned char byte);

/* The next character, or NO_CHARACTER if that needs more bytes. `ended` says that none
 * will come. */
uint32_t decoder_get(struct decoder *decoder, bool ended);

/* Whether the next byte, if it is ASCII, is a character by itself. */
static inline bool decoder_is_idle(const struct decoder *decoder)
{
    return decoder->unit == 1 && decoder->count == 0;
}

#endif
