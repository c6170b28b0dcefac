#include <config.h>

#include <stdlib.h>

#include "base/message.h"
#include "base/symbols.h"
#include "base/text.h"
#include "commands/job.h"
#include "commands/problems.h"
#include "input/pitfalls.h"
#include "output/progress.h"

enum { ROWS_AT_ONCE = 1 << 16 };

struct search {
    struct job *job;
    sd_str pattern;
    char **files;
    size_t file_count;
    struct strings columns; /* the first file's, folded */
    size_t matched, unmatched;

    size_t row;
    size_t bytes_passed, characters_passed; /* in that row, whose places come from left to right */
};

static const struct input *input_of(const struct search *search)
{
    return &search->job->inputs[LEFT];
}

/* A count of bytes would tell nothing about a file that has been converted. */
static size_t characters_before(struct search *search, size_t offset)
{
    if (search->job->options.unit == SD_UNIT_BYTE)
        return offset;
    if (offset < search->bytes_passed)
        search->bytes_passed = search->characters_passed = 0;
    sd_str text = input_of(search)->picks->values[search->row];
    search->characters_passed += text_length(text_slice(text, search->bytes_passed, offset));
    search->bytes_passed = offset;
    return search->characters_passed;
}

static void write_place(struct search *search, sd_place place)
{
    struct writer *writer = &search->job->writer;
    writer_count(writer, characters_before(search, place.start) + 1);
    writer_count(writer, characters_before(search, place.end));
    writer_text(writer,
                text_slice(input_of(search)->picks->values[search->row], place.start, place.end));
    writer_number(writer, place.distance);
}

static int write_row(void *user, sd_place place)
{
    struct search *search = user;
    const struct arguments *arguments = &search->job->arguments;
    const struct input *input = input_of(search);
    struct writer *writer = &search->job->writer;
    sd_span mark = arguments->invert ? (sd_span){0} : (sd_span){place.start, place.end};
    if (arguments->only_lines)
        return !writer_line(writer, table_cell(&input->table, search->row, 0), mark);
    if (search->file_count > 1)
        writer_text(writer, sd_cstr(input->source.name));
    writer_count(writer, table_line(&input->table, search->row));
    if (!arguments->invert)
        write_place(search, place);
    for (size_t column = 0; column < input->table.columns; column++)
        writer_marked_text(writer, table_cell(&input->table, search->row, column),
                           span_in_cell(input, search->row, column, mark));
    return !writer_end_row(writer);
}

static bool report_row(struct search *search, size_t row, sd_place best)
{
    const struct job *job = search->job;
    bool is_match = best.start != SD_NO_MATCH;
    search->matched += is_match;
    search->unmatched += !is_match;
    search->row = row;
    search->bytes_passed = search->characters_passed = 0;
    if (is_match == job->arguments.invert)
        return true;
    if (!job->arguments.every_place)
        return write_row(search, best) == 0;
    sd_options options = job->options;
    options.progress = NULL;
    return library_ok(sd_find_all(&options, search->pattern, input_of(search)->picks->values[row],
                                  job->arguments.window, write_row, search));
}

static bool search_rows(struct search *search, sd_place *best)
{
    const struct job *job = search->job;
    const struct input *input = input_of(search);
    size_t rows = input->table.rows;
    progress_stage("searching");
    for (size_t first = 0; first < rows; first += ROWS_AT_ONCE) {
        size_t count = rows - first < ROWS_AT_ONCE ? rows - first : ROWS_AT_ONCE;
        progress_part((double)first / (double)rows, (double)(first + count) / (double)rows);
        if (!library_ok(sd_find_matrix(&job->options, &search->pattern, 1,
                                       input->picks->values + first, count, job->arguments.window,
                                       best)))
            return false;
        for (size_t i = 0; i < count; i++)
            if (!report_row(search, first + i, best[i]))
                return false;
    }
    return true;
}

static bool write_header(struct search *search)
{
    const struct table *table = &input_of(search)->table;
    struct writer *writer = &search->job->writer;
    for (size_t column = 0; column < table->columns; column++)
        if (!strings_append(&search->columns, strings_at(&table->folded_names.members, column)))
            return false;
    if (search->job->arguments.only_lines)
        return true;
    writer_names(writer, search->file_count > 1 ? "file line" : "line");
    if (!search->job->arguments.invert)
        writer_names(writer, "start end match distance");
    write_column_names(writer, table);
    return writer_end_header(writer);
}

