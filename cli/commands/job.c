#include <config.h>

#include "commands/job.h"

#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/message.h"
#include "base/text.h"
#include "input/pitfalls.h"
#include "output/progress.h"

void job_free(struct job *job)
{
    for (int side = LEFT; side < SIDES; side++)
        input_free(&job->inputs[side]);
    writer_free(&job->writer);
    sd_corpus_free(job->corpus);
}

static bool is_the_output(const struct job *job, const char *path)
{
    const struct sink *sink = &job->writer.sink;
    const char *target = sink->replacement.target;
    struct stat input, output;
    return sink->owns_descriptor &&
           (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &input) : stat(path, &input)) == 0 &&
           (target ? stat(target, &output) : fstat(sink->descriptor, &output)) == 0 &&
           S_ISREG(output.st_mode) && input.st_dev == output.st_dev &&
           input.st_ino == output.st_ino;
}

static bool read_file(struct job *job, const char *path, struct source source, struct input *input)
{
    if (strcmp(path, "-") == 0) {
        if (job->has_read_standard_input)
            return fail_usage("standard input can be read only once");
        job->has_read_standard_input = true;
    }
    if (is_the_output(job, path))
        return fail_usage("%s is an input, which the result would replace; give -o another name",
                          job->arguments.output);
    input_free(input);
    input->source = source;
    progress_erase();
    return input_read(input, path);
}

bool job_read(struct job *job, int side, const char *path)
{
    return read_file(job, path, job->arguments.sources[side], &job->inputs[side]);
}

static bool reads_corpus(const struct job *job)
{
    return sd_method_reads(job->options.method) & SD_READS_CORPUS;
}

bool job_default_corpus(struct job *job, const struct input *input)
{
    if (job->corpus || !reads_corpus(job))
        return true;
    sd_options quiet = job->options;
    quiet.progress = NULL;
    bool ok = library_ok(sd_corpus_new(&quiet, input->values, input->table.rows, &job->corpus));
    job->options.corpus = job->corpus;
    return ok;
}

bool job_read_corpus(struct job *job)
{
    const char *column = job->arguments.corpus_column, *sheet = job->arguments.corpus_sheet;
    if (!job->arguments.corpus)
        return (!column && !sheet) ||
               fail_usage("--corpus-%s needs --corpus", column ? "column" : "sheet");
    if (!reads_corpus(job))
        return fail_usage("%s reads no corpus; give --method tfidf, or leave --corpus out",
                          sd_method_name(job->options.method));
    struct source source = job->arguments.sources[RIGHT];
    source.block_count = 0;
    source.is_corpus = true;
    source.column = column ? column : source.column;
    source.column_is_shared = !column; /* so that a plain list will do */
    source.sheet = sheet ? sheet : source.sheet;
    source.sheet_is_shared = !sheet;
    struct input input = {0};
    bool ok = read_file(job, job->arguments.corpus, source, &input) && input_pick_columns(&input) &&
              job_default_corpus(job, &input);
    if (ok && input.table.rows == 0)
        warning("%s has no rows, so all terms weigh alike", input.source.name);
    input_free(&input);
    return ok;
}

bool job_read_operands(struct job *job)
{
    const struct arguments *arguments = &job->arguments;
    bool has_table = false;
    for (size_t side = 0; side < arguments->operand_count; side++) {
        struct input *input = &job->inputs[side];
        if (!job_read(job, (int)side, arguments->operands[side]) || !input_pick_columns(input))
            return false;
        warn_of_pitfalls(input, &job->options);
        has_table |= !input->table.is_list || input->table.rows == 0;
    }
    const struct source *source = &arguments->sources[LEFT];
    if (source->column && source->column_is_shared && !has_table)
        return fail_usage("neither file has a column '%s', so both are read as plain lists; check "
                          "the name, or give --input-format",
                          source->column);
    if (source->sheet && !job->inputs[LEFT].table.sheet_label &&
        !job->inputs[RIGHT].table.sheet_label)
        return fail_usage("neither file is a workbook, so there is no sheet to pick");
    progress_stage("comparing");
    return true;
}

bool job_string(const struct job *job, size_t operand, const char *role, sd_str *text)
{
    *text = sd_cstr(job->arguments.operands[operand]);
    for (sd_str rest = *text; rest.size > 0 && job->options.unit != SD_UNIT_BYTE;) {
        size_t offset = text->size - rest.size;
        if (text_take_character(&rest) < 0)
            return fail("%s is not valid UTF-8 at byte %zu; convert it, or give --unit byte", role,
                        offset);
    }
    return true;
}

bool job_has_bound(const struct job *job)
{
    return !isnan(job->options.max_dist) || !isnan(job->options.min_similarity);
}

void job_default_to_exact(struct job *job)
{
    if (job_has_bound(job))
        return;
    job->options.max_dist = 0;
    summary_append("without --max-dist, only distance 0 counts: ");
}

void summarize_matches(size_t matched, size_t unmatched)
{
    summary_append("%zu row%s matched, %zu unmatched", matched, plural(matched), unmatched);
}

void summarize_missing(const struct input *input)
{
    size_t count = 0;
    for (size_t row = 0; row < input->table.rows; row++)
        count += input->values[row].data == NULL;
    if (count > 0)
        summary_append(" (%zu with a missing value)", count);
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
