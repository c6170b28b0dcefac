#include "link/values.h"

#include "core/sort.h"
#include "text/points.h"

enum { NANOSECONDS_A_BYTE = 50 };

typedef struct reader {
    sd_worker *worker;
    sd_arena scratch;
    sd_tree texts, *spellings;
    sd_buffer phrases;
} reader;

static bool is_digit(uint32_t point)
{
    return point - '0' < 10;
}

static bool starts_word(const sd_points *text, size_t at)
{
    uint32_t point = text->data[at], before = at > 0 ? text->data[at - 1] : ' ';
    return point != ' ' && (before == ' ' || is_digit(point) != is_digit(before));
}

static void count_words(const sd_points *text, sd_phrase *phrase)
{
    for (size_t at = 0; at < text->count && phrase->length < SD_MOST_POINTS; at++) {
        bool starts = starts_word(text, at);
        if (starts && phrase->word_count == SD_MOST_WORDS)
            return;
        phrase->word_count += starts;
        phrase->length += text->data[at] != ' ';
    }
}

static void cut_words(const sd_points *text, sd_phrase *phrase)
{
    for (size_t at = 0, kept = 0, count = 0; kept < phrase->length; at++) {
        uint32_t point = text->data[at];
        if (point == ' ')
            continue;
        if (starts_word(text, at))
            phrase->words[count++] = (sd_word){(uint16_t)kept, .is_number = is_digit(point)};
        phrase->words[count - 1].length++;
        phrase->words[count - 1].letters |= (uint32_t)1 << point % 32;
        phrase->points[kept++] = point;
    }
}

static bool spell_words(sd_tree *spellings, sd_phrase *phrase)
{
    for (size_t w = 0; w < phrase->word_count; w++) {
        const uint32_t *points = phrase->points + phrase->words[w].start;
        size_t length = phrase->words[w].length;
        /* 007 is 7. */
        for (; length > 1 && *points == '0'; length--)
            points++;
        sd_key key = sd_key_hashed(points, length * sizeof *points);
        if (!(phrase->spelling[w] = sd_tree_add(spellings, &key)))
            return false;
        phrase->signature |= sd_signature_of(phrase->spelling[w]);
    }
    return true;
}

static uint32_t gram_of(uint32_t before, uint32_t point, uint32_t after)
{
    uint64_t hash = sd_hash_more(sd_scatter((uint64_t)before << 32 | point), after);
    return (uint32_t)(hash >> 32) & ~(uint32_t)SD_GRAM_WEIGHT_MASK;
}

static void cut_grams(const sd_points *text, sd_phrase *phrase)
{
    size_t count = 0;
    for (size_t at = 0; count < phrase->length; at++)
        if (text->data[at] != ' ')
            phrase->grams[count++] = gram_of(at > 0 ? text->data[at - 1] : ' ', text->data[at],
                                             at + 1 < text->count ? text->data[at + 1] : ' ');
    sd_sort_numbers(NULL, phrase->grams, count);
    for (size_t g = 0; g < count; g++)
        if (g == 0 || phrase->grams[g] != phrase->grams[g - 1])
            phrase->grams[phrase->gram_count++] = phrase->grams[g];
}

static bool make_phrase(reader *r, const sd_points *text, sd_phrase *phrase)
{
    sd_arena *arena = &r->worker->arena;
    *phrase = (sd_phrase){0};
    count_words(text, phrase);
    phrase->spelling = sd_take(arena, phrase->word_count, sizeof *phrase->spelling);
    phrase->words = sd_take(arena, phrase->word_count, sizeof *phrase->words);
    phrase->points = sd_take(arena, phrase->length, sizeof *phrase->points);
    phrase->grams = sd_take(arena, phrase->length, sizeof *phrase->grams);
    if (arena->failed)
        return false;
    cut_words(text, phrase);
    cut_grams(text, phrase);
    return spell_words(r->spellings, phrase);
}

static sd_status read_value(reader *r, sd_str value, sd_source source, uint32_t *number)
{
    sd_points text = {0};
    if (value.data)
        SD_TRY(sd_prepare_points(SD_IGNORE_STYLE, true, value, source, false, &r->scratch, &text));
    *number = SD_BLANK;
    if (text.count == 0)
        return SD_OK;
    uint32_t known = r->texts.count;
    sd_key key = sd_key_hashed(text.data, text.count * sizeof *text.data);
    if (!(*number = sd_tree_add(&r->texts, &key)))
        return SD_ERROR_MEMORY;
    if (*number <= known)
        return SD_OK;
    return sd_buffer_reserve(&r->phrases, (size_t)*number + 1, sizeof(sd_phrase)) &&
                   make_phrase(r, &text, (sd_phrase *)r->phrases.data + *number)
               ? SD_OK
               : SD_ERROR_MEMORY;
}

static sd_status read_side(reader *r, const sd_str *values, size_t rows, sd_source source,
                           uint32_t **out)
{
    if (!(*out = sd_take(&r->worker->arena, rows, sizeof **out)))
        return SD_ERROR_MEMORY;
    sd_arena_mark mark = sd_mark(&r->scratch);
    for (size_t row = 0; row < rows; row++) {
        size_t size = values[row].data ? values[row].size : 0;
        SD_TRY(read_value(r, values[row], sd_source_at(source, row), &(*out)[row]));
        sd_rewind(&r->scratch, mark);
        if (!sd_spend(r->worker, (size + 1) * (uint64_t)NANOSECONDS_A_BYTE))
            return sd_worker_status(r->worker);
    }
    return SD_OK;
}

static sd_status read_column(reader *r, const sd_tables *tables, const sd_link_column *column,
                             size_t position, sd_lexicon *out)
{
    for (size_t side = 0; side < tables->sides; side++)
        SD_TRY(read_side(r, sd_link_texts(column, side), tables->rows[side],
                         sd_source_of_column(position, side), &out->phrase_of[side]));
    out->count = r->texts.count;
    out->phrases = sd_take_zeroed(&r->worker->arena, out->count + 1, sizeof *out->phrases);
    if (!out->phrases)
        return SD_ERROR_MEMORY;
    if (out->count > 0)
        memcpy(out->phrases + 1, (sd_phrase *)r->phrases.data + 1, out->count * sizeof(sd_phrase));
    return SD_OK;
}

sd_status sd_read_column(sd_tables *tables, const sd_link_column *column, size_t position,
                         sd_tree *spellings, sd_lexicon *out)
{
    reader r = {.worker = &tables->worker, .spellings = spellings};
    sd_status status = read_column(&r, tables, column, position, out);
    sd_arena_free(&r.scratch);
    sd_tree_free(&r.texts);
    sd_buffer_free(&r.phrases);
    return status;
}
