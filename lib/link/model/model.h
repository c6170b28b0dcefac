/* What linking has learned. It is plain data, with no pointer to a table. All weights are natural
 * logarithms of odds (Fellegi and Sunter, "A theory for record linkage", 1969). */
#ifndef SD_LINK_MODEL_H
#define SD_LINK_MODEL_H

#include "link/compare/comparator.h"
#include "link/log_odds.h"
#include "link/model/frequencies.h"

enum { SD_WHOLE_OVERLAP = 1024 };

typedef enum sd_class { SD_MATCHES, SD_OTHERS, SD_CLASSES } sd_class;

/* Sums over pairs. In `together`, [f * fields + g] has the pairs in which both fields lean one way:
 * the matches in which both speak against, and the others in which both speak for a match. */
typedef struct sd_statistics {
    double records, pairs;                   /* on the left, and all that they could be linked to */
    double matches, relatives;               /* pairs; the second are among the others */
    double (*levels)[SD_CLASSES][SD_LEVELS]; /* by field */
    double *together[SD_CLASSES];
    double *squares; /* of the terms of together[SD_OTHERS], which tell its sampling error */
} sd_statistics;

/* Sums over left records, of what their candidates look like. */
typedef struct sd_impressions {
    double records;
    double matched; /* those that seem to have a match */
    double exact;   /* those that have an exact one */
} sd_impressions;

/* What labels can give a weight to, in each field of a pair. */
typedef enum sd_field_trait {
    SD_TRAIT_SIMILARITY,
    SD_TRAIT_EQUAL,
    SD_TRAIT_BLANK,
    SD_TRAIT_CONFLICT,
    SD_TRAIT_CONTAINED,
    SD_FIELD_TRAITS
} sd_field_trait;

typedef struct sd_field_model {
    sd_field_type type;
    sd_frequencies frequencies;
    /* These follow from the statistics. */
    float weights[SD_LEVELS];
    float equal_weights[SD_FREQUENCIES]; /* no level gives more to a value that frequent */
    float relative_weights[SD_LEVELS];   /* the most that a level says against a relative */
    float information;                   /* the mean weight of a match, where neither is blank */
    float importance;                    /* the same, counted once among fields that repeat it */
    float filled;                        /* the share of pairs in which neither is blank */
    float taught[SD_FIELD_TRAITS];       /* from the labels: coefficients for its traits */
} sd_field_model;

typedef struct sd_model {
    bool is_one_table;
    size_t field_count;
    sd_field_model *fields;
    sd_statistics statistics;
    sd_impressions impressions;
    /* These follow from those sums. */
    int32_t
        *overlaps[SD_CLASSES]; /* as `together`: the share of the weaker weight that is repeated */
    double prior;              /* of a pair */
    double relatives_prior;    /* -INFINITY if the fields cannot show relatives */
    double matched;            /* matches for each left record */
    double text_share;         /* from 0 where no text matters, to 1 where only one does */
    double most_information;   /* of one field */
    float match_log_odds;      /* that a left record seems to have a match */
    float exact_share;         /* of the left records */
    float *taught; /* from the labels: NULL, or what is added to the combiner's coefficients */
} sd_model;

#endif
