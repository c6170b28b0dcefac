/* A phrase is a value without its style, as words and 3-grams. A lexicon has those of a column. */
#ifndef SD_LINK_VALUES_H
#define SD_LINK_VALUES_H

#include "records/tables.h"

/* What a value has beyond these only keeps it from being equal to another. */
enum { SD_MOST_WORDS = 128, SD_MOST_POINTS = 1024 };

/* A run of digits, or of anything else but spaces and punctuation. */
typedef struct sd_word {
    uint16_t start, length; /* among the value's points */
    uint32_t letters;       /* a bit for each, shared by many */
    float weight;
    bool is_number;
} sd_word;

typedef struct sd_phrase {
    uint32_t *points;   /* without what separates the words */
    uint32_t *spelling; /* for each word, a number that equal words of any column share */
    sd_word *words;
    uint32_t *grams;    /* ascending: a hash, above a weight in the low byte */
    uint64_t signature; /* a bit for each spelling, shared by many */
    uint16_t length, word_count, gram_count;
    uint32_t gram_weight;       /* of all of them */
    uint32_t records[SD_SIDES]; /* how many have it */
} sd_phrase;

enum { SD_GRAM_WEIGHT_BITS = 8, SD_GRAM_WEIGHT_MASK = 255 };

SD_INLINE uint64_t sd_signature_of(uint32_t spelling)
{
    return (uint64_t)1 << (sd_scatter(spelling) >> 58);
}

SD_INLINE uint64_t sd_hash_more(uint64_t hash, uint64_t more)
{
    return sd_scatter((hash ^ hash >> 32) + more + 1);
}

#define SD_BLANK 0

typedef struct sd_lexicon {
    sd_phrase *phrases; /* from 1, since 0 is SD_BLANK */
    size_t count;
    uint32_t *phrase_of[SD_SIDES]; /* by row */
} sd_lexicon;

SD_INLINE const sd_str *sd_link_texts(const sd_link_column *column, size_t side)
{
    return side == SD_LEFT ? column->left : column->right;
}

/* `spellings` numbers the words of all columns. Nothing has a weight yet. */
sd_status sd_read_column(sd_tables *tables, const sd_link_column *column, size_t position,
                         sd_tree *spellings, sd_lexicon *out);

#endif
