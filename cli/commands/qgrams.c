#include <config.h>

#include <stdio.h>

#include "base/message.h"
#include "commands/job.h"

static int write_gram(void *user, sd_str gram, const uint64_t *counts)
{
    struct job *job = user;
    writer_text(&job->writer, gram);
    for (size_t i = 0; i < job->arguments.operand_count; i++)
        writer_count(&job->writer, counts[i]);
    return !writer_end_row(&job->writer);
}

static bool count_file(struct job *job, sd_qgrams *counter, size_t operand)
{
    const char *path = job->arguments.operands[operand];
    struct input *input = &job->inputs[LEFT];
    /* Groups go by position, since a file may be named twice. */
    char group[32];
    snprintf(group, sizeof group, "%zu", operand);
    writer_name(&job->writer, sd_cstr(strcmp(path, "-") == 0 ? "stdin" : path), "");
    return job_read(job, LEFT, path) && input_pick_columns(input) &&
           library_ok(sd_qgrams_add(counter, group, input->picks->values, input->table.rows));
}

bool run_qgrams(struct job *job)
{
    if (!(sd_method_reads(job->options.method) & SD_READS_Q))
        return fail_usage("%s has no q-grams; give -q N, or a spec such as qgram:q=2",
                          sd_method_name(job->options.method));
    if (sd_method_reads(job->options.method) & SD_READS_CORPUS)
        return fail_usage("%s has terms of its own, which qgrams does not count; give -q N alone",
                          sd_method_name(job->options.method));
    sd_qgrams *counter;
    if (!library_ok(sd_qgrams_new(&job->options, &counter)))
        return false;
    writer_names(&job->writer, "qgram");
    bool ok = true;
    for (size_t i = 0; ok && i < job->arguments.operand_count; i++)
        ok = count_file(job, counter, i);
    ok = ok && writer_end_header(&job->writer) &&
         library_ok(sd_qgrams_walk(counter, write_gram, job));
    sd_qgrams_free(counter);
    return ok;
}
