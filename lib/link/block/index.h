/* An inverted index of the right records, by their terms. It holds nothing of the left ones. */
#ifndef SD_LINK_INDEX_H
#define SD_LINK_INDEX_H

#include "link/compare/records.h"

typedef struct sd_candidate_index {
    int shift; /* turns a term into the number of its list, which a few terms may share */
    size_t *starts;
    uint32_t *records; /* ascending in each list */
    float *scales;     /* by record: less for one with many terms */
    sd_arena arena;
} sd_candidate_index;

/* *out is all zeros. Free its arena in any case. */
sd_status sd_index_right_records(const sd_link_records *records, sd_worker *worker,
                                 sd_candidate_index *out);

#endif
