#include "cli/reader.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

enum { NOT_A_DIGIT = 16 };

void reader_start(struct reader *reader, bool raw)
{
    *reader = (struct reader){.number.base = raw ? RAW : DECIMAL, .place = {1, 1}};
}

static bool fail(struct reader *r, const char *cause)
{
    return complain(&r->problem, r->place, cause);
}

static bool store_word(struct reader *r)
{
    struct number *n = &r->number;
    if (n->count == n->capacity) {
        const size_t capacity = 2 * n->capacity + 16;
        uint64_t *words = capacity <= SIZE_MAX / sizeof *words
                              ? realloc(n->words, capacity * sizeof *words)
                              : NULL;
        if (words == NULL)
            return fail(r, "not enough memory");
        n->words = words;
        n->capacity = capacity;
    }
    n->words[n->count++] = r->word;
    r->word = r->in_word = 0;
    return true;
}

static inline bool append(struct reader *r, unsigned digit)
{
    const enum base base = r->number.base;
    r->word = base == RAW ? r->word | (uint64_t)digit << 8 * r->in_word
                          : r->word * (base == DECIMAL ? 10 : 16) + digit;
    r->digits++;
    return ++r->in_word < word_digits(base) || store_word(r);
}

static inline unsigned digit_value(uint32_t c, enum base base)
{
    if (c - '0' < 10)
        return c - '0';
    return base == HEXADECIMAL && (c | 0x20) - 'a' < 6 ? (c | 0x20) - 'a' + 10 : NOT_A_DIGIT;
}

/* Also the no-break, figure, thin and narrow spaces, with which digits are typeset. */
static bool is_space(uint32_t c)
{
    return c == ' ' || c == 0xa0 || c == 0x2007 || c == 0x2009 || c == 0x202f;
}

static bool is_sign(uint32_t c)
{
    return c == '+' || c == '-' || c == 0x2212;
}

static bool refuse(struct reader *r, uint32_t c)
{
    char cause[sizeof r->problem.cause];
    if (c == BAD_CHARACTER)
        return fail(r, "bytes that are not text in UTF-8 or UTF-16; for binary input, use --raw");
    if (c == '.')
        return fail(r, "a decimal point; only integers are read");
    if ((c | 0x20) == 'e' && r->digits > 0)
        return fail(r, "an exponent; write all the digits, or 0x before a hexadecimal number");
    if (is_sign(c))
        return fail(r, "a sign that does not begin the number");
    if (c > ' ' && c < 0x7f)
        (void)snprintf(cause, sizeof cause, "unexpected character '%c'%s", (char)c,
                       digit_value(c, HEXADECIMAL) != NOT_A_DIGIT ? "; hexadecimal begins with 0x"
                                                                  : "");
    else
        (void)snprintf(cause, sizeof cause, "unexpected character U+%04" PRIX32, c);
    return fail(r, cause);
}

static bool take_visible(struct reader *r, uint32_t c)
{
    struct layout *layout = &r->layout;
    const unsigned digit = digit_value(c, r->number.base);
    if (digit != NOT_A_DIGIT)
        return layout_digit(layout, digit, r->place, &r->problem) && append(r, digit);
    if (c == ',' || c == '_')
        return layout_separator(layout, (char)c, r->place, &r->problem);
    if (c == '\\')
        return layout_backslash(layout, r->place, &r->problem);
    if (is_sign(c) && !layout->started) {
        r->number.negative = c != '+';
        return layout_mark(layout, r->place, &r->problem);
    }
    if ((c | 0x20) == 'x' && r->number.base == DECIMAL && r->digits == 1 && r->word == 0 &&
        layout->spaces + layout->breaks == 0 && layout->pending == '\0') {
        r->number.base = HEXADECIMAL;
        layout->hexadecimal = true;
        r->digits = r->in_word = 0;
        return layout_mark(layout, r->place, &r->problem);
    }
    return refuse(r, c);
}

static bool take_character(struct reader *r, uint32_t c)
{
    const bool second_half = c == '\n' && r->after_return;
    r->after_return = c == '\r';
    if (second_half || (c == 0xfeff && !r->layout.started))
        return true;
    if (c == '\n' || c == '\r') {
        layout_break(&r->layout);
        r->place = (struct place){r->place.line + 1, 1};
        return true;
    }
    if (c == '\t') /* parts columns, never the digits of one number */
        layout_space(&r->layout);
    if (c == '\t' || is_space(c))
        layout_space(&r->layout);
    else if (!take_visible(r, c))
        return false;
    r->place.column++;
    return true;
}

static bool take_characters(struct reader *r, bool ended)
{
    for (uint32_t c = 0; (c = decoder_get(&r->decoder, ended)) != NO_CHARACTER;) {
        if (!take_character(r, c))
            return false;
    }
    return true;
}

/* Nearly all of a large input is digits that follow a digit. Returns how many of those it took. */
static size_t take_run(struct reader *r, const unsigned char *bytes, size_t count)
{
    size_t taken = 0;
    for (unsigned digit = 0; taken < count; taken++) {
        digit = digit_value(bytes[taken], r->number.base);
        if (digit == NOT_A_DIGIT || !append(r, digit))
            break;
    }
    layout_run(&r->layout, taken);
    r->place.column += taken;
    return taken;
}

bool reader_feed(struct reader *r, const unsigned char *bytes, size_t count)
{
    for (size_t i = 0; i < count && r->problem.cause[0] == '\0'; i++) {
        if (r->number.base == RAW) {
            (void)append(r, bytes[i]);
            continue;
        }
        decoder_put(&r->decoder, bytes[i]);
        if (take_characters(r, false) && decoder_is_idle(&r->decoder) &&
            digit_value(bytes[i], r->number.base) != NOT_A_DIGIT)
            i += take_run(r, bytes + i + 1, count - i - 1);
    }
    return r->problem.cause[0] == '\0';
}

bool reader_finish(struct reader *r)
{
    if (r->problem.cause[0] != '\0' || !take_characters(r, true))
        return false;
    if (r->digits == 0)
        return fail(r, r->layout.started ? "no digits" : "no number: the input is empty");
    if (!layout_finish(&r->layout, r->place, &r->problem))
        return false;
    for (; r->in_word != 0; r->number.padding++) {
        if (!append(r, 0))
            return false;
    }
    return true;
}