/* The rows of all files stand under one header. */
static bool check_columns(const struct search *search)
{
    const struct input *input = input_of(search);
    const struct strings *names = &input->table.folded_names.members;
    bool same = names->count == search->columns.count;
    for (size_t i = 0; same && i < names->count; i++)
        same = text_equal(strings_at(names, i), strings_at(&search->columns, i));
    return same || fail("%s has other columns than the files before it; search it on its own",
                        input->source.name);
}

static bool search_file(struct search *search, size_t file, sd_place *best)
{
    struct input *input = &search->job->inputs[LEFT];
    if (!job_read(search->job, LEFT, search->files[file]) || !input_pick_columns(input))
        return false;
    warn_of_merged_cells(input, input->picks);
    /* Spaces and the like are usual in a text, and mostly lie outside the match. */
    if (!warn_of_slips(search->job, LEFT, input->picks->values, input->table.rows,
                       SD_SLIP_LOOSE_ACCENT))
        return false;
    bool has_header = search->columns.count > 0;
    /* An empty file says nothing about the columns. */
    if (input->table.rows == 0 && (has_header || file + 1 < search->file_count))
        return true;
    return (has_header ? check_columns(search) : write_header(search)) && search_rows(search, best);
}

static bool settle_options(struct arguments *arguments)
{
    struct source *source = &arguments->sources[LEFT];
    bool may_be_list = source->format == INPUT_AUTO || source->format == INPUT_XLSX;
    if (may_be_list && !source->column_count && !source->delimiter)
        source->format = INPUT_LIST;
    source->keep_guards = true;
    source->keep_blank |= source->format == INPUT_LIST;
    if (arguments->every_place && (arguments->invert || arguments->only_lines))
        return fail_usage("--every lists places, which --invert and --lines do not show");
    if (arguments->only_lines &&
        (source->format != INPUT_LIST || arguments->has_format || arguments->style.byte_order_mark))
        return fail_usage("--lines copies lines of text, so it does not go with --column, --bom "
                          "or a table's format");
    return true;
}

/* A pattern with nothing in it to compare would match every line. */
static bool check_pattern(const sd_options *options, sd_str pattern)
{
    struct buffer symbols = {0};
    sd_content content = SD_CONTENT_SOME;
    bool ok =
        spell_symbols(options, pattern, &symbols) && judge_values(options, &pattern, 1, &content);
    bool is_empty = symbols.size == 0;
    buffer_free(&symbols);
    if (ok && is_empty)
        return fail_usage("PATTERN is empty%s; give the text to look for",
                          pattern.size ? " but for what is ignored" : "");
    return ok && (content != SD_CONTENT_FEATURELESS ||
                  fail_usage("PATTERN has no q-gram or token for the method to compare; lower q, "
                             "or take another method, such as osa"));
}

bool run_find(struct job *job)
{
    struct arguments *arguments = &job->arguments;
    char dash[] = "-", *standard_input = dash;
    bool has_files = arguments->operand_count > 1;
    struct search search = {.job = job,
                            .files = has_files ? arguments->operands + 1 : &standard_input,
                            .file_count = has_files ? arguments->operand_count - 1 : 1};
    if (!settle_options(arguments) || !job_string(job, 0, "PATTERN", &search.pattern) ||
        !check_pattern(&job->options, search.pattern) ||
        !warn_of_slips(job, LEFT, NULL, 0, SD_SLIP_LOOSE_BOUND | SD_SLIP_FRACTION_OF_EDIT))
        return false;
    default_to_exact(&job->options, 1);
    sd_place *best = allocate(ROWS_AT_ONCE, sizeof *best);
    bool ok = best != NULL;
    for (size_t file = 0; ok && file < search.file_count; file++)
        ok = search_file(&search, file, best);
    summarize_matches(search.matched, search.unmatched);
    free(best);
    strings_free(&search.columns);
    return ok;
}
