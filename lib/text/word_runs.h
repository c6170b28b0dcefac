/* The words of a string whose symbols are not words themselves. */
#ifndef SD_TEXT_WORD_RUNS_H
#define SD_TEXT_WORD_RUNS_H

#include "text/pieces.h"

typedef struct sd_word_run {
    size_t first, count; /* symbols */
} sd_word_run;

/* Moves to the next run of symbols without white space; all zeros is before the first. */
bool sd_next_word_run(const sd_pieces *pieces, sd_unit unit, sd_word_run *word);

/* Writes the words in the order of their code points, one space apart, which takes no more room
 * than the string. `symbols` has one for each piece. Returns the length, or SIZE_MAX if out of
 * memory. */
size_t sd_write_sorted_words(const sd_pieces *pieces, sd_unit unit, const uint32_t *symbols,
                             sd_arena *scratch, uint32_t *out);

#endif
