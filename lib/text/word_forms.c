#include "text/word_forms.h"

#include "core/sort.h"
#include "text/word_runs.h"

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

/* Each with a space after it. Returns the length. */
static size_t write_words(const spelled_word *words, size_t count, bool repeats,
                          const uint32_t *text, uint32_t *out)
{
    size_t length = 0;
    for (size_t w = 0; w < count; w++) {
        sd_str spelling = words[w].text;
        if (!repeats && w > 0 && words[w - 1].text.size == spelling.size &&
            memcmp(words[w - 1].text.data, spelling.data, spelling.size) == 0)
            continue;
        memcpy(out + length, text + words[w].run.first, words[w].run.count * sizeof *out);
        length += words[w].run.count;
        out[length++] = ' ';
    }
    return length;
}

size_t sd_write_word_forms(const sd_plan *plan, const sd_pieces *pieces, const uint32_t *text,
                           sd_arena *scratch, uint32_t *out)
{
    sd_unit unit = plan->options.unit;
    size_t count = 0, length = pieces->count;
    spelled_word *words = sd_take(scratch, length / 2 + 1, sizeof *words);
    if (!words)
        return SIZE_MAX;
    for (sd_word_run run = {0, 0}; sd_next_word_run(pieces, unit, &run);)
        words[count++] = (spelled_word){sd_pieces_text(pieces, run.first, run.count), run};
    if (!sd_sort_in(scratch, words, count, sizeof *words,
                    unit == SD_UNIT_INT32 ? precedes_in_values : precedes_in_bytes))
        return SIZE_MAX;
    if (plan->reading == SD_READ_WORD_SET)
        return write_words(words, count, false, text, out);
    memcpy(out, text, length * sizeof *out);
    for (size_t i = length; i < sd_length_of_forms(length); i++)
        out[i] = ' ';
    write_words(words, count, true, text, out + length);
    write_words(words, count, false, text, out + 2 * length + 1);
    return sd_length_of_forms(length);
}
