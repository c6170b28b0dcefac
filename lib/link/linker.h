/* What the stages of linking share. */
#ifndef SD_LINK_LINKER_H
#define SD_LINK_LINKER_H

#include "link/values.h"

#define SD_NOBODY UINT32_MAX

/* A record stands for the rows of one table and block that have the same phrases. Records are in
 * order of block, and then of their first rows. */
typedef struct sd_roster {
    size_t count;
    uint32_t *record_of;         /* by row; SD_NOBODY for one that is all blank, or in no block */
    uint32_t *row_starts, *rows; /* the rows of each record, ascending */
    uint32_t *block_of;          /* by record */
    uint32_t *block_starts;      /* the first record of each block, and then the count */
    uint32_t *phrases;           /* for each record, one for each field */
    float *commonness; /* likewise: the logarithm of how many right records have the phrase */
} sd_roster;

typedef struct sd_linker {
    sd_tables tables; /* its columns are the blocks */
    size_t column_count, field_count;
    size_t column_of[SD_MAX_COLUMNS]; /* by field */
    sd_lexicon lexicons[SD_MAX_COLUMNS];
    sd_roster rosters[SD_SIDES]; /* for one table, the same twice */
    uint32_t *twins; /* by left record: the right one with the same phrases, or SD_NOBODY */
} sd_linker;

SD_INLINE bool sd_is_one_table(const sd_linker *linker)
{
    return linker->tables.sides == 1;
}

/* From 1 for no rows towards 0 for many. */
SD_INLINE double sd_smallness(const sd_linker *linker)
{
    enum { HALF_SMALL = 40 };
    return HALF_SMALL / (double)(HALF_SMALL + linker->rosters[SD_RIGHT].count);
}

SD_INLINE const uint32_t *sd_phrases_of(const sd_linker *linker, size_t side, size_t record)
{
    return linker->rosters[side].phrases + record * linker->field_count;
}

SD_INLINE size_t sd_row_count(const sd_roster *roster, size_t record)
{
    return roster->row_starts[record + 1] - roster->row_starts[record];
}

#endif
