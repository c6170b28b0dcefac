#include "text/word_runs.h"

#include "core/sort.h"
#include "text/utf8.h"

/* Also at U+001C to U+001F, as Python, and so RapidFuzz and scikit-learn. */
SD_INLINE bool parts_words(uint32_t point)
{
    if (point < 0x80)
        return point <= ' ' && (point >= 0x1c || (point >= '\t' && point <= '\r'));
    return sd_is_white_space(point);
}

SD_INLINE bool is_space_at(const sd_pieces *pieces, sd_unit unit, size_t position)
{
    sd_str text = sd_pieces_text(pieces, position, 1);
    const unsigned char *bytes = (const unsigned char *)text.data;
    uint32_t point = bytes[0];
    if (unit == SD_UNIT_INT32)
        memcpy(&point, bytes, sizeof point);
    else if (unit == SD_UNIT_WORD || (unit == SD_UNIT_BYTE && point >= 0x80))
        return false;
    else if (text.size > 1 && sd_utf8_read(bytes, text.size, &point) < text.size)
        return point == '\r'; /* with LF, one grapheme */
    return parts_words(point);
}

bool sd_next_word_run(const sd_pieces *pieces, sd_unit unit, sd_word_run *word)
{
    size_t first = word->first + word->count;
    while (first < pieces->count && is_space_at(pieces, unit, first))
        first++;
    size_t end = first;
    while (end < pieces->count && !is_space_at(pieces, unit, end))
        end++;
    *word = (sd_word_run){first, end - first};
    return end > first;
}

typedef struct spelled_word {
    sd_str text;
    sd_word_run run;
} spelled_word;

/* In UTF-8, this is the order of code points. */
static bool precedes_in_bytes(const void *first, const void *second)
{
    sd_str x = ((const spelled_word *)first)->text, y = ((const spelled_word *)second)->text;
    int order = memcmp(x.data, y.data, sd_min(x.size, y.size));
    return order != 0 ? order < 0 : x.size < y.size;
}

static bool precedes_in_values(const void *first, const void *second)
{
    sd_str x = ((const spelled_word *)first)->text, y = ((const spelled_word *)second)->text;
    for (size_t at = 0; at < sd_min(x.size, y.size); at += sizeof(uint32_t)) {
        uint32_t in_x, in_y;
        memcpy(&in_x, x.data + at, sizeof in_x);
        memcpy(&in_y, y.data + at, sizeof in_y);
        if (in_x != in_y)
            return in_x < in_y;
    }
    return x.size < y.size;
}

size_t sd_write_sorted_words(const sd_pieces *pieces, sd_unit unit, const uint32_t *symbols,
                             sd_arena *scratch, uint32_t *out)
{
    spelled_word *words = sd_take(scratch, pieces->count / 2 + 1, sizeof *words);
    if (!words)
        return SIZE_MAX;
    size_t count = 0, length = 0;
    for (sd_word_run run = {0, 0}; sd_next_word_run(pieces, unit, &run);)
        words[count++] = (spelled_word){sd_pieces_text(pieces, run.first, run.count), run};
    sd_sort(words, count, sizeof *words,
            unit == SD_UNIT_INT32 ? precedes_in_values : precedes_in_bytes);
    for (size_t w = 0; w < count; w++) {
        if (w > 0)
            out[length++] = ' ';
        memcpy(out + length, symbols + words[w].run.first, words[w].run.count * sizeof *out);
        length += words[w].run.count;
    }
    return length;
}
