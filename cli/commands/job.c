#include <config.h>

#include "commands/job.h"

#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "base/symbols.h"
#include "base/text.h"
#include "commands/problems.h"
#include "input/common_columns.h"
#include "input/midnights.h"
#include "input/pitfalls.h"
#include "input/stack.h"
#include "output/progress.h"

void job_free(struct job *job)
{
    for (int side = LEFT; side < SIDES; side++)
        input_free(&job->inputs[side]);
    if (job->labels)
        inputs_free(job->labels, job->arguments.label_count);
    writer_free(&job->writer);
    writer_free(&job->review);
    buffer_free(&job->report);
    for (size_t i = 0; i < COUNT_OF(job->corpora); i++)
        sd_corpus_free(job->corpora[i]);
}

static bool fail_replacing(const struct sink *sink, const char *what, const char *option)
{
    return fail_usage("%s is an input, which the %s would replace; give %s another name",
                      sink->name, what, option);
}

bool job_claim_file(struct job *job, const char *path, bool is_linker)
{
    bool is_standard = strcmp(path, "-") == 0;
    if (is_standard && job->has_read_standard_input)
        return fail_usage("standard input can be read only once");
    job->has_read_standard_input |= is_standard;
    struct stat file;
    if ((is_standard ? fstat(STDIN_FILENO, &file) : stat(path, &file)) != 0)
        return true;
    if (sink_replaces(&job->writer.sink, &file))
        return fail_replacing(&job->writer.sink, "result", "-o");
    if (sink_replaces(&job->review.sink, &file))
        return fail_replacing(&job->review.sink, "review", "--review");
    return is_linker || !sink_replaces(&job->saved, &file) ||
           fail_replacing(&job->saved, "linker", "--save");
}

bool job_read_file(struct job *job, const char *path, struct source source, struct input *input)
{
    if (!job_claim_file(job, path, false))
        return false;
    input_free(input);
    input->source = source;
    progress_erase();
    return input_read(input, path);
}

bool job_read(struct job *job, int side, const char *path)
{
    return job_read_file(job, path, job->arguments.sources[side], &job->inputs[side]);
}

static bool pick_stack(struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    struct input *stack = &job->inputs[LEFT];
    stack->source = arguments->sources[LEFT];
    stack->source.name = "the stack of the files";
    stack->source.side = "";
    stack->source.column = stack->source.columns[0];
    stack->source.column_is_shared = false;
    if (!(stack->files = allocate(arguments->operand_count, sizeof *stack->files)))
        return false;
    stack->file_count = arguments->operand_count;
    bool has_workbook = false;
    for (size_t i = 0; i < stack->file_count; i++) {
        if (!job_read_file(job, arguments->operands[i], arguments->sources[i ? RIGHT : LEFT],
                           &stack->files[i]))
            return false;
        has_workbook |= stack->files[i].table.sheet_label != NULL;
    }
    if (stack->source.sheet && !has_workbook)
        return fail_usage("no file is a workbook, so there is no sheet to pick");
    return stack_files(stack);
}

bool job_pick_operands(struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    if (arguments_stack(arguments))
        return pick_stack(job);
    bool has_table = false, offers_columns = arguments->sources[LEFT].offers_columns;
    for (size_t side = 0; side < arguments->operand_count; side++) {
        struct input *input = &job->inputs[side];
        if (!job_read(job, (int)side, arguments->operands[side]) ||
            (!offers_columns && !input_pick_columns(input)))
            return false;
        has_table |= !input->table.is_list || input->table.rows == 0;
    }
    if (offers_columns && !pick_common_columns(job->inputs, arguments->operand_count))
        return false;
    const struct source *source = &job->inputs[LEFT].source;
    if (source->column && source->column_is_shared && !has_table)
        return fail_usage("neither file has a column '%s', so both are read as plain lists; check "
                          "the name, or give --input-format",
                          source->column);
    if (source->sheet && !job->inputs[LEFT].table.sheet_label &&
        !job->inputs[RIGHT].table.sheet_label)
        return fail_usage("neither file is a workbook, so there is no sheet to pick");
    if (arguments->has_idle_column)
        warning("--column is not used: %s compares one column, and --left-column and "
                "--right-column name it",
                arguments->command->name);
    return true;
}

static bool spell_numbers(struct input *input, const sd_options *methods)
{
    for (size_t i = 0; i < input->compared_count; i++)
        if (methods[i].method && (sd_method_reads(methods[i].method) & SD_READS_DECIMAL) &&
            !spell_number_cells(input, &input->picks[i]))
            return false;
    return true;
}

