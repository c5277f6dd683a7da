/* The kinds of character in the text of a number. */
#ifndef BM_CLI_TEXT_CHARACTERS_H
#define BM_CLI_TEXT_CHARACTERS_H

#include <stdbool.h>
#include <stdint.h>

#include "cli/number.h"

enum { NOT_A_DIGIT = 16, SOFT_HYPHEN = 0xad };

static inline unsigned digit_value(uint32_t c, enum base base)
{
    if (c - '0' < 10)
        return c - '0';
    return base == HEXADECIMAL && (c | 0x20) - 'a' < 6 ? (c | 0x20) - 'a' + 10 : NOT_A_DIGIT;
}

static inline bool is_sign(uint32_t c)
{
    return c == '+' || c == '-' || c == 0x2212;
}

/* The no-break, figure, thin and narrow spaces, with which digits are typeset. */
static inline bool is_typeset_space(uint32_t c)
{
    return c == 0xa0 || c == 0x2007 || c == 0x2009 || c == 0x202f;
}

/* What comes along unseen when a number is copied from a page. Marks that could show the digits in
 * another order are not among these. */
static inline bool is_invisible(uint32_t c)
{
    switch (c) {
    case SOFT_HYPHEN:
    case 0x200b: /* zero-width space */
    case 0x200c: /* non-joiner */
    case 0x200d: /* joiner */
    case 0x2060: /* word joiner */
    case 0xfeff: /* the same, and the byte-order mark */
    case 0x200e: /* left-to-right mark */
    case 0x202a: /* left-to-right embedding */
    case 0x202d: /* left-to-right override */
    case 0x202c: /* the end of either */
    case 0x2066: /* left-to-right isolate */
    case 0x2069: /* its end */
        return true;
    default:
        return false;
    }
}

#endif
