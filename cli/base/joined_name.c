#include <config.h>

#include "base/joined_name.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/names.h"
#include "base/text.h"

/* The text between two plus signs, and the best way to read the name from there on. */
struct piece {
    size_t start;
    size_t next, heading;  /* the piece that follows the part which starts here, and that part's */
    size_t unknown, parts; /* counted to the end of the name */
};

static size_t count_pieces(sd_str name)
{
    size_t count = 1;
    for (size_t i = 0; i < name.size; i++)
        count += name.data[i] == '+';
    return count;
}

static size_t most_pieces(const struct strings *headings)
{
    size_t most = 1;
    for (size_t i = 0; i < headings->count; i++) {
        size_t count = count_pieces(strings_at(headings, i));
        most = count > most ? count : most;
    }
    return most;
}

static sd_str text_between(sd_str name, const struct piece *pieces, size_t first, size_t next)
{
    return text_slice(name, pieces[first].start, pieces[next].start - 1);
}

static bool is_no_worse(struct piece a, struct piece b)
{
    return a.unknown != b.unknown ? a.unknown < b.unknown : a.parts <= b.parts;
}

/* From the end, since the longest heading at the start may leave a rest that is none. */
static bool choose_cuts(sd_str name, const struct string_set *headings, struct piece *pieces,
                        size_t count)
{
    size_t longest = most_pieces(&headings->members);
    struct buffer folded = {0};
    bool ok = true;
    for (size_t first = count; ok && first-- > 0;) {
        for (size_t next = first + 1; ok && next <= count && next - first <= longest; next++) {
            ok = fold_name(text_between(name, pieces, first, next), &folded);
            size_t heading = string_set_find(headings, buffer_text(&folded));
            struct piece way = {pieces[first].start, next, heading,
                                pieces[next].unknown + (heading == NOT_FOUND),
                                pieces[next].parts + 1};
            if (next == first + 1 || (heading != NOT_FOUND && is_no_worse(way, pieces[first])))
                pieces[first] = way;
        }
    }
    buffer_free(&folded);
    return ok;
}

bool split_joined_name(sd_str name, const struct string_set *headings, struct buffer *parts)
{
    size_t count = count_pieces(name);
    struct piece *pieces = allocate(count + 1, sizeof *pieces);
    if (!pieces)
        return false;
    for (size_t i = 0, piece = 1; i <= name.size; i++)
        if (i == name.size || name.data[i] == '+')
            pieces[piece++].start = i + 1;
    bool ok = choose_cuts(name, headings, pieces, count);
    parts->size = 0;
    for (size_t i = 0; ok && i < count; i = pieces[i].next) {
        struct name_part part = {text_between(name, pieces, i, pieces[i].next), pieces[i].heading};
        ok = buffer_append(parts, &part, sizeof part);
    }
    free(pieces);
    return ok;
}

size_t part_number(sd_str part)
{
    char digits[MOST_SHOWN + 1];
    size_t number;
    part = text_trim(part);
    snprintf(digits, sizeof digits, "%.*s", SHOWN(part));
    return part.size <= MOST_SHOWN && parse_count(digits, &number) ? number : NOT_FOUND;
}

bool is_joined_numbers(sd_str name)
{
    for (const char *plus; (plus = memchr(name.data, '+', name.size));) {
        size_t size = (size_t)(plus - name.data);
        if (part_number(text_slice(name, 0, size)) == NOT_FOUND)
            return false;
        name = text_from(name, size + 1);
    }
    return part_number(name) != NOT_FOUND;
}
