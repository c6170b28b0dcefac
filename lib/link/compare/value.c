#include "link/compare/value.h"

#include "core/sort.h"
#include "link/compare/knowledge.h"
#include "text/points.h"
#include "values/cursor.h"

static bool starts_with_minus(sd_str text)
{
    size_t size =
        text.size > 3 && memcmp(text.data, "\xE2\x88\x92", 3) == 0 ? 3 : text.data[0] == '-';
    return size > 0 && size < text.size && sd_is_digit(text.data[size]);
}

static sd_status put_minus_before(sd_symbols *text, sd_arena *arena)
{
    uint32_t *points = sd_take(arena, text->length + 1, sizeof *points);
    if (!points)
        return SD_ERROR_MEMORY;
    points[0] = '-';
    memcpy(points + 1, text->data, text->length * sizeof *points);
    *text = (sd_symbols){points, text->length + 1};
    return SD_OK;
}

sd_status sd_plain_text(sd_str text, sd_source source, sd_arena *arena, sd_symbols *out)
{
    sd_points plain = {0};
    if (text.data)
        SD_TRY(sd_prepare_points(SD_IGNORE_STYLE, true, text, source, false, arena, &plain));
    *out = (sd_symbols){plain.data, plain.count};
    return out->length > 0 && starts_with_minus(text) ? put_minus_before(out, arena) : SD_OK;
}

static sd_word_class class_of(uint32_t point)
{
    if (point < 0x80)
        return point - '0' < 10 || point == '-' ? SD_WORD_NUMBER : SD_WORD_PLAIN;
    return sd_scripts[sd_script_of(point)].lacks_spaces ? SD_WORD_UNSPACED : SD_WORD_PLAIN;
}

/* The word that the text starts with. */
static sd_word first_word(sd_symbols text, bool follows_space)
{
    sd_word word = {.length = 1, .class = class_of(text.data[0])};
    if (word.class == SD_WORD_UNSPACED) {
        size_t length = sd_legal_form_at(text, follows_space);
        return length > 0 ? (sd_word){.length = (uint16_t)length, .class = SD_WORD_LEGAL_FORM}
                          : word;
    }
    while (word.length < text.length && text.data[word.length] != ' ' &&
           class_of(text.data[word.length]) == word.class)
        word.length++;
    return word;
}

static uint32_t hash_word(sd_symbols text, sd_word *word)
{
    unsigned generation = sd_generation_of(text);
    if (generation > 0) {
        word->class = SD_WORD_GENERATION;
        return sd_hash_of(generation, 0);
    }
    uint64_t hash = 0;
    size_t at = 0;
    while (at + 1 < text.length && text.data[at] == '0') /* 007 is 7 */
        at++;
    for (; at < text.length; at++)
        hash = sd_hash_more(hash, text.data[at]);
    return sd_hash_of(hash, 1);
}

static uint32_t gram_of(uint32_t before, uint32_t point, uint32_t after)
{
    return sd_hash_of((uint64_t)before << 32 | point, after) & ~(uint32_t)SD_GRAM_WEIGHT_MASK;
}

/* Where there are no spaces a character says more, so two make a gram. */
static size_t cut_grams(sd_symbols text, size_t start, sd_word word, uint32_t *grams)
{
    if (word.class == SD_WORD_LEGAL_FORM)
        return 0;
    for (size_t at = start; at < start + word.length; at++) {
        uint32_t before = at > 0 && word.class != SD_WORD_UNSPACED ? text.data[at - 1] : ' ';
        sd_symbols rest = {text.data + at + 1, text.length - at - 1};
        bool is_last = rest.length == 0 ||
                       (word.class == SD_WORD_UNSPACED && sd_legal_form_at(rest, false) > 0);
        *grams++ = gram_of(before, text.data[at], is_last ? ' ' : rest.data[0]);
    }
    return word.length;
}

static size_t sort_distinct(uint32_t *grams, size_t count)
{
    size_t distinct = 0;
    sd_sort_numbers(NULL, grams, count);
    for (size_t g = 0; g < count; g++)
        if (g == 0 || grams[g] != grams[g - 1])
            grams[distinct++] = grams[g];
    return distinct;
}

static void *copy_to(sd_arena *arena, const void *from, size_t count, size_t size)
{
    void *to = sd_take_aligned(arena, count, size, sizeof(uint32_t));
    return to ? memcpy(to, from, count * size) : NULL;
}

bool sd_cut_value(sd_symbols text, bool with_grams, sd_arena *arena, sd_link_value *out)
{
    uint32_t points[SD_MOST_POINTS], grams[SD_MOST_POINTS], hashes[SD_MOST_WORDS];
    sd_word words[SD_MOST_WORDS];
    size_t gram_count = 0;
    uint64_t hash = 0;
    *out = (sd_link_value){0};
    for (size_t at = 0;
         at < text.length && out->length < SD_MOST_POINTS && out->word_count < SD_MOST_WORDS;) {
        size_t room = sd_min(text.length - at, SD_MOST_POINTS - out->length);
        sd_word word =
            first_word((sd_symbols){text.data + at, room}, at == 0 || text.data[at - 1] == ' ');
        word.start = out->length;
        for (size_t i = at; i < at + word.length; i++) {
            word.letters |= (uint32_t)1 << text.data[i] % 32;
            points[out->length++] = text.data[i];
            hash = sd_hash_more(hash, text.data[i]);
        }
        hashes[out->word_count] = hash_word((sd_symbols){text.data + at, word.length}, &word);
        out->signature |= sd_signature_of(hashes[out->word_count]);
        words[out->word_count++] = word;
        gram_count += with_grams ? cut_grams(text, at, word, grams + gram_count) : 0;
        for (at += word.length; at < text.length && text.data[at] == ' ';)
            at++;
    }
    out->hash = sd_hash_of(hash, 2);
    out->gram_count = (uint16_t)sort_distinct(grams, gram_count);
    out->hashes = copy_to(arena, hashes, out->word_count, sizeof *hashes);
    out->words = copy_to(arena, words, out->word_count, sizeof *words);
    out->points = copy_to(arena, points, out->length, sizeof *points);
    out->grams = copy_to(arena, grams, out->gram_count, sizeof *grams);
    return !arena->failed;
}
