/* Gathers rows into the sd_results that go back to the caller. */
#include "lookup/rows.h"

typedef struct gathering {
    sd_results *results;
    sd_buffer matches;
    bool failed;
} gathering;

static int gather_row(void *user, size_t row, const sd_match *matches, size_t count)
{
    gathering *g = user;
    size_t start = g->results->starts[row];
    g->failed = !sd_buffer_reserve(&g->matches, start + count, sizeof *matches);
    if (!g->failed)
        memcpy((sd_match *)g->matches.data + start, matches, count * sizeof *matches);
    g->results->starts[row + 1] = start + count;
    return g->failed;
}

sd_status sd_gather_rows(const sd_rows *rows, sd_job *job, sd_results **out)
{
    /* The starts follow the struct, in one allocation. */
    gathering g = {
        sd_allocate(rows->count + 1 + sizeof(sd_results) / sizeof(size_t), sizeof(size_t)),
        {0},
        false};
    if (!g.results)
        return SD_ERROR_MEMORY;
    *g.results = (sd_results){rows->count, (size_t *)(g.results + 1), NULL};
    g.results->starts[0] = 0;
    sd_status status = sd_answer_rows(rows, job, gather_row, &g);
    if (g.failed)
        status = sd_fail(SD_ERROR_MEMORY,
                         "out of memory for the matches: lower the bound, or use sd_index_join");
    g.results->matches = g.matches.data;
    status = sd_job_finish(job, status);
    if (status == SD_OK)
        *out = g.results;
    else
        sd_results_free(g.results);
    return status;
}

void sd_results_free(sd_results *results)
{
    if (results)
        sd_release(results->matches);
    sd_release(results);
}
