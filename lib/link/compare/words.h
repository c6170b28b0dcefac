/* How much of each word of one value another value accounts for, from 0 to 1. */
#ifndef SD_LINK_WORDS_H
#define SD_LINK_WORDS_H

#include "link/compare/value.h"

/* For a word that is all there, but in another column or as an initial of an acronym. */
#define SD_FOUND_ELSEWHERE 0.8F

typedef struct sd_cover {
    const sd_link_value *value;
    float found[SD_MOST_WORDS];
    uint8_t open[SD_MOST_WORDS]; /* the words that have no equal */
    size_t open_count;
} sd_cover;

/* Takes the values as given, and fills the rest. */
void sd_cover_words(sd_cover *a, sd_cover *b);

/* Looks for the open words in a value of another column. */
void sd_cover_from_elsewhere(sd_cover *cover, const sd_link_value *there);

/* From 0 to 1, if the two are at most this many typing errors apart, and else 0. */
float sd_typo_similarity(sd_symbols a, sd_symbols b, size_t most_edits);

/* Whether they are exactly one typing error apart, and long enough for that to say something. */
bool sd_is_one_typo(sd_symbols a, sd_symbols b);

#endif
