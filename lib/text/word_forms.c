#include "text/word_forms.h"

#include "core/sort.h"
#include "text/utf8.h"
#include "text/word_runs.h"

typedef struct spelled_word {
    uint64_t head; /* its first bytes, the first highest */
    sd_str text;
    sd_word_run run;
} spelled_word;

/* `end` is that of the text in which the word stands. */
SD_INLINE uint64_t head_of(sd_str word, const char *end)
{
    uint64_t head = 0;
    if (end - word.data >= 8)
        head = sd_eight_bytes(word.data);
    else
        for (size_t i = 0; i < word.size; i++)
            head |= (uint64_t)(unsigned char)word.data[i] << 8 * i;
    return __builtin_bswap64(head & sd_low_bits(8 * word.size));
}

/* In UTF-8, this is the order of code points. */
static inline bool precedes_in_bytes(const void *first, const void *second)
{
    const spelled_word *one = first, *other = second;
    if (one->head != other->head)
        return one->head < other->head;
    sd_str x = one->text, y = other->text;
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

/* Puts a few words in the order of their heads, by counting the lower ones for each. That has no
 * branch to mispredict, and leaves the sort little to do. */
static void order_by_heads(spelled_word *words, size_t count)
{
    spelled_word given[SD_MOST_INSERTED];
    uint8_t placed[SD_MOST_INSERTED] = {0};
    memcpy(given, words, count * sizeof *words);
    for (size_t w = 0; w < count; w++) {
        size_t lower = 0;
        SD_UNROLL_BY(2)
        for (size_t other = 0; other < count; other++)
            lower += given[other].head < given[w].head;
        words[lower + placed[lower]++] = given[w];
    }
}

/* Each with a space after it. Returns the length. */
static size_t write_words(const spelled_word *words, size_t count, bool repeats,
                          const uint32_t *text, uint32_t *out)
{
    size_t length = 0;
    for (size_t w = 0; w < count; w++) {
        sd_str spelling = words[w].text;
        if (!repeats && w > 0 && words[w - 1].head == words[w].head &&
            words[w - 1].text.size == spelling.size &&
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
    for (sd_word_run run = {0, 0}; sd_next_word_run(pieces, unit, &run);) {
        sd_str word = sd_pieces_text(pieces, run.first, run.count);
        words[count++] =
            (spelled_word){head_of(word, pieces->text.data + pieces->text.size), word, run};
    }
    if (count > 2 && count <= SD_MOST_INSERTED)
        order_by_heads(words, count);
    if (!(unit == SD_UNIT_INT32
              ? sd_sort_in(scratch, words, count, sizeof *words, precedes_in_values)
              : sd_sort_in(scratch, words, count, sizeof *words, precedes_in_bytes)))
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
