/* Tells one number, grouped and wrapped, from several numbers. It sees only where things are. */
#ifndef BM_CLI_TEXT_LAYOUT_H
#define BM_CLI_TEXT_LAYOUT_H

#include <stdbool.h>
#include <stdint.h>

/* Both count from 1. Columns are characters, apart from the invisible ones. */
struct place {
    uint64_t line, column;
};

struct problem {
    struct place place;
    char cause[160];
};

/* Notes the first problem. Returns false. */
bool complain(struct problem *problem, struct place place, const char *cause);

/* Starts as all zeros, but for what the reader sets. */
struct layout {
    bool join, hexadecimal, prefixed; /* set by the reader */
    bool has_digits, leading_zero;

    /* Since the last digit */
    char pending; /* a comma, a colon or an underscore */
    struct place pending_place;
    uint64_t spaces, breaks;
    bool backslash, typeset_space;

    /* Groups */
    char separator;
    struct place separator_place;            /* of the last one */
    uint64_t first_group, group_size, group; /* in digits */
    uint64_t separators;

    /* Lines. Widths leave out the spaces at either end. */
    bool started, continued; /* the latter by backslashes */
    uint64_t lines, width, line_start, line_end;
    struct place second_line;

    /* Signs that the lines or the groups are no list */
    bool typeset;       /* a space between digits is not the ordinary one */
    bool zero_group;    /* a group after the first begins with 0 */
    bool comma_wrapped; /* the latest break follows a comma */
    bool cut_group;     /* a line ends or begins as no number would */
    uint64_t zero_line; /* the first after a break that begins with 0, counted from 0 */
};

/* Each of these returns false after a complaint. A sign and a prefix are `marks`. */
bool layout_digit(struct layout *layout, unsigned digit, struct place place,
                  struct problem *problem);
bool layout_mark(struct layout *layout, struct place place, struct problem *problem);
bool layout_separator(struct layout *layout, char separator, struct place place,
                      struct problem *problem);
bool layout_backslash(struct layout *layout, struct place place, struct problem *problem);
bool layout_finish(struct layout *layout, struct place place, struct problem *problem);
void layout_space(struct layout *layout, bool typeset);
void layout_break(struct layout *layout);

/* After layout_finish: whether the number's lines, or its groups, could as well be a number each.
 */
bool layout_may_list_lines(const struct layout *layout);
bool layout_may_list_groups(const struct layout *layout);

/* Notes `count` more digits straight after one that layout_digit has taken. */
static inline void layout_run(struct layout *layout, uint64_t count)
{
    layout->group += count;
    layout->line_end += count;
}

#endif
