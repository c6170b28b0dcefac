/* Which columns are made of the words of another, whatever their rows. */
#ifndef SD_LINK_PAIR_VOCABULARY_H
#define SD_LINK_PAIR_VOCABULARY_H

#include "link/pair/pairs.h"

/* The terms of one column, the whole, and of the parts that it is paired with. */
typedef struct sd_vocabulary {
    const sd_sample *sample;
    sd_side_column whole;
    uint32_t *counts; /* by term, how often the whole has it */
    uint8_t *marks;   /* by term */
    double room;      /* for further parts, in terms a row */
} sd_vocabulary;

/* All are shares. A term is new if the whole has it, and none of its parts. */
typedef struct sd_term_shares {
    double contained;   /* of the part's terms, those that the whole has */
    double new_in_part; /* of the part's terms, the new ones */
    double added;       /* of the whole's terms, the new ones that the part has */
} sd_term_shares;

/* A failure sticks to the arena. */
sd_vocabulary sd_new_vocabulary(const sd_sample *sample, sd_arena *arena);

void sd_load_vocabulary(sd_vocabulary *vocabulary, const sd_column_pairs *pairs,
                        sd_side_column whole);

/* Whether the parts, with this one, would be about as long as the whole, or shorter. */
bool sd_has_room_for(const sd_vocabulary *vocabulary, sd_side_column part);

sd_term_shares sd_measure_overlap(sd_vocabulary *vocabulary, sd_side_column part);

/* Pairs it with the whole. */
void sd_add_part(sd_vocabulary *vocabulary, sd_column_pairs *pairs, sd_side_column part);

#endif
