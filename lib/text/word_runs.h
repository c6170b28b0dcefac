/* The words of a string whose symbols are not words themselves. */
#ifndef SD_TEXT_WORD_RUNS_H
#define SD_TEXT_WORD_RUNS_H

#include "text/pieces.h"

typedef struct sd_word_run {
    size_t first, count; /* symbols */
} sd_word_run;

/* Moves to the next run of symbols without white space; all zeros is before the first. */
bool sd_next_word_run(const sd_pieces *pieces, sd_unit unit, sd_word_run *word);

#endif
