#include <config.h>

#include "input/layout.h"

#include <string.h>
#include <strings.h>

#include "base/joined_name.h"
#include "base/message.h"
#include "base/text.h"
#include "input/foreign.h"
#include "input/header.h"

static const char delimiters[] = ",;\t|";

/* How well a sample reads with one delimiter. */
struct fit {
    char delimiter;
    bool has_column; /* the header holds the name that the user gave */
    bool padded;
    size_t width; /* of the header */
    size_t rows;  /* that are not blank */
    size_t title_rows;
    size_t even_rows; /* as wide as the header, and 0 if that is one cell */
    size_t first_line, header_line;
};

static void skip_to_line(struct passage *passage, size_t line)
{
    for (; passage->line < line && passage->text.size > 0; passage->line++)
        text_take_line(&passage->text);
}

/* Excel's first line, "sep=;", perhaps quoted, or filled up with delimiters when it was saved. */
static char take_sep_line(struct passage *passage)
{
    sd_str rest = passage->text;
    sd_str line = text_take_line(&rest);
    if (text_starts_with(line, "\""))
        line = text_from(line, 1);
    if (line.size < 5 || strncasecmp(line.data, "sep=", 4) != 0)
        return 0;
    char delimiter = line.data[4];
    if ((unsigned char)delimiter >= 0x80 || delimiter == '"')
        return 0;
    for (size_t i = 5; i < line.size; i++)
        if (line.data[i] != delimiter && line.data[i] != '"' && line.data[i] != ' ')
            return 0;
    *passage = (struct passage){rest, passage->line + 1};
    return delimiter;
}

/* Whether the header is typed as "id, name, city", which says how to read the rows too. */
static bool is_padded(const struct grid *sample, size_t header)
{
    size_t extent = grid_extent(sample, header);
    for (size_t column = 1; column < extent; column++)
        if (!text_starts_with(grid_cell(sample, header, column), " "))
            return false;
    return extent > 1;
}

static bool measure_fit(const struct source *source, struct passage body, struct fit *fit)
{
    struct grid sample = {0};
    struct dialect dialect = {.delimiter = fit->delimiter, .no_quotes = source->no_quotes};
    size_t header;
    bool ok = grid_sample(&sample, body, dialect) &&
              find_header(source, &sample, &header, &fit->has_column);
    if (ok && sample.row_count > 0) {
        fit->rows = sample.row_count;
        fit->title_rows = header;
        fit->width = grid_width(&sample, header);
        fit->padded = !source->no_header && is_padded(&sample, header);
        fit->first_line = grid_line(&sample, 0);
        fit->header_line = grid_line(&sample, header);
        for (size_t row = header; fit->width > 1 && row < sample.row_count; row++)
            fit->even_rows += grid_width(&sample, row) == fit->width;
        /* The wrong delimiter makes stray quotes out of good ones. */
        size_t strays;
        grid_stray_quotes(&sample, &strays);
        fit->even_rows -= strays < fit->even_rows ? strays : fit->even_rows;
    }
    grid_free(&sample);
    return ok;
}

static int compare_fits(const struct fit *a, const struct fit *b)
{
    if (a->has_column != b->has_column)
        return a->has_column ? 1 : -1;
    return (a->even_rows > b->even_rows) - (a->even_rows < b->even_rows);
}

/* *best starts with the delimiter that the format implies. *rival gets one that fits as well. */
static bool find_best_fit(const struct source *source, struct passage body, struct fit *best,
                          char *rival)
{
    const char implied = best->delimiter;
    if (!measure_fit(source, body, best))
        return false;
    if (implied == '\t' && best->even_rows > 0)
        return true;
    for (const char *delimiter = delimiters; *delimiter; delimiter++) {
        struct fit fit = {.delimiter = *delimiter};
        if (*delimiter == implied)
            continue;
        if (!measure_fit(source, body, &fit))
            return false;
        int order = compare_fits(&fit, best);
        if (order > 0) {
            *best = fit;
            *rival = 0;
        } else if (order == 0 && fit.even_rows > 0) {
            *rival = *delimiter;
        }
    }
    return true;
}

/* Under a delimiter that the file lacks, its whole header passes for one name. So --column a,b
 * must not make one column of a file whose rows have two. */
static bool find_fit(const struct source *source, struct passage body, struct fit *fit, char *rival)
{
    struct fit unnamed = *fit;
    if (!find_best_fit(source, body, fit, rival))
        return false;
    if (!fit->has_column || fit->width > 1)
        return true;
    struct source without_column = *source;
    without_column.column = NULL;
    char other_rival = 0;
    if (!find_best_fit(&without_column, body, &unnamed, &other_rival))
        return false;
    if (unnamed.header_line == fit->header_line &&
        2 * unnamed.even_rows > unnamed.rows - unnamed.title_rows) {
        *fit = unnamed;
        fit->has_column = true; /* so that it is read as a table, which then lacks the name */
    }
    return true;
}

