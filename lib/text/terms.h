/* The terms of tfidf: q-grams within padded words, or under unit=word, runs of q words. */
#ifndef SD_TEXT_TERMS_H
#define SD_TEXT_TERMS_H

#include "core/plan.h"
#include "text/numbering.h"
#include "text/pieces.h"

/* Gives the numbers of the terms, in ascending order and in `scratch`. The corpus's terms have the
 * first numbers, and those of `others` follow. */
sd_status sd_cut_terms(const sd_options *options, const sd_pieces *pieces, sd_numbering *others,
                       sd_arena *scratch, sd_symbols *out);

#endif
