#include "cli/text/writer.h"

/* Writes digits [first, end). */
static bool write_digits(FILE *stream, const struct number *number, uint64_t first, uint64_t end)
{
    enum { BATCH = 2048 };
    unsigned char text[BATCH * DECIMAL_WORD_DIGITS];
    const size_t each = word_digits(number->base);
    while (first < end) {
        const size_t word = (size_t)(first / each), skip = (size_t)(first % each);
        size_t spelled = 0;
        for (size_t i = word; i < number->count && i < word + BATCH; i++, spelled += each)
            spell_word(text + spelled, number->words[i], number->base);
        const size_t length = end - first < spelled - skip ? (size_t)(end - first) : spelled - skip;
        if (fwrite(text + skip, 1, length, stream) != length)
            return false;
        first += length;
    }
    return true;
}

bool write_number(FILE *stream, const struct number *number)
{
    const uint64_t each = word_digits(number->base), end = number->count * each - number->padding;
    if (number->base == RAW)
        return write_digits(stream, number, 0, end);

    size_t word = 0;
    while (word < number->count && number->words[word] == 0)
        word++;
    const bool zero = word == number->count;
    uint64_t first = zero ? end - 1 : (word + 1) * each;
    for (uint64_t top = zero ? 0 : number->words[word]; top != 0;
         top /= number->base == DECIMAL ? 10 : 16)
        first--;
    return fprintf(stream, "%s%s", number->negative && !zero ? "-" : "",
                   number->base == HEXADECIMAL ? "0x" : "") >= 0 &&
           write_digits(stream, number, first, end) && fputc('\n', stream) != EOF;
}
