/* A value as the comparators see it: without its style, and cut into words and 3-grams. */
#ifndef SD_LINK_VALUE_H
#define SD_LINK_VALUE_H

#include "core/plan.h"
#include "text/source.h"

/* What a value has beyond these only keeps it from being equal to another. */
enum { SD_MOST_WORDS = 128, SD_MOST_POINTS = 1024 };

typedef enum sd_word_class {
    SD_WORD_PLAIN,
    SD_WORD_NUMBER,
    SD_WORD_GENERATION,
    SD_WORD_UNSPACED, /* one character of a script without spaces */
    SD_WORD_LEGAL_FORM
} sd_word_class;

/* A run of digits, or of anything else but spaces and punctuation. */
typedef struct sd_word {
    uint16_t start, length; /* among the value's points */
    uint32_t letters;       /* a bit for each, shared by many */
    float weight;
    sd_word_class class;
} sd_word;

typedef struct sd_link_value {
    uint32_t *hashes; /* of the words */
    sd_word *words;
    uint32_t *points;   /* without what separates the words */
    uint32_t *grams;    /* ascending: a hash, above a weight in the low byte */
    uint64_t signature; /* a bit for each word, shared by many */
    uint64_t identity;  /* a hash of all its text, by which labels know it */
    uint16_t length, word_count, gram_count;
    bool is_featureless;  /* its field's method cannot read it, or finds nothing in it */
    uint8_t repeats;      /* words that it has had before */
    uint8_t frequency;    /* the binary logarithm of right_records, in SD_STEPS_AN_OCTAVE */
    uint32_t gram_weight; /* of all of them */
    uint32_t right_records, right_rows; /* how many have it */
    uint32_t hash;                      /* equal values share it */
    uint32_t symbol_count;
    const uint32_t *symbols; /* what its field's method compares; or NULL */
} sd_link_value;

enum {
    SD_GRAM_WEIGHT_BITS = 8,
    SD_GRAM_WEIGHT_MASK = 255,
    SD_STEPS_AN_OCTAVE = 4,
    SD_FREQUENCIES = 128
};

SD_INLINE uint64_t sd_signature_of(uint32_t hash)
{
    return (uint64_t)1 << (hash >> 26);
}

SD_INLINE uint64_t sd_hash_more(uint64_t hash, uint64_t more)
{
    return sd_scatter((hash ^ hash >> 32) + more + 1);
}

SD_INLINE uint32_t sd_hash_of(uint64_t first, uint64_t second)
{
    return (uint32_t)(sd_hash_more(sd_scatter(first), second) >> 32);
}

SD_INLINE sd_symbols sd_points_of(const sd_link_value *value)
{
    return (sd_symbols){value->points, value->length};
}

SD_INLINE sd_symbols sd_word_at(const sd_link_value *value, size_t word)
{
    return (sd_symbols){value->points + value->words[word].start, value->words[word].length};
}

SD_INLINE sd_symbols sd_symbols_of(const sd_link_value *value)
{
    return (sd_symbols){value->symbols, value->symbol_count};
}

SD_INLINE bool sd_is_blank_to_method(const sd_link_value *value)
{
    return !value->symbols && !value->is_featureless;
}

/* The text without its style, in the arena. A minus sign at its start stays. */
sd_status sd_plain_text(sd_str text, sd_source source, sd_arena *arena, sd_symbols *out);

/* Cuts such a text. Nothing has a weight yet. False: out of memory. */
bool sd_cut_value(sd_symbols text, bool with_grams, sd_arena *arena, sd_link_value *out);

#endif