static bool ready_input(struct input *input, struct input *other, const sd_options *methods)
{
    for (size_t i = 0; i < input->file_count; i++) {
        if (!warn_of_pitfalls(&input->files[i], methods))
            return false;
        match_midnights(&input->files[i], input);
    }
    if (!input->source.is_linker &&
        ((!input->files && !warn_of_pitfalls(input, methods)) || !spell_numbers(input, methods)))
        return false;
    if (!other->source.is_linker)
        match_midnights(input, other);
    return true;
}

bool job_ready_values(struct job *job, const sd_options *methods)
{
    for (size_t side = 0; side < arguments_sides(&job->arguments); side++)
        if (!ready_input(&job->inputs[side], &job->inputs[side == LEFT ? RIGHT : LEFT], methods))
            return false;
    progress_stage("comparing");
    return true;
}

bool job_read_operands(struct job *job)
{
    if (!job_pick_operands(job) || !job_ready_values(job, &job->options))
        return false;
    for (size_t side = 0; side < job->arguments.operand_count; side++) {
        const struct input *input = &job->inputs[side];
        if (!warn_of_slips(job, (int)side, input->picks->values, input->table.rows,
                           SD_SLIPS_IN_VALUES))
            return false;
    }
    return true;
}

bool job_string(const struct job *job, size_t operand, const char *role, sd_str *text)
{
    *text = sd_cstr(job->arguments.operands[operand]);
    size_t valid = job->options.unit == SD_UNIT_BYTE ? text->size : text_valid_size(*text);
    return valid == text->size ||
           fail("%s is not valid UTF-8 at byte %zu; convert it, or give --unit byte", role, valid);
}

bool job_query(struct job *job, sd_query *query)
{
    if (!library_ok(sd_query_init(query, job->arguments.keep)))
        return false;
    query->k = job->arguments.k;
    query->threads = job->options.threads;
    query->progress = progress_report;
    query->warn = warn_of_tables;
    query->warn_user = job;
    return true;
}

static bool has_bound(const sd_options *methods, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isnan(methods[i].max_dist) || !isnan(methods[i].min_similarity))
            return true;
    return false;
}

void default_to_exact(sd_options *methods, size_t count)
{
    bool has_any = has_bound(methods, count), lacks_any = false;
    for (size_t i = 0; i < count; i++) {
        if (!has_bound(&methods[i], 1)) {
            methods[i].max_dist = 0;
            lacks_any = true;
        }
    }
    if (lacks_any)
        summary_append("%s, only distance 0 counts: ",
                       has_any ? "in a column without a bound" : "without --max-dist");
}

void summarize_matches(size_t matched, size_t unmatched)
{
    summary_append("%zu row%s matched, %zu unmatched", matched, plural(matched), unmatched);
}

static bool mark_blank_rows(const sd_options *method, const sd_str *values, size_t rows,
                            bool *is_blank)
{
    sd_content *contents = allocate(rows, sizeof *contents);
    bool ok = contents && judge_values(method, values, rows, contents);
    for (size_t row = 0; ok && row < rows; row++)
        is_blank[row] |= contents[row] == SD_CONTENT_BLANK;
    free(contents);
    return ok;
}

bool summarize_missing(const struct job *job)
{
    const struct input *input = &job->inputs[LEFT];
    if (!arguments_want_closing(&job->arguments))
        return true;
    size_t rows = input->table.rows, count = 0;
    bool *is_blank = allocate(rows, sizeof *is_blank), ok = is_blank != NULL;
    for (size_t i = 0; ok && i < input->compared_count; i++)
        ok = job->methods[i].optional ||
             mark_blank_rows(&job->methods[i], input->picks[i].values, rows, is_blank);
    for (size_t row = 0; ok && row < rows; row++)
        count += is_blank[row];
    free(is_blank);
    if (count > 0)
        summary_append(" (%zu with a missing value)", count);
    return ok;
}

void summarize_blank_rows(const struct job *job)
{
    for (int side = LEFT; side < SIDES; side++) {
        const struct input *input = &job->inputs[side];
        size_t blanks = input->table.grid.blank_count;
        if (blanks > 0)
            summary_append("; %zu blank row%s of %s not counted", blanks, plural(blanks),
                           input->source.name);
    }
}

void write_column_names(struct writer *writer, const struct table *table)
{
    for (size_t column = 0; column < table->columns; column++)
        writer_name(writer, strings_at(&table->names, column), "");
}

void write_cells(struct writer *writer, const struct table *table, size_t row)
{
    for (size_t column = 0; column < table->columns; column++)
        writer_text(writer, row == NOT_FOUND ? MISSING : table_cell(table, row, column));
}
