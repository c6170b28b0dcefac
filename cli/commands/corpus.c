#include <config.h>

#include "commands/corpus.h"

#include "base/message.h"

static bool reads_corpus(const sd_options *method)
{
    return sd_method_reads(method->method) & SD_READS_CORPUS;
}

/* Without the columns of the methods that read none. */
static struct source source_of_corpus(const struct arguments *arguments, const sd_options *methods,
                                      size_t count)
{
    const char *column = arguments->corpus_column, *sheet = arguments->corpus_sheet;
    struct source source = arguments->sources[RIGHT];
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (reads_corpus(&methods[i]) && i < source.column_count)
            source.columns[kept++] = source.columns[i];
    source.column_count = column ? 1 : kept;
    source.columns[0] = column ? column : source.columns[0];
    source.column_is_shared = !column; /* so that a plain list will do */
    source.block_count = 0;
    source.is_corpus = true;
    source.sheet = sheet ? sheet : source.sheet;
    source.sheet_is_shared = !sheet;
    return source;
}

static bool weigh_terms(struct job *job, const struct input *input, sd_options *methods,
                        size_t count)
{
    const struct pick *pick = input->picks;
    for (size_t i = 0; i < count; i++) {
        if (!reads_corpus(&methods[i]))
            continue;
        sd_options quiet = methods[i];
        quiet.progress = NULL;
        if (!library_ok(sd_corpus_new(&quiet, pick->values, input->table.rows, &job->corpora[i])))
            return false;
        methods[i].corpus = job->corpora[i];
        pick += input->compared_count > 1;
    }
    if (input->table.rows == 0)
        warning("%s has no rows, so all terms weigh alike", input->source.name);
    return true;
}

bool read_corpus(struct job *job, sd_options *methods, size_t count)
{
    const struct arguments *arguments = &job->arguments;
    if (!arguments->corpus)
        return (!arguments->corpus_column && !arguments->corpus_sheet) ||
               fail_usage("--corpus-%s needs --corpus",
                          arguments->corpus_column ? "column" : "sheet");
    bool is_read = false;
    for (size_t i = 0; i < count; i++)
        is_read |= reads_corpus(&methods[i]);
    if (!is_read)
        return fail_usage("%s reads no corpus; give --method tfidf, or leave --corpus out",
                          sd_method_name(methods->method));
    struct input input = {0};
    bool ok = job_read_file(job, arguments->corpus, source_of_corpus(arguments, methods, count),
                            &input) &&
              input_pick_columns(&input) && weigh_terms(job, &input, methods, count);
    input_free(&input);
    return ok;
}
