/* What the stages of linking share. */
#ifndef SD_LINK_LINKER_H
#define SD_LINK_LINKER_H

#include "link/block/search.h"
#include "link/decide/scores.h"
#include "link/model/combiner.h"

typedef struct sd_linker sd_linker;

/* Hears of a left record's candidates, from any thread. It serves to fit the coefficients. */
typedef void (*sd_observer_fn)(const sd_linker *linker, size_t left, const uint32_t *rights,
                               const sd_evidence *evidence, size_t count);

struct sd_linker {
    sd_link_records records;
    size_t column_count;
    const sd_coefficients *coefficients;
    sd_observer_fn observer; /* or NULL */
    sd_candidate_index index;
    sd_model model;
    sd_scores scores;
    sd_rivals *rivals; /* by left record */
    size_t sampled;    /* left records that the model learns from, evenly spread */
};

/* As the public functions. The linker is all zeros, but for its tables' sides and rows, the count
 * of columns, the coefficients and the observer. */
sd_status sd_run_linker(sd_linker *linker, const sd_link_column *columns, const sd_query *query,
                        sd_links **out);

#endif
