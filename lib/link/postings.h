/* The index of the right records, by their terms: words, 3-grams, values and pairs of these. */
#ifndef SD_LINK_POSTINGS_H
#define SD_LINK_POSTINGS_H

#include "link/linker.h"

typedef struct sd_postings {
    int shift;         /* turns a term into the number of its list, which a few terms may share */
    size_t most_terms; /* of a record on either side */
    size_t *starts;
    uint32_t *records; /* ascending in each list */
    float *scales;     /* by record: less for one with many terms */
} sd_postings;

typedef struct sd_term {
    uint32_t hash;
    float share; /* less in a long value, so that it does not drown the short ones */
} sd_term;

/* Returns how many there are. Some may stand twice. */
size_t sd_list_terms(const sd_linker *linker, size_t side, size_t record, sd_term *out);

sd_status sd_make_postings(sd_linker *linker, sd_arena *arena, sd_postings *out);

#endif
