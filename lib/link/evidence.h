/* What each field's likeness says for or against a match: the logarithm of how much more often
 * matches show it than other pairs (Fellegi and Sunter, "A theory for record linkage", 1969). */
#ifndef SD_LINK_EVIDENCE_H
#define SD_LINK_EVIDENCE_H

#include "link/candidates.h"
#include "link/curve.h"

/* A knot for each tenth of likeness, and one more for equal values. */
enum { SD_TENTHS = 10, SD_EQUAL_KNOT = SD_TENTHS + 1, SD_KNOTS };

typedef struct sd_scale {
    double evidence[SD_KNOTS];
    double high;             /* the evidence of agreeing as well as this field does in matches */
    double usual_commonness; /* of the values that matches agree in */
    /* These stay as they start. */
    double information;        /* in knowing that two values are equal */
    double filled;             /* the share of pairs in which neither is blank */
    double equal_pairs;        /* in all the table */
    double unlisted[SD_KNOTS]; /* the pairs that are no candidates, by likeness */
} sd_scale;

typedef struct sd_evidence {
    const sd_linker *linker;
    sd_scale *scales;  /* by field */
    double support;    /* the share of all information that is not in the best field */
    double low, range; /* of the evidence, from where all fields differ to where all agree */
} sd_evidence;

/* Starts from what the frequencies of the values tell. */
sd_status sd_start_evidence(sd_linker *linker, const sd_candidates *candidates, sd_evidence *out);

/* Learns from each candidate's chance of being a match. */
sd_status sd_learn_evidence(sd_evidence *evidence, const sd_candidates *candidates,
                            const float *chances, sd_worker *worker);

/* The sum over the fields. `parts` gets each one's, unless it is NULL. */
double sd_weigh(const sd_evidence *evidence, size_t left, size_t right, const sd_likeness *likeness,
                double *parts);

/* Such a sum, from about 0 where all fields differ to about 1 where all agree. */
SD_INLINE double sd_agreement_of(const sd_evidence *evidence, double sum)
{
    return evidence->range > 0 ? (sum - evidence->low) / evidence->range : 0;
}

SD_INLINE double sd_worth_of(const sd_scale *scale)
{
    return scale->filled * (scale->high - scale->evidence[0]);
}

#endif
