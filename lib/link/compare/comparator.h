/* One comparator for each kind of column: the similarity of two values, their terms for blocking,
 * and what is believed of them before anything is learned. */
#ifndef SD_LINK_COMPARATOR_H
#define SD_LINK_COMPARATOR_H

#include "core/pair.h"
#include "link/compare/value.h"

/* A level of agreement. Those up to SD_MOST_SIMILAR are a similarity from 0 to 1. */
typedef uint8_t sd_level;
enum { SD_MOST_SIMILAR = 250, SD_MISTYPED, SD_EQUAL, SD_UNKNOWN, SD_LEVELS };

/* Further views of two texts, each from 0 to SD_MOST_SIMILAR. */
typedef enum sd_view {
    SD_VIEW_SIMILARITY,
    SD_VIEW_CONTAINED,  /* the share of one text's words that the other has, for the better text */
    SD_VIEW_COVERED,    /* the same for the worse one */
    SD_VIEW_WORST_WORD, /* high if no word differs by more than a typing error */
    SD_VIEW_GRAMS,
    SD_VIEW_MARK,     /* they are the same but for a mark, as in "flat a" and "flat b" */
    SD_VIEW_CONFLICT, /* they are alike, but their marks, such as numbers, differ */
    SD_VIEW_REPLACED, /* both have words that the other lacks */
    SD_VIEW_RARITY,   /* of the words that they share */
    SD_VIEWS
} sd_view;

typedef struct sd_comparison {
    sd_level level;
    uint8_t views[SD_VIEWS];
    uint8_t frequency; /* of the commoner value */
} sd_comparison;

/* The part of a comparison that its match weight depends on. */
typedef struct sd_agreement {
    sd_level level;
    uint8_t frequency;
} sd_agreement;

SD_INLINE void sd_list_agreements(const sd_comparison *comparisons, size_t count, sd_agreement *out)
{
    for (size_t f = 0; f < count; f++)
        out[f] = (sd_agreement){comparisons[f].level, comparisons[f].frequency};
}

typedef enum sd_kind {
    SD_KIND_TEXT,
    SD_KIND_UNSPACED_TEXT,
    SD_KIND_PERSON,
    SD_KIND_GIVEN_NAME,
    SD_KIND_CODE,
    SD_KIND_DIGITS,
    SD_KIND_NUMBER,
    SD_KIND_DATE,
    SD_KIND_BIRTH_DATE,
    SD_KIND_PHONE,
    SD_KIND_SPECIFIED, /* text that the caller's method compares */
    SD_KINDS
} sd_kind;

/* What a field was found to hold. It is plain data. */
typedef struct sd_field_type {
    sd_kind kind;
    bool identifies; /* relatives, such as people of one household, differ in it */
    bool is_address;
    bool is_of_people;             /* the rows are */
    uint8_t conventions[SD_SIDES]; /* an sd_finding: how ambiguous numbers and dates are read */
    double spread;                 /* of numbers or dates: a difference that is as far as any */
    double length;                 /* of a usual value */
    double smallness;              /* from 1 for a table without rows towards 0 for a large one */
} sd_field_type;

/* Two records, and the field in which they are compared. */
typedef struct sd_value_pair {
    const sd_link_value *const *left, *const *right; /* by field */
    size_t field, field_count;
    const sd_field_type *type;
    sd_pair method; /* for a field that has one: all but the strings */
} sd_value_pair;

enum { SD_MOST_BUCKETS = 6, SD_COARSE_BUCKETS = 2 };

/* The shares of matches whose values are equal, mistyped, or as unlike as those of strangers. The
 * rest are similar, and their number grows by e to the `slope` from no similarity to full. */
typedef struct sd_belief {
    double equal, mistyped, unlike, slope;
} sd_belief;

typedef struct sd_comparator {
    const char *name;
    const char *spec; /* of the method that reads the values, or NULL */
    /* For values that are not blank. *out is zero, and only text has views. */
    void (*compare)(const sd_value_pair *pair, sd_comparison *out);
    bool has_grams, has_views;
    /* NULL, or writes the hashes of the ranges that the value is in, the coarse ones first. */
    size_t (*buckets)(const sd_field_type *type, const sd_link_value *value, uint32_t *out);
    sd_belief belief;
} sd_comparator;

extern const sd_comparator sd_comparators[SD_KINDS];

SD_INLINE sd_level sd_level_of(double similarity)
{
    return (sd_level)(sd_fmax(0, sd_fmin(similarity, 1)) * SD_MOST_SIMILAR + 0.99);
}

#endif
