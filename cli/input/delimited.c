/* CSV and TSV through libcsv, which is fed line by line so that every fault has a line number. */
#include <config.h>

#include <csv.h>

#include "base/message.h"
#include "base/text.h"
#include "input/grid.h"

/* Without CSV_STRICT, a quote that is never closed would swallow rows up to the next quote. */
enum { OPTIONS = CSV_STRICT | CSV_STRICT_FINI | CSV_EMPTY_IS_NULL, CHUNK_SIZE = 1 << 16 };

enum outcome {
    PARSED,
    FAILED, /* and the failure is recorded */
    SPACE_BESIDE_QUOTE,
    TEXT_AFTER_QUOTE,
    QUOTE_NOT_CLOSED
};

struct parse {
    struct csv_parser csv;
    struct grid_builder builder;
    struct dialect dialect;
    size_t max_rows;
    struct buffer salvaged; /* if not empty, the text of the cell that is about to end */
    size_t line, row_line, cell_line;
    bool in_row, cell_was_quoted, ok;
};

static int is_padding(unsigned char byte)
{
    return byte == ' ';
}

static int is_never_padding(unsigned char byte)
{
    (void)byte;
    return 0;
}

static void on_cell(void *data, size_t size, void *user)
{
    struct parse *parse = user;
    sd_str cell = parse->salvaged.size ? buffer_text(&parse->salvaged) : (sd_str){data, size};
    parse->salvaged.size = 0;
    parse->ok = parse->ok && grid_add_cell(&parse->builder, cell, parse->cell_line);
    parse->cell_was_quoted = cell.data && cell.size == 0;
    parse->cell_line = parse->line;
}

static void on_row(int terminator, void *user)
{
    (void)terminator;
    struct parse *parse = user;
    /* A line of just "" is how a table of one column writes an empty cell. */
    bool lone_empty_cell =
        parse->cell_was_quoted && parse->builder.grid->row_count > 0 &&
        grid_width(parse->builder.grid, parse->builder.grid->row_count - 1) == 1 &&
        parse->builder.grid->cells.count == parse->builder.row_start + 1;
    parse->ok = parse->ok && grid_end_row(&parse->builder, parse->row_line, lone_empty_cell);
    parse->in_row = false;
}

/* How much of `rest` a cell takes that has had two quotes: up to a delimiter that follows a quote,
 * or lies outside a pair of them. That ends "Big" Ben, "The "Anchor" Inn" and "5" disk" rightly. */
static size_t size_after_stray_quote(sd_str rest, char delimiter)
{
    bool is_open = false;
    for (size_t i = 0; i < rest.size; i++) {
        if (rest.data[i] == delimiter && (!is_open || rest.data[i - 1] == '"'))
            return i;
        is_open ^= rest.data[i] == '"';
    }
    return rest.size;
}

/* The parser has dropped the opening quote, and one of each pair before the last quote. */
static bool restore_quotes(sd_str parsed, struct buffer *cell)
{
    size_t last = parsed.size;
    while (last > 0 && parsed.data[--last] != '"')
        ;
    bool ok = buffer_print(cell, "\"");
    for (size_t i = 0; ok && i < parsed.size; i++)
        ok = buffer_append(cell, parsed.data + i, 1) &&
             (parsed.data[i] != '"' || i == last || buffer_print(cell, "\""));
    return ok;
}

/* Takes the cell as it stands, and notes it: only a job that compares its column has to stop. */
static enum outcome salvage_cell(struct parse *parse, sd_str *rest)
{
    struct csv_parser *csv = &parse->csv;
    struct grid *grid = parse->builder.grid;
    struct stray_quote stray = {grid->row_count, grid->cells.count - parse->builder.row_start,
                                parse->line};
    size_t size = size_after_stray_quote(*rest, parse->dialect.delimiter);
    bool ok = buffer_append(&grid->stray_quotes, &stray, sizeof stray) &&
              restore_quotes((sd_str){(char *)csv->entry_buf, csv->entry_pos}, &parse->salvaged) &&
              buffer_append(&parse->salvaged, rest->data, size);
    *rest = text_from(*rest, size);
    /* The parser starts afresh, on an empty cell that stands in for this one. */
    csv_fini(csv, NULL, NULL, NULL);
    return ok && (csv_parse(csv, "\"\"", 2, on_cell, on_row, parse) == 2 || fail_memory()) ? PARSED
                                                                                           : FAILED;
}

static enum outcome recover_after_quote(struct parse *parse, sd_str *rest)
{
    size_t spaces = 0;
    while (spaces < rest->size && rest->data[spaces] == ' ')
        spaces++;
    if (!parse->dialect.padded &&
        (spaces == rest->size || rest->data[spaces] == parse->dialect.delimiter))
        return SPACE_BESIDE_QUOTE;
    bool is_in_one_line = parse->cell_line == parse->line;
    return is_in_one_line && parse->dialect.delimiter != '\t' ? salvage_cell(parse, rest)
                                                              : TEXT_AFTER_QUOTE;
}

/* libcsv has stopped at the start of *rest, the remainder of a line. A quote inside a bare cell, as
 * in 5" disk, is just text. */
