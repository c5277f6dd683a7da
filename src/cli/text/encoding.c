#include "cli/text/encoding.h"

#include <string.h>

void decoder_put(struct decoder *decoder, unsigned char byte)
{
    decoder->held[decoder->count++] = byte;
}

/* A number begins with a mark, a sign, a space or a digit. All but U+2212 and the Unicode spaces
 * show their encoding by their zero bytes. The mark is later read as a character. */
static void detect(struct decoder *d)
{
    const unsigned char *b = d->held;
    const bool wide = d->count == 4;
    if (wide && b[0] == 0 && b[1] == 0)
        d->unit = 4, d->big_endian = true;
    else if (wide && b[2] == 0 && b[3] == 0)
        d->unit = 4;
    else if (d->count >= 2 && (b[0] == 0 || (b[0] == 0xfe && b[1] == 0xff)))
        d->unit = 2, d->big_endian = true;
    else if (d->count >= 2 && (b[1] == 0 || (b[0] == 0xff && b[1] == 0xfe)))
        d->unit = 2;
    else
        d->unit = 1;
}

static unsigned utf8_length(unsigned char lead)
{
    return lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

static uint32_t utf8_value(const unsigned char *bytes, unsigned length)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    if (length == 1)
        return bytes[0] < 0x80 ? bytes[0] : BAD_CHARACTER;
    uint32_t value = bytes[0] & 0x7fU >> length;
    for (unsigned i = 1; i < length; i++) {
        if (bytes[i] >> 6 != 2)
            return BAD_CHARACTER;
        value = value << 6 | (bytes[i] & 0x3fU);
    }
    return value >= least[length] ? value : BAD_CHARACTER;
}

static uint32_t unit_value(const struct decoder *d)
{
    uint32_t value = 0;
    for (unsigned i = 0; i < d->unit; i++)
        value = value << 8 | d->held[d->big_endian ? i : d->unit - 1 - i];
    return value <= 0x10ffff ? value : BAD_CHARACTER;
}

uint32_t decoder_get(struct decoder *d, bool ended)
{
    if (d->count == 0 || (d->unit == 0 && d->count < sizeof d->held && !ended))
        return NO_CHARACTER;
    if (d->unit == 0)
        detect(d);
    const unsigned length = d->unit == 1 ? utf8_length(d->held[0]) : d->unit;
    if (d->count < length) {
        d->count = ended ? 0 : d->count;
        return ended ? BAD_CHARACTER : NO_CHARACTER;
    }
    const uint32_t character = d->unit == 1 ? utf8_value(d->held, length) : unit_value(d);
    d->count -= length;
    memmove(d->held, d->held + length, d->count);
    return character;
}
