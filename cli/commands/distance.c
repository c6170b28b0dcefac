#include <config.h>

#include <stdlib.h>

#include "base/message.h"
#include "commands/problems.h"

static const char *result_name(const struct job *job)
{
    return job->arguments.similarity ? "similarity" : "distance";
}

static bool compare_strings(struct job *job)
{
    sd_str a, b;
    double result;
    if (!job_string(job, 0, "A", &a) || !job_string(job, 1, "B", &b) ||
        !warn_of_slips(job, LEFT, &a, 1, SD_SLIP_UNREADABLE) ||
        !warn_of_slips(job, RIGHT, &b, 1, SD_SLIP_UNREADABLE) ||
        !pairs_ok(job, job->arguments.similarity
                           ? sd_compare_similarity(&job->options, a, b, &result)
                           : sd_compare(&job->options, a, b, &result)))
        return false;
    writer_names(&job->writer, result_name(job));
    if (job->writer.sink.failed)
        return false;
    writer_number(&job->writer, result);
    return writer_end_row(&job->writer);
}

static bool compare_rows(struct job *job, const struct input *a, const struct input *b)
{
    size_t na = a->table.rows, nb = b->table.rows;
    size_t count = na == 0 || nb == 0 ? 0 : na > nb ? na : nb;
    if (na != nb && na != 1 && nb != 1)
        warning("%s has %zu rows and %s has %zu, so %s", a->source.name, na, b->source.name, nb,
                count ? "the shorter starts again at its end" : "there is nothing to compare");
    sd_cell cell = job->arguments.similarity ? SD_SIMILARITY_DOUBLE : SD_DISTANCE_DOUBLE;
    struct writer *writer = &job->writer;
    writer_names(writer, "a b");
    writer_names(writer, result_name(job));
    double *results = allocate(count, sizeof *results);
    bool ok = results &&
              pairs_ok(job, sd_pairwise_as(&job->options, a->picks->values, na, b->picks->values,
                                           nb, cell, results)) &&
              writer_end_header(writer);
    for (size_t i = 0; ok && i < count; i++) {
        writer_text(writer, input_label(a, i % na));
        writer_text(writer, input_label(b, i % nb));
        writer_number(writer, results[i]);
        ok = writer_end_row(writer);
    }
    free(results);
    return ok;
}

bool run_distance(struct job *job)
{
    if (!job->arguments.files)
        return compare_strings(job);
    /* Leaving a blank row out would pair all later rows with the wrong partner. */
    for (int side = LEFT; side < SIDES; side++)
        job->arguments.sources[side].keep_blank = true;
    return job_read_operands(job) && compare_rows(job, &job->inputs[LEFT], &job->inputs[RIGHT]);
}