static enum outcome recover(struct parse *parse, sd_str *rest)
{
    struct csv_parser *csv = &parse->csv;
    if (csv_error(csv) != CSV_EPARSE) {
        fail_memory();
        return FAILED;
    }
    if (csv->quoted)
        return recover_after_quote(parse, rest);
    if (!parse->dialect.padded && parse->dialect.delimiter != '\t' &&
        text_is_blank((sd_str){(const char *)csv->entry_buf, csv->entry_pos}))
        return SPACE_BESIDE_QUOTE;
    csv_set_opts(csv, OPTIONS & ~CSV_STRICT);
    size_t taken = csv_parse(csv, rest->data, 1, on_cell, on_row, parse);
    csv_set_opts(csv, OPTIONS);
    *rest = text_from(*rest, 1);
    return taken == 1 || fail_memory() ? PARSED : FAILED;
}

static enum outcome feed(struct parse *parse, sd_str text)
{
    while (text.size > 0) {
        size_t size = text.size < CHUNK_SIZE ? text.size : CHUNK_SIZE;
        /* In equal steps, the buffer of a long cell would grow in quadratic time. */
        csv_set_blk_size(&parse->csv, CHUNK_SIZE + csv_get_buffer_size(&parse->csv));
        size_t taken = csv_parse(&parse->csv, text.data, size, on_cell, on_row, parse);
        /* The parser may hold a closing quote beside the cell's own bytes. */
        size_t held = parse->csv.entry_pos ? parse->csv.entry_pos - 1 : 0;
        if (!parse->ok || !grid_check_cell_size(parse->builder.source, held, parse->cell_line))
            return FAILED;
        text = text_from(text, taken);
        enum outcome outcome = taken < size ? recover(parse, &text) : PARSED;
        if (outcome != PARSED)
            return outcome;
    }
    return PARSED;
}

static enum outcome feed_lines(struct parse *parse, struct passage passage)
{
    parse->line = passage.line;
    for (; passage.text.size > 0 && parse->builder.grid->row_count < parse->max_rows;
         parse->line++) {
        sd_str line = text_take_line(&passage.text);
        enum outcome outcome;
        if (!parse->in_row && text_is_blank(line)) {
            outcome = grid_end_row(&parse->builder, parse->line, false) ? PARSED : FAILED;
        } else {
            if (!parse->in_row)
                parse->row_line = parse->cell_line = parse->line;
            parse->in_row = true;
            /* Every line end becomes LF, also in a quoted cell, as in a clean file. */
            outcome = feed(parse, line);
            if (outcome == PARSED)
                outcome = feed(parse, sd_cstr("\n"));
        }
        if (outcome != PARSED)
            return outcome;
    }
    return parse->in_row ? QUOTE_NOT_CLOSED : PARSED;
}

static enum outcome parse_once(struct parse *parse, struct passage passage)
{
    struct csv_parser *csv = &parse->csv;
    grid_free(parse->builder.grid);
    parse->builder.row_start = parse->builder.blanks_pending = 0;
    parse->in_row = false;
    parse->ok = true;
    csv_init(csv, OPTIONS);
    csv_set_delim(csv, (unsigned char)parse->dialect.delimiter);
    csv_set_quote(csv, parse->dialect.no_quotes ? '\0' : '"');
    csv_set_space_func(csv, parse->dialect.padded ? is_padding : is_never_padding);
    enum outcome outcome = feed_lines(parse, passage);
    csv_free(csv);
    buffer_free(&parse->salvaged);
    return outcome;
}

static enum outcome parse_adapting(struct parse *parse, struct passage passage)
{
    struct dialect *dialect = &parse->dialect;
    const struct dialect given = *dialect;
    enum outcome outcome = parse_once(parse, passage);
    if (outcome == SPACE_BESIDE_QUOTE) {
        dialect->padded = true;
        outcome = parse_once(parse, passage);
    }
    /* Many programs write TSV without any quoting, so "Big" Ben is a valid cell there. */
    if (outcome == TEXT_AFTER_QUOTE && dialect->delimiter == '\t' &&
        parse->cell_line == parse->line) {
        *dialect = given;
        dialect->no_quotes = true;
        outcome = parse_once(parse, passage);
    }
    return outcome;
}

bool grid_from_delimited(struct grid *grid, const struct source *source, struct passage passage,
                         struct dialect *dialect)
{
    struct parse parse = {
        .builder = {.grid = grid, .source = source}, .dialect = *dialect, .max_rows = SIZE_MAX};
    enum outcome outcome = parse_adapting(&parse, passage);
    *dialect = parse.dialect;
    if (outcome == PARSED || outcome == FAILED)
        return outcome == PARSED;
    return fail("%s:%zu: a quote opens a cell here and is not closed; close it or remove it, or "
                "give --%sno-quotes if quotes are ordinary text",
                source->name, parse.cell_line, source->side);
}

bool grid_sample(struct grid *grid, struct passage passage, struct dialect dialect)
{
    static const struct source any = {.name = "", .side = ""};
    struct parse parse = {
        .builder = {.grid = grid, .source = &any}, .dialect = dialect, .max_rows = SAMPLE_ROWS};
    if (parse_adapting(&parse, passage) != FAILED)
        return true;
    /* The wrong delimiter can make one long field out of several. */
    if (failure_kind() != FAILURE_FIELD_LIMIT)
        return false;
    failure_clear();
    return true;
}
