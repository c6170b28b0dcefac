/* Some rows of two tables, in a form in which any column can be compared with any other. */
#ifndef SD_LINK_PAIR_SAMPLE_H
#define SD_LINK_PAIR_SAMPLE_H

#include "link/pair/cells.h"
#include "text/source.h"

enum { SD_MOST_SAMPLED_COLUMNS = 256 };

typedef struct sd_sampled_column {
    size_t position; /* in its table */
    sd_holding holds;
    bool has_short_numbers; /* which often agree by chance */
    sd_sampled_cell *cells; /* by sampled row */
} sd_sampled_column;

typedef struct sd_sampled_table {
    size_t rows, column_count;
    sd_sampled_column columns[SD_MOST_SAMPLED_COLUMNS];
} sd_sampled_table;

typedef struct sd_sample {
    sd_sampled_table tables[SD_SIDES];
    sd_term_set terms;
    double possible_matches; /* in the sample, if every row of the smaller table had one */
} sd_sample;

/* A column of the sample. */
typedef struct sd_side_column {
    size_t side, column;
} sd_side_column;

typedef struct sd_term_list {
    const uint32_t *terms;
    size_t count;
} sd_term_list;

/* Some columns of each sampled table. */
typedef struct sd_column_set {
    bool has[SD_SIDES][SD_MOST_SAMPLED_COLUMNS];
} sd_column_set;

SD_INLINE sd_column_set sd_all_columns(void)
{
    sd_column_set all;
    memset(&all, true, sizeof all);
    return all;
}

SD_INLINE size_t sd_other_side(size_t side)
{
    return side == SD_LEFT ? SD_RIGHT : SD_LEFT;
}

SD_INLINE const sd_sampled_cell *sd_cell_at(const sd_sample *sample, size_t side, size_t column,
                                            size_t row)
{
    return &sample->tables[side].columns[column].cells[row];
}

SD_INLINE const sd_sampled_column *sd_column_at(const sd_sample *sample, sd_side_column at)
{
    return &sample->tables[at.side].columns[at.column];
}

/* Those of all its cells. */
SD_INLINE sd_term_list sd_terms_of_column(const sd_sample *sample, sd_side_column at)
{
    const sd_sampled_cell *first = sd_column_at(sample, at)->cells,
                          *last = first + sample->tables[at.side].rows - 1;
    return (sd_term_list){sd_terms_of_cell(&sample->terms, first),
                          last->first_term + last->term_count - first->first_term};
}

/* The caller has set the columns' positions and their count, and frees sample->terms. */
sd_status sd_draw_sample(const sd_table *const tables[SD_SIDES], sd_arena *arena,
                         sd_sample *sample);

#endif
