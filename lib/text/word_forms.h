/* A string with its words rearranged, once, for the scorers that look at words. */
#ifndef SD_TEXT_WORD_FORMS_H
#define SD_TEXT_WORD_FORMS_H

#include "core/plan.h"
#include "text/pieces.h"

typedef enum sd_word_form {
    SD_FORM_TEXT,   /* as it is */
    SD_FORM_SORTED, /* its words in the order of their code points, one space apart */
    SD_FORM_SET,    /* the same without repeats, and with a space after each word */
    SD_FORMS
} sd_word_form;

/* Under SD_READ_WORD_FORMS, a text of n symbols is followed by each other form, padded with spaces
 * to n + 1. So the length of the whole says that of the text. */
SD_INLINE size_t sd_length_of_forms(size_t text_length)
{
    return SD_FORMS * (text_length + 1) - 1;
}

SD_INLINE size_t sd_length_of_text(size_t forms_length)
{
    return forms_length / SD_FORMS;
}

SD_INLINE sd_symbols sd_form_among(sd_symbols all, sd_word_form form)
{
    size_t text = sd_length_of_text(all.length);
    if (form == SD_FORM_TEXT)
        return (sd_symbols){all.data, text};
    sd_symbols words = {all.data + form * (text + 1) - 1, text};
    while (words.length > 0 && words.data[words.length - 1] == all.data[all.length - 1])
        words.length--;
    words.length += form == SD_FORM_SET && words.length > 0;
    return words;
}

/* Writes what the plan reads of a text, which has a symbol for each piece. `out` has room for all
 * forms. Returns the length, or SIZE_MAX if out of memory. */
size_t sd_write_word_forms(const sd_plan *plan, const sd_pieces *pieces, const uint32_t *text,
                           sd_arena *scratch, uint32_t *out);

#endif
