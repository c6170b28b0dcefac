/* What is known of a pair, and of the other candidates of its left record. */
#ifndef SD_LINK_EVIDENCE_H
#define SD_LINK_EVIDENCE_H

#include "link/model/model.h"

typedef struct sd_evidence {
    float log_odds;        /* under the match weights */
    float views[SD_VIEWS]; /* from 0 to 1: the mean over the texts, by their importance */
    float blank_name;      /* the share of the information that a blank name withholds */
    float both_common;     /* from 0 to 1: the table has both values too often for a typing error */
    float taught;          /* log-odds: what the labels make of the traits of its fields */
    bool is_exact;         /* the fields that are not blank are equal, and they say enough */
    bool is_alien;         /* they have nothing in common */
} sd_evidence;

void sd_list_traits(const sd_comparison *comparison, float out[SD_FIELD_TRAITS]);

sd_evidence sd_evidence_of(const sd_model *model, const sd_comparison *comparisons);

SD_INLINE float sd_resemblance_of(const sd_evidence *pair)
{
    return (pair->views[SD_VIEW_SIMILARITY] + pair->views[SD_VIEW_GRAMS]) / 2;
}

/* Of a left record's candidates: the two highest of each measure. */
typedef struct sd_rivals {
    float log_odds[2], resemblance[2], covered[2];
    float crowding; /* their mean resemblance, without the highest */
} sd_rivals;

sd_rivals sd_rivals_among(const sd_evidence *candidates, size_t count);

/* Adds a left record to the model's impressions, by its candidates. */
void sd_add_impression(sd_model *model, const sd_evidence *candidates, size_t count);

#endif
