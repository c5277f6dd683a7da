#include "cli/text/layout.h"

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

/* Complains of what could be several numbers, unless the user has said that it is one. */
static bool doubt(const struct layout *l, struct problem *problem, struct place place,
                  const char *sight)
{
    if (l->join)
        return true;
    char cause[sizeof problem->cause];
    (void)snprintf(cause, sizeof cause,
                   "%s; this looks like several numbers; if it is one integer, use --join", sight);
    return complain(problem, place, cause);
}

/* Commas and spaces part thousands. In hexadecimal, colons part bytes, and spaces 2, 4 or 8
 * digits. */
static bool group_is_regular(struct layout *l)
{
    if (l->separator == '\0' || l->separator == '_')
        return true;
    if (l->group_size == 0)
        l->group_size = l->hexadecimal ? l->group : 3;
    if (l->group != l->group_size || l->first_group > l->group_size)
        return false;
    if (l->separator == ':')
        return l->group == 2;
    if (l->hexadecimal)
        return l->separator == ' ' && (l->group == 2 || l->group == 4 || l->group == 8);
    return !l->leading_zero; /* 0,125 is a fraction */
}

/* Not even --join takes half a byte, since a:b means 0a:0b. */
static bool check_bytes(const struct layout *l, struct place colon, struct problem *problem)
{
    return l->group % 2 == 0 ||
           complain(problem, colon, "a colon that does not part bytes of two hexadecimal digits");
}

static bool check_group(struct layout *l, struct problem *problem)
{
    if (l->separator == ':' && !check_bytes(l, l->separator_place, problem))
        return false;
    return group_is_regular(l) ||
           doubt(l, problem, l->separator_place,
                 l->separator == ','   ? "a comma that does not part thousands"
                 : l->separator == ':' ? "a colon that does not part single bytes"
                                       : "a space that does not group digits");
}

static bool end_group(struct layout *l, char separator, struct place place, struct problem *problem)
{
    const bool mixed = l->separator != '\0' && l->separator != separator;
    if (mixed && !doubt(l, problem, place, "digits grouped in two different ways"))
        return false;
    if (!check_group(l, problem) || (separator == ':' && !check_bytes(l, place, problem)))
        return false;
    l->first_group = l->separator == '\0' ? l->group : l->first_group;
    l->separator = separator;
    l->separator_place = place;
    l->separators++;
    l->group = 0;
    return true;
}

static bool has_fixed_groups(const struct layout *l)
{
    return l->separator != '\0' && l->separator != '_';
}

/* Wrapping between groups makes lines differ by up to a group and its separator. */
static uint64_t width_slack(const struct layout *l)
{
    return has_fixed_groups(l) ? l->group_size + 1 : 0;
}

static uint64_t line_width(const struct layout *l)
{
    return l->line_end - l->line_start;
}

/* What speaks against the line that has just ended being part of a wrapped number, or null. */
static const char *fault_of_line(const struct layout *l)
{
    const uint64_t width = line_width(l), slack = width_slack(l);
    if (l->breaks > 1)
        return "more digits after a blank line";
    if (l->continued != l->backslash)
        return "only some lines end in a backslash";
    if (l->continued)
        return NULL;
    if (width < LEAST_WIDTH)
        return "more digits after a short line";
    if (width > l->width + slack || width + slack < l->width)
        return "lines of different widths";
    return NULL;
}

static bool end_line(struct layout *l, struct place next, struct problem *problem)
{
    if (l->lines++ == 0) {
        l->continued = l->backslash;
        l->width = line_width(l);
        l->second_line = next;
    }
    const char *fault = fault_of_line(l);
    l->line_start = next.column;
    return fault == NULL || doubt(l, problem, next, fault);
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

/* Notes what the first digit after a line break tells. A comma before the break cuts nothing,
 * since lists have those too. */
static void note_break(struct layout *l, unsigned digit, bool spaced)
{
    const bool inside_group = has_fixed_groups(l) && l->pending == '\0' && !spaced;
    l->cut_group |= l->pending == '_' || l->pending == ':' || inside_group;
    l->comma_wrapped = l->pending == ',';
    if (digit == 0 && l->zero_line == 0)
        l->zero_line = l->lines + 1;
}

bool layout_digit(struct layout *l, unsigned digit, struct place place, struct problem *problem)
{
    const bool spaced =
        l->group > 0 &&
        (l->breaks > 0 ? l->separator == ' ' && l->group == l->group_size : l->spaces > 0);
    const struct place before = {place.line, place.column > 1 ? place.column - 1 : 1};
    const bool gap = spaced && l->breaks == 0 && (l->spaces > 1 || l->pending != '\0');
    if (gap && !doubt(l, problem, place, "more digits after a gap"))
        return false;
    if (!l->has_digits)
        l->leading_zero = digit == 0;
    else if (l->breaks > 0)
        note_break(l, digit, spaced);
    l->has_digits = true;
    l->zero_group |= spaced && digit == 0;
    l->typeset |= spaced && l->typeset_space;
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
    static const char stray[] = "a separator that does not follow a digit";
    const bool apart = l->pending != '\0' || (l->spaces > 0 && l->breaks == 0);
    if (l->group == 0 || (apart && separator == ':')) /* a::b leaves out zeros */
        return complain(problem, place, stray);
    if (apart && !doubt(l, problem, place, stray))
        return false;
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

void layout_space(struct layout *l, bool typeset)
{
    l->typeset_space = typeset;
    l->spaces++;
}

void layout_break(struct layout *l)
{
    l->breaks++;
}

/* Lines that are all alike may as well be a list, unless their width is one that tools wrap at. */
static bool is_wrapped(const struct layout *l)
{
    const uint64_t w = l->width, last = line_width(l);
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
    const bool oddly_wrapped = l->lines > 0 && !l->continued && !is_wrapped(l);
    if (oddly_wrapped && !doubt(l, problem, l->second_line, "lines that are not wrapped as usual"))
        return false;
    return check_group(l, problem);
}

/* Whether the user or the text has ruled out any list. One of hexadecimal numbers would repeat 0x.
 */
static bool is_surely_one(const struct layout *l)
{
    return l->join || l->continued || l->prefixed || l->cut_group;
}

/* Thousands that were wrapped after commas: the first group is short, full lines follow, and the
 * last line falls short of them by more than a group. */
static bool is_paragraph_of_thousands(const struct layout *l)
{
    const bool ends_short = line_width(l) + width_slack(l) < l->width;
    return l->comma_wrapped && l->first_group < l->group_size && l->lines > 1 && ends_short;
}

/* The numbers of a list begin with 0 only if they are 0, or padded: then they are equally wide, or
 * the first may show it. */
bool layout_may_list_lines(const struct layout *l)
{
    if (l->lines == 0 || is_surely_one(l) || is_paragraph_of_thousands(l))
        return false;
    const bool only_ends_in_zero = l->zero_line == l->lines && line_width(l) == 1;
    const bool padded = line_width(l) == l->width || l->leading_zero || l->hexadecimal;
    return l->zero_line == 0 || only_ends_in_zero || padded;
}

bool layout_may_list_groups(const struct layout *l)
{
    const bool plainly_spaced = l->separator == ' ' && !l->typeset && !l->hexadecimal;
    return plainly_spaced && !l->zero_group && !is_surely_one(l);
}
