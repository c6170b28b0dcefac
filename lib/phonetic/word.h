/* A text in the capitals A to Z, as the tables of rules read it. */
#ifndef SD_PHONETIC_WORD_H
#define SD_PHONETIC_WORD_H

#include "core/memory.h"
#include "core/plan.h"

enum {
    SD_WORD_EDGE = '#',
    SD_WORD_MARGIN = 8, /* edges on each side, so that no rule needs to test its position */
    SD_C_CEDILLA = 'c'
};

typedef struct sd_spelled_word {
    char *letters;
    size_t length;
} sd_spelled_word;

typedef enum sd_spelling {
    SD_LETTERS_ONLY,
    SD_LETTERS_AND_GAPS /* also ' ' for white space, '-' for all else, and SD_C_CEDILLA */
} sd_spelling;

/* Latin letters lose their accents, and are spelled as under ignore=marks.
 * False: out of memory, or the job is to stop. */
bool sd_spell_word(sd_symbols text, sd_spelling how, sd_arena *arena, sd_spelled_word *out);

#endif
