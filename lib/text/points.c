/* The steps of `ignore` in their order, and those that work on words. */
#include "text/points.h"

#include "core/ascii.h"
#include "core/sort.h"
#include "text/unicode.h"
#include "text/utf8.h"

static sd_status read_points(sd_str text, sd_source source, sd_points *out)
{
    const unsigned char *bytes = (const unsigned char *)text.data;
    size_t count = 0;
    for (size_t at = 0, size; at < text.size; at += size, count++) {
        size = sd_utf8_read(bytes + at, text.size - at, &out->data[count]);
        if (size == 0)
            return sd_fail_invalid_utf8(source, text, at);
        if (out->origins)
            out->origins[count] = (sd_origin){(uint32_t)at, (uint32_t)(at + size)};
    }
    out->count = count;
    return SD_OK;
}

static bool separates(uint32_t point, bool punctuation_too)
{
    if ((point | 0x20) - 'a' < 26)
        return false;
    if (point == 0x85 || (point < 0x80 && sd_ascii_is_space((char)point)))
        return true;
    sd_category category = sd_category_of(point);
    return category == SD_SEPARATOR ||
           (punctuation_too && (category == SD_DASH || category == SD_OTHER_PUNCTUATION));
}

bool sd_is_white_space(uint32_t point)
{
    return point < 0x110000 && separates(point, false);
}

static void squeeze_spaces(sd_points *text, bool punctuation_too)
{
    sd_points kept = {text->data, text->origins, 0};
    bool after_space = true;
    for (size_t i = 0; i < text->count; i++) {
        bool space = separates(text->data[i], punctuation_too);
        if (!space || !after_space)
            sd_put_point(&kept, space ? ' ' : text->data[i], text, i);
        else if (kept.count > 0)
            sd_absorb_point(&kept, kept.count - 1, text, i);
        after_space = space;
    }
    text->count = kept.count - (after_space && kept.count > 0);
}

typedef struct word {
    const uint32_t *points;
    size_t length;
} word;

static bool word_precedes(const void *first, const void *second)
{
    const word *x = first, *y = second;
    for (size_t i = 0; i < sd_min(x->length, y->length); i++)
        if (x->points[i] != y->points[i])
            return x->points[i] < y->points[i];
    return x->length != y->length ? x->length < y->length : x->points < y->points;
}

/* The words are one space apart. Those spaces keep their order. */
static bool sort_words(sd_points *text, sd_arena *arena)
{
    size_t count = 1;
    for (size_t i = 0; i < text->count; i++)
        count += text->data[i] == ' ';
    word *words = sd_take(arena, count, sizeof *words), *last = words;
    sd_points sorted;
    if (!words || !sd_take_points(arena, text->count, text->origins != NULL, &sorted))
        return false;
    *last = (word){text->data, 0};
    for (size_t i = 0; i < text->count; i++) {
        if (text->data[i] == ' ')
            *++last = (word){text->data + i + 1, 0};
        else
            last->length++;
    }
    if (!sd_sort_in(arena, words, count, sizeof *words, word_precedes))
        return false;
    for (size_t w = 0, space = 0; w < count; w++) {
        if (w > 0) {
            while (text->data[space] != ' ')
                space++;
            sd_put_point(&sorted, ' ', text, space++);
        }
        for (size_t i = 0, first = (size_t)(words[w].points - text->data); i < words[w].length; i++)
            sd_put_point(&sorted, words[w].points[i], text, first + i);
    }
    *text = sorted;
    return true;
}

sd_status sd_prepare_points(unsigned ignore, bool squeeze, sd_str text, sd_source source,
                            bool with_origins, sd_arena *arena, sd_points *out)
{
    if (!sd_take_points(arena, text.size, with_origins, out))
        return SD_ERROR_MEMORY;
    SD_TRY(read_points(text, source, out));
    if (out->count < text.size) {
        if (ignore != 0)
            SD_TRY(sd_need_unicode(text, source));
        if (ignore != 0 && !sd_normalize(ignore, out, arena))
            return SD_ERROR_MEMORY;
    } else if (ignore & SD_IGNORE_CASE) {
        for (size_t i = 0; i < text.size; i++)
            out->data[i] += out->data[i] - 'A' < 26 ? 'a' - 'A' : 0;
    }
    if (out->count > SD_MAX_STRING_SIZE)
        return sd_fail_grown(source);
    if (squeeze || (ignore & SD_IGNORE_SPACING))
        squeeze_spaces(out, ignore & SD_IGNORE_PUNCTUATION);
    return !(ignore & SD_IGNORE_ORDER) || sort_words(out, arena) ? SD_OK : SD_ERROR_MEMORY;
}
