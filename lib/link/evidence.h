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
    double information; /* in knowing that two values are equal */
    double by_chance;   /* the share of pairs that are equal, of those filled; 0 for a lone field */
    double filled;      /* the share of pairs in which neither is blank */
    double equal_pairs; /* in all the table */
    double unlisted[SD_KNOTS]; /* the pairs that are no candidates, by likeness */
} sd_scale;

typedef struct sd_evidence {
    const sd_linker *linker;
    sd_scale *scales;  /* by field */
    double support;    /* the share of all information that is not in the best field */
    double low, range; /* of the evidence, from a pair drawn by chance to one that agrees in all */
    double most_information; /* of one field */
} sd_evidence;

/* Starts from what the frequencies of the values tell. */
sd_status sd_start_evidence(sd_linker *linker, const sd_candidates *candidates, sd_evidence *out);

/* The evidence at a knot, before anything is learned. */
double sd_first_guess(const sd_scale *scale, size_t knot);

/* Sets `low` and `range` from the scales. */
void sd_find_extent(sd_evidence *evidence);

/* The sum over the fields. `parts` gets each one's, unless it is NULL. */
double sd_weigh(const sd_evidence *evidence, size_t left, size_t right, const sd_likeness *likeness,
                double *parts);

/* Such a sum, from about 0 for a pair drawn by chance to about 1 where all fields agree. */
SD_INLINE double sd_agreement_of(const sd_evidence *evidence, double sum)
{
    return evidence->range > 0 ? (sum - evidence->low) / evidence->range : 0;
}

typedef struct sd_telling {
    /* As shares of the most that one field has: the information in all that are not blank, and the
     * most that any agrees in. */
    double known, agreed;
    double differing; /* the share of the range in fields that are not at all alike */
} sd_telling;

sd_telling sd_telling_of(const sd_evidence *evidence, const sd_likeness *likeness);

SD_INLINE double sd_worth_of(const sd_scale *scale)
{
    return scale->filled * (1 - scale->by_chance) * (scale->high - scale->evidence[0]);
}

SD_INLINE double sd_position_of(sd_likeness likeness)
{
    return likeness == SD_EQUAL ? SD_EQUAL_KNOT : likeness * ((double)SD_TENTHS / SD_EQUAL);
}

SD_INLINE double sd_commonness_of(const sd_linker *linker, size_t left, size_t right, size_t field)
{
    return sd_fmax(linker->rosters[SD_LEFT].commonness[left * linker->field_count + field],
                   linker->rosters[SD_RIGHT].commonness[right * linker->field_count + field]);
}

#endif
