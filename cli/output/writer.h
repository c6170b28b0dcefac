/* Rows of a result, as TSV, CSV, JSON Lines or a sheet. Name the columns, end the header, then
 * write cells. A failure sticks, and shows when the header or a row ends. */
#ifndef CLI_WRITER_H
#define CLI_WRITER_H

#include "base/string_set.h"
#include "output/sink.h"

enum output_format { OUTPUT_AUTO, OUTPUT_TSV, OUTPUT_CSV, OUTPUT_JSONL, OUTPUT_NPY, OUTPUT_XLSX };

struct output_style {
    enum output_format format;
    bool raw, byte_order_mark, colour;
};

struct writer {
    struct sink sink;
    struct output_style style;
    struct strings names;
    struct string_set folded_names;
    struct xlsx *xlsx; /* NULL for the formats that are text */
    size_t row, column;
    bool is_in_header;
    size_t guarded_cells;
    bool row_is_bare; /* nothing is on the line yet */
};

/* Before and after all else, once the sink is open and the style is set. */
bool writer_start(struct writer *writer);
bool writer_finish(struct writer *writer);

void writer_free(struct writer *writer);

/* A name that is taken gets _2, _3 and so on. */
void writer_name(struct writer *writer, sd_str name, const char *suffix);

/* Names that are parted by spaces. */
void writer_names(struct writer *writer, const char *names);

bool writer_end_header(struct writer *writer);

/* A missing text is an empty cell, or null in JSON. */
void writer_text(struct writer *writer, sd_str text);

/* As writer_text, with `mark` in colour if the style has colour. */
void writer_marked_text(struct writer *writer, sd_str text, sd_span mark);

/* NaN is missing. Infinity is inf, or null in JSON. */
void writer_number(struct writer *writer, double value);

/* The number alone, outside any cell. */
void writer_bare_number(struct writer *writer, double value);

/* One cell for each number; in JSON, one array. */
void writer_numbers(struct writer *writer, const double *values, size_t count);

void writer_count(struct writer *writer, uint64_t count);
void writer_flag(struct writer *writer, bool flag);

/* Missing values, up to the last column. */
void writer_fill_row(struct writer *writer);

bool writer_end_row(struct writer *writer);

/* Not a row but a line of plain text, with `mark` in colour if the style has colour. */
bool writer_line(struct writer *writer, sd_str text, sd_span mark);

#endif