static enum input_format format_of(const struct source *source)
{
    if (source->format != INPUT_AUTO)
        return source->format;
    if (has_extension(source->name, "tsv") || has_extension(source->name, "tab"))
        return INPUT_TSV;
    return has_extension(source->name, "csv") ? INPUT_CSV : INPUT_AUTO;
}

/* For a file whose name does not tell. It is a list unless the options speak of its columns. */
static bool is_meant_as_table(const struct source *source, const struct fit *fit)
{
    if (fit->has_column || source->block_count > 0 || (source->column && !source->column_is_shared))
        return true;
    bool is_even = fit->rows > 1 && fit->even_rows == fit->rows;
    if (is_even && source->column && is_joined_numbers(sd_cstr(source->column)))
        return true;
    /* "Smith, John" on every line of a .txt file is what a list of names looks like. */
    bool is_prose = fit->delimiter == ',' && fit->padded;
    bool ordinary = is_prose && fit->width == 2 && has_extension(source->name, "txt");
    /* A title, a footer or a short row does not make a table a list. */
    bool is_mostly_even = fit->even_rows > 1 && 3 * fit->even_rows >= 2 * fit->rows;
    if (is_even ? !ordinary : is_mostly_even && !is_prose)
        warning(
            "%s is read as a plain list, though %s %zu cells parted by '%c'; %s --%s%s, or give "
            "--%sinput-format list",
            source->name, is_even ? "each line has" : "most lines have", fit->width, fit->delimiter,
            source->offers_columns ? "read it as a table with" : "choose one with", source->side,
            source->offers_columns ? "input-format csv" : "column", source->side);
    return false;
}

/* The lines of such a file are still a list, but it has no columns that we could find. */
static bool read_foreign_as_list(const struct source *source, const char *foreign)
{
    if (source->column || source->block_count > 0 || format_of(source) != INPUT_AUTO)
        return fail("%s:1: this file looks like %s, which is not read; export the data as CSV, or "
                    "give --%sinput-format if it is a list or a table after all",
                    source->name, foreign, source->side);
    warning(
        "%s looks like %s, but is read as a plain list of its lines; export the data as CSV, or "
        "give --%sinput-format list",
        source->name, foreign, source->side);
    return true;
}

static sd_str first_line_of(sd_str text)
{
    return text_take_line(&text);
}

static void skip_title(const struct source *source, const struct fit *fit, struct passage *body)
{
    if (source->no_header)
        return;
    skip_to_line(body, fit->first_line);
    struct passage title = {first_line_of(body->text), fit->first_line};
    skip_to_line(body, fit->header_line);
    warn_of_title(source, title, (struct passage){first_line_of(body->text), fit->header_line},
                  "line");
}

bool layout_detect(const struct source *source, sd_str text, struct layout *layout)
{
    enum input_format format = format_of(source);
    *layout = (struct layout){.body = {text, 1}};
    char declared = 0, rival = 0;
    if (format != INPUT_LIST)
        declared = take_sep_line(&layout->body);
    if (source->delimiter)
        declared = source->delimiter;
    skip_to_line(&layout->body, source->skip + 1);
    if (format == INPUT_LIST)
        return true;
    if (source->format == INPUT_AUTO && !declared) {
        const char *foreign = foreign_text_format(source, layout->body.text);
        if (foreign)
            return read_foreign_as_list(source, foreign);
        if (is_drawn_table(layout->body.text))
            warning("%s looks like a table drawn with bars and dashes, whose rules are read as "
                    "data; export it as CSV, or give --%sinput-format",
                    source->name, source->side);
    }

    struct fit fit = {.delimiter = (char)(declared ? declared : format == INPUT_TSV ? '\t' : ',')};
    if (!(declared ? measure_fit(source, layout->body, &fit)
                   : find_fit(source, layout->body, &fit, &rival)))
        return false;
    if (format == INPUT_AUTO && !declared && !is_meant_as_table(source, &fit))
        return true;
    if (rival)
        return fail("%s:%zu: the cells could be parted by '%c' or by '%c'; say which with "
                    "--%sdelimiter",
                    source->name, fit.header_line, fit.delimiter, rival, source->side);
    skip_title(source, &fit, &layout->body);
    layout->is_table = true;
    layout->dialect = (struct dialect){fit.delimiter, fit.padded, source->no_quotes};
    return true;
}
