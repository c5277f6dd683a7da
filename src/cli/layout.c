#include "cli/layout.h"

#include <stdio.h>

/* Shorter lines are taken for a list. Tools wrap at up to the width of a line printer. */
enum {
    LEAST_WIDTH = 16,
    WIDEST_USUAL = 132,
};

bool complain(struct problem *problem, struct place place, const char *cause)
{
    if (problem->cause[0] == '\0') {
        problem->place = place;
        (void)snprintf(problem->cause, sizeof problem->cause, "%s", cause);
    }
    return false;
}

/* Commas and spaces part thousands; in hexadecimal, spaces part 2, 4 or 8 digits. */
static bool group_is_regular(struct layout *l)
{
    if (l->separator == '\0' || l->separator == '_')
        return true;
    if (l->group_size == 0)
        l->group_size = l->hexadecimal ? l->group : 3;
    if (l->group != l->group_size || l->first_group > l->group_size)
        return false;
    if (l->hexadecimal)
        return l->separator == ' ' && (l->group == 2 || l->group == 4 || l->group == 8);
    return !l->leading_zero; /* 0,125 is a fraction */
}

static bool check_group(struct layout *l, struct problem *problem)
{
    return group_is_regular(l) ||
           complain(problem, l->separator_place,
                    l->separator == ','
                        ? "a comma that does not part thousands; only integers are read"
                        : "a space that does not group digits; this looks like several numbers");
}

static bool end_group(struct layout *l, char separator, struct place place, struct problem *problem)
{
    if (l->separator != '\0' && l->separator != separator)
        return complain(problem, place,
                        "digits grouped in two different ways; this looks like several numbers");
    if (!check_group(l, problem))
        return false;
    l->first_group = l->separator == '\0' ? l->group : l->first_group;
    l->separator = separator;
    l->separator_place = place;
    l->group = 0;
    return true;
}

/* Wrapping at spaces makes lines differ by up to a group. */
static uint64_t width_slack(const struct layout *l)
{
    return l->separator == ' ' ? l->group_size + 1 : 0;
}

static bool end_line(struct layout *l, struct place next, struct problem *problem)
{
    const uint64_t width = l->line_end - l->line_start;
    if (l->breaks > 1)
        return complain(problem, next,
                        "more digits after a blank line; this looks like several numbers");
    if (l->lines++ == 0) {
        l->continued = l->backslash;
        l->width = width;
        l->second_line = next;
    }
    l->line_start = next.column;
    if (l->continued != l->backslash)
        return complain(problem, next,
                        "only some lines end in a backslash; this looks like several numbers");
    if (!l->continued && width < LEAST_WIDTH)
        return complain(problem, next,
                        "more digits after a short line; this looks like several numbers");
    if (!l->continued && (width > l->width + width_slack(l) || width + width_slack(l) < l->width))
        return complain(problem, next,
                        "lines of different widths; this looks like several numbers");
    return true;
}

/* Deals with the spaces and line breaks before a visible character. */
static bool arrive(struct layout *l, struct place place, struct problem *problem)
{
    if (l->backslash && l->breaks == 0)
        return complain(problem, place, "a backslash that does not end its line");
    if (!l->started)
        l->line_start = place.column;
    else if (l->breaks > 0 && !end_line(l, place, problem))
        return false;
    l->started = true;
    l->line_end = place.column + 1;
    l->spaces = l->breaks = 0;
    l->backslash = false;
    return true;
}

bool layout_mark(struct layout *l, struct place place, struct problem *problem)
{
    l->group = 0; /* the 0 of a prefix was no digit */
    return arrive(l, place, problem);
}

/* Notes what the first digit after a line break tells. A comma before the break tells nothing,
 * since lists have those too. */
static void note_break(struct layout *l, unsigned digit, bool spaced)
{
    const bool fixed_groups = l->separator == ',' || l->separator == ' ';
    l->cut_group |= l->pending == '_' || (fixed_groups && l->pending == '\0' && !spaced);
    if (digit == 0 && l->zero_line == 0)
        l->zero_line = l->lines + 1;
}

bool layout_digit(struct layout *l, unsigned digit, struct place place, struct problem *problem)
{
    const bool spaced =
        l->group > 0 &&
        (l->breaks > 0 ? l->separator == ' ' && l->group == l->group_size : l->spaces > 0);
    const struct place before = {place.line, place.column > 1 ? place.column - 1 : 1};
    if (spaced && l->breaks == 0 && (l->spaces > 1 || l->pending != '\0'))
        return complain(problem, place, "more digits after a gap; this looks like several numbers");
    if (!l->has_digits)
        l->leading_zero = digit == 0;
    else if (l->breaks > 0)
        note_break(l, digit, spaced);
    l->has_digits = true;
    if (!arrive(l, place, problem))
        return false;
    if (l->pending != '\0' && !end_group(l, l->pending, l->pending_place, problem))
        return false;
    if (spaced && !end_group(l, ' ', before, problem))
        return false;
    l->pending = '\0';
    l->group++;
    return true;
}

bool layout_separator(struct layout *l, char separator, struct place place, struct problem *problem)
{
    if (l->group == 0 || l->pending != '\0' || (l->spaces > 0 && l->breaks == 0))
        return complain(problem, place, "a separator that does not follow a digit");
    l->cut_group |= l->breaks > 0;
    l->pending = separator;
    l->pending_place = place;
    return arrive(l, place, problem);
}

bool layout_backslash(struct layout *l, struct place place, struct problem *problem)
{
    if (!l->started || l->backslash || l->breaks > 0)
        return complain(problem, place, "a backslash that continues nothing");
    l->backslash = true;
    return true;
}

void layout_space(struct layout *l)
{
    l->spaces++;
}

void layout_break(struct layout *l)
{
    l->breaks++;
}

/* Lines that are all alike may as well be a list, unless their width is one that tools wrap at. */
static bool is_wrapped(const struct layout *l)
{
    const uint64_t w = l->width, last = l->line_end - l->line_start;
    const bool usual = w <= WIDEST_USUAL && (w % 4 == 0 || w % 5 == 0 || w == 78 || w == 79);
    return last <= w + width_slack(l) &&
           (usual || l->separator != '\0' || (l->lines > 1 && last < w));
}

bool layout_finish(struct layout *l, struct place place, struct problem *problem)
{
    if (l->pending != '\0')
        return complain(problem, l->pending_place, "a separator with no digit after it");
    if (l->backslash)
        return complain(problem, place,
                        "the input ends after a backslash; it may have been cut short");
    if (l->lines > 0 && !l->continued && !is_wrapped(l))
        return complain(
            problem, l->second_line,
            "these lines look like several numbers; if they are one, end each but the last "
            "with a backslash");
    return check_group(l, problem);
}

/* A list would repeat the prefix 0x. Its numbers begin with 0 only if they are 0, or padded: then
 * they are equally wide, or the first may show it. */
bool layout_may_be_list(const struct layout *l)
{
    if (l->lines == 0 || l->continued || l->hexadecimal || l->cut_group)
        return false;
    const uint64_t last = l->line_end - l->line_start;
    const bool only_ends_in_zero = l->zero_line == l->lines && last == 1;
    const bool padded = last == l->width || l->leading_zero;
    return l->zero_line == 0 || only_ends_in_zero || padded;
}
