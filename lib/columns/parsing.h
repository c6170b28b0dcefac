/* A column of numbers, dates or phone numbers. It is parsed once, and its other values settle those
 * that can be read in two ways. */
#ifndef SD_COLUMNS_PARSING_H
#define SD_COLUMNS_PARSING_H

#include "columns/slips.h"
#include "values/parser.h"

/* How many values have one finding, and the row of the first. */
typedef struct sd_sightings {
    size_t count, first;
} sd_sightings;

typedef struct sd_parsed_column {
    sd_values given;
    /* NULL, or how many rows it has of each of several tables, which each settle their own. */
    const size_t *part_rows;
    sd_sightings found[SD_FINDINGS];
    sd_finding convention; /* by which the ambiguous values are read */
    bool is_guess;         /* neither a key nor the values have settled it */
    /* By row. A text holds an sd_parsed, and is missing where the value is blank or unreadable. */
    sd_str *texts;
    sd_content *contents;
    sd_parsed *values;
    uint8_t *findings;
} sd_parsed_column;

/* Parses the column `given` of each of one or two tables, into the worker's arena. */
sd_status sd_parse_columns(const sd_plan *plan, sd_parsed_column *columns, size_t count,
                           sd_worker *worker);

/* The same for one side, in a call that cannot warn. So it fails rather than guess. */
sd_status sd_parse_lone_column(const sd_plan *plan, sd_parsed_column *column, size_t side,
                               sd_worker *worker);

sd_status sd_warn_of_parsing(const sd_listener *listener, const sd_parser *parser,
                             const sd_parsed_column *column);

/* The same for a call that is not on tables, and so settles nothing. */
sd_status sd_warn_of_unsettled(const sd_listener *listener, const sd_plan *plan, sd_values values);

#endif
