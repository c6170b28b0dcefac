/* What `ignore` does to single characters: decompose, fold, drop marks, and compose again (Unicode
 * Standard Annex 15). utf8proc has the tables. Its functions for whole strings are not used, since
 * they cannot say where a code point came from, and take quadratic time on a long run of marks. */
#include "core/ascii.h"
#include "core/sort.h"
#include "text/marks.h"
#include "text/points.h"
#include "text/unicode.h"

enum {
    FIRST_ACCENT = 0x300,
    LAST_ACCENT = 0x36f,
    FIRST_JOINING_LETTER = 0x900, /* below it, only marks compose with what comes before them */
    /* Some versions of utf8proc take this vowel for an empty last consonant, and drop it. */
    HANGUL_O_YAE = 0x11a7
};

static int combining_class(uint32_t point)
{
    return point < FIRST_ACCENT ? 0 : sd_combining_class(point);
}

typedef enum expansion {
    CANONICAL = SD_CANONICAL,
    COMPATIBLE = SD_COMPATIBLE,
    FOLDED = SD_CASE_FOLDED,
    SPELLED
} expansion;

/* Writes as much as fits, and returns how many code points there are in all. */
static size_t expand_point(expansion how, uint32_t point, uint32_t *out, size_t room)
{
    if (point < 0x80) {
        if (room > 0)
            *out = how == FOLDED ? (uint32_t)sd_ascii_lower((char)point) : point;
        return 1;
    }
    if (how == SPELLED) {
        uint32_t spelling[SD_LONGEST_SPELLING];
        size_t length = sd_spell_in_ascii(point, spelling);
        memcpy(out, spelling, sd_min(length, room) * sizeof *out);
        return length;
    }
    return sd_decompose(point, (sd_decomposition)how, out, room);
}

/* The same for a text. */
static size_t expand_into(const sd_points *text, expansion how, sd_points *out, size_t capacity)
{
    size_t needed = 0;
    for (size_t i = 0; i < text->count; i++) {
        uint32_t *next = out->data + out->count;
        size_t room = capacity - out->count, count = expand_point(how, text->data[i], next, room);
        for (size_t k = 0; k < sd_min(count, room); k++)
            sd_put_point(out, next[k], text, i);
        needed += count;
    }
    return needed;
}

static bool expand(sd_points *text, expansion how, sd_arena *arena)
{
    sd_points expanded;
    for (size_t capacity = 0, needed = text->count + text->count / 2 + 4; needed > capacity;) {
        capacity = needed;
        if (!sd_take_points(arena, capacity, text->origins != NULL, &expanded))
            return false;
        needed = expand_into(text, how, &expanded, capacity);
    }
    *text = expanded;
    return true;
}

typedef struct mark {
    uint64_t order; /* its class, and then its position */
    uint32_t point;
    sd_origin origin;
} mark;

static bool mark_precedes(const void *x, const void *y)
{
    return ((const mark *)x)->order < ((const mark *)y)->order;
}

static bool sort_marks(sd_points *text, size_t first, size_t count, sd_arena *arena)
{
    sd_arena_mark before = sd_mark(arena);
    mark *marks = sd_take(arena, count, sizeof *marks);
    if (!marks)
        return false;
    for (size_t i = 0; i < count; i++) {
        uint32_t point = text->data[first + i];
        marks[i] = (mark){(uint64_t)combining_class(point) << 32 | i, point,
                          text->origins ? text->origins[first + i] : (sd_origin){0, 0}};
    }
    sd_sort(marks, count, sizeof *marks, mark_precedes);
    for (size_t i = 0; i < count; i++) {
        text->data[first + i] = marks[i].point;
        if (text->origins)
            text->origins[first + i] = marks[i].origin;
    }
    sd_rewind(arena, before);
    return true;
}

static bool order_marks(sd_points *text, sd_arena *arena)
{
    for (size_t first = 0, end; first < text->count; first = end + 1) {
        for (end = first; end < text->count && combining_class(text->data[end]) != 0;)
            end++;
        if (end - first > 1 && !sort_marks(text, first, end - first, arena))
            return false;
    }
    return true;
}

/* utf8proc knows no property of the code points that are only reserved for this. */
static bool is_invisible(uint32_t point)
{
    return point >= 0x80 && (sd_is_ignorable(point) || point == 0x2065 ||
                             (point >= 0xfff0 && point <= 0xfff8) || point >> 12 == 0xe0);
}

static bool is_accent(uint32_t point)
{
    return point >= FIRST_ACCENT && point <= LAST_ACCENT;
}

static bool is_mark(uint32_t point)
{
    return is_accent(point) || (point > LAST_ACCENT && sd_is_optional_mark(point));
}

SD_INLINE void drop(sd_points *text, bool (*is_dropped)(uint32_t point))
{
    sd_points kept = {text->data, text->origins, 0};
    for (size_t i = 0; i < text->count; i++) {
        if (!is_dropped(text->data[i]))
            sd_put_point(&kept, text->data[i], text, i);
        else if (kept.count > 0)
            sd_absorb_point(&kept, kept.count - 1, text, i);
    }
    *text = kept;
}

static bool compose_pair(uint32_t *starter, uint32_t point, int class)
{
    if ((class == 0 && point < FIRST_JOINING_LETTER) || point == HANGUL_O_YAE)
        return false;
    uint32_t composed = sd_compose(*starter, point);
    if (composed != 0)
        *starter = composed;
    return composed != 0;
}

static void compose(sd_points *text)
{
    sd_points composed = {text->data, text->origins, 0};
    size_t starter = SIZE_MAX;
    int blocking = 0; /* the class of the last mark since the starter, or -1 */
    for (size_t i = 0; i < text->count; i++) {
        uint32_t point = text->data[i];
        int class = combining_class(point);
        if (starter != SIZE_MAX && class > blocking &&
            compose_pair(&composed.data[starter], point, class)) {
            sd_absorb_point(&composed, starter, text, i);
            continue;
        }
        starter = class == 0 ? composed.count : starter;
        blocking = class == 0 ? -1 : class;
        sd_put_point(&composed, point, text, i);
    }
    *text = composed;
}

bool sd_normalize(unsigned ignore, sd_points *text, sd_arena *arena)
{
    bool compat = ignore & SD_IGNORE_COMPAT, marks = ignore & SD_IGNORE_MARKS;
    if (compat)
        drop(text, is_invisible);
    if (!expand(text, compat ? COMPATIBLE : CANONICAL, arena) || !order_marks(text, arena))
        return false;
    if ((ignore & SD_IGNORE_CASE) && !expand(text, FOLDED, arena))
        return false;
    if (marks || (ignore & SD_IGNORE_ACCENTS)) {
        if (marks)
            drop(text, is_mark);
        else
            drop(text, is_accent);
        /* U+034F or tatweel kept two runs of marks apart. */
        if (!order_marks(text, arena) || (marks && !expand(text, SPELLED, arena)))
            return false;
    }
    compose(text);
    return true;
}
