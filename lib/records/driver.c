/* What rules out most is not always quickest to index, and neither follows from the options. So the
 * fields race on a small sample, and those that are not far behind race again on a larger one. */
#include "records/driver.h"

#include "core/system.h"

enum {
    SAMPLED_QUERIES = 64,
    PAIRS_A_QUERY = 4,
    SMALLEST_SAMPLE = 128,
    GROWTH = 7,     /* odd, so that a sample falls in with few patterns in a table */
    FAR_BEHIND = 5, /* times the best */
    NANOSECONDS_WORTH_SAVING = 500000,
    JOB_FOR_A_ROUND = 8, /* the job must take this many times as long as the round */
    NANOSECONDS_A_CANDIDATE = 30
};

typedef struct race {
    sd_asking asking;
    sd_partition partition;
    size_t queries, sampled;
    double longest_job; /* in nanoseconds */
    uint32_t records[SAMPLED_QUERIES];
    sd_str texts[SAMPLED_QUERIES];
    uint64_t *measured;
    size_t passes[SD_MAX_COLUMNS]; /* of some pairs, in each field */
} race;

typedef struct entrant {
    bool is_out;
    double spent;    /* on the last sample */
    double expected; /* for the whole block */
} entrant;

/* Of this thread, so that a busy machine does not decide. */
static double nanoseconds(void)
{
    return (double)sd_thread_time();
}

static sd_status answer_sample(const sd_rows *rows, const sd_row_batch *batch, sd_worker *worker)
{
    const race *r = rows->context;
    return sd_search_partition(&r->asking, &r->partition, batch, worker, r->measured);
}

static sd_status discard(void *context, sd_collector *found)
{
    (void)context, (void)found;
    return SD_OK;
}

static sd_status count_passes(race *r, size_t size)
{
    const sd_records *records = r->asking.records;
    sd_measuring how = {records, false, SD_NO_FIELD, {0, 0}, &records->tables->worker};
    for (size_t i = 0; i < r->sampled * PAIRS_A_QUERY; i++) {
        const sd_value *a = sd_values_of(records, SD_LEFT, r->records[i / PAIRS_A_QUERY]),
                       *b = sd_values_of(records, SD_RIGHT,
                                         r->partition.first + (sd_scatter(i + 1) >> 32) % size);
        for (size_t f = 0; f < records->tables->field_count; f++)
            r->passes[f] += sd_field_matches(&how, f, a, b);
        SD_TRY(sd_worker_status(how.worker));
    }
    return SD_OK;
}

static size_t second_to(const race *r, size_t driver)
{
    size_t second = SD_NO_FIELD;
    const sd_tables *tables = r->asking.records->tables;
    for (size_t f = 0; f < tables->field_count; f++) {
        bool runs_in_tiles = !tables->fields[f].has_gaps && !tables->fields[f].plan.parser;
        if (f != driver && runs_in_tiles &&
            (second == SD_NO_FIELD || r->passes[f] < r->passes[second]))
            second = f;
    }
    return second;
}

static sd_status run_entrant(race *r, size_t field, entrant *out)
{
    const sd_records *records = r->asking.records;
    for (size_t i = 0; i < r->sampled; i++)
        r->texts[i] = sd_text_of(records, SD_LEFT, r->records[i], field);
    r->partition.driver = field;
    r->partition.second = second_to(r, field);
    r->partition.index = NULL;
    *r->measured = 0;
    double start = nanoseconds();
    SD_TRY(sd_index_partition(records, &r->partition, r->queries));
    double built = nanoseconds();
    sd_rows rows = {.count = r->sampled,
                    .texts = r->texts,
                    .selection = r->asking.selection,
                    .answer = answer_sample,
                    .context = r};
    sd_status status = sd_deliver_rows(&rows, &records->tables->job, discard, NULL);
    double end = nanoseconds(), scale = (double)r->partition.stride;
    sd_index_free(r->partition.index);
    /* Candidates grow with the table. The rest of a search grows too, but less. */
    double searching =
        (end - built) * sqrt(scale) + (double)*r->measured * (scale - 1) * NANOSECONDS_A_CANDIDATE;
    out->spent = end - start;
    out->expected = (built - start) * scale + searching * (double)r->queries / (double)r->sampled;
    return status;
}

static sd_status run_round(race *r, entrant *entrants, size_t *best)
{
    *best = SD_NO_FIELD;
    for (size_t f = 0; f < r->asking.records->tables->field_count; f++) {
        if (entrants[f].is_out)
            continue;
        SD_TRY(run_entrant(r, f, &entrants[f]));
        if (*best == SD_NO_FIELD || entrants[f].expected < entrants[*best].expected)
            *best = f;
    }
    return SD_OK;
}

/* Drops those that are far behind, and says whether the rest are worth another round. */
static bool thin_out(entrant *entrants, size_t count, double best, double longest_job)
{
    size_t left = 0;
    double next_round = 0;
    for (entrant *e = entrants; e < entrants + count; e++) {
        e->is_out |= e->spent > NANOSECONDS_WORTH_SAVING && e->expected > FAR_BEHIND * best;
        left += !e->is_out;
        next_round += e->is_out ? 0 : e->spent * GROWTH;
    }
    return left > 1 && next_round * JOB_FOR_A_ROUND < sd_fmin(best, longest_job);
}

static sd_status run_rounds(race *r, size_t size, size_t *driver)
{
    entrant entrants[SD_MAX_COLUMNS] = {0};
    SD_TRY(count_passes(r, size));
    size_t stride = 1, fields = r->asking.records->tables->field_count;
    for (size_t f = 0; f < fields; f++)
        entrants[f].is_out = r->asking.records->tables->fields[f].has_gaps;
    while (size / (stride * GROWTH) >= SMALLEST_SAMPLE)
        stride *= GROWTH;
    do {
        r->partition.stride = stride;
        r->partition.count = size / stride;
        SD_TRY(run_round(r, entrants, driver));
        stride /= GROWTH;
    } while (stride > 0 && thin_out(entrants, fields, entrants[*driver].expected, r->longest_job));
    return SD_OK;
}

sd_status sd_choose_driver(const sd_records *records, const sd_selection *selection, size_t block,
                           size_t queries, double longest_job, size_t *driver, size_t *second)
{
    const sd_record_list *left = &records->lists[SD_LEFT], *right = &records->lists[SD_RIGHT];
    uint64_t measured;
    size_t askers = sd_block_size(left, block);
    race r = {.asking = {records, r.records, r.texts, *selection, false},
              .partition.first = right->block_starts[block],
              .queries = queries,
              .longest_job = longest_job,
              .sampled = sd_min(askers, SAMPLED_QUERIES),
              .measured = &measured};
    r.asking.selection.excluded = NULL;
    for (size_t i = 0; i < r.sampled; i++)
        r.records[i] = (uint32_t)(left->block_starts[block] + (uint64_t)i * askers / r.sampled);
    sd_job *job = &records->tables->job;
    int threads = job->threads;
    job->threads = 1;
    sd_status status = run_rounds(&r, sd_block_size(right, block), driver);
    job->threads = threads;
    *second = second_to(&r, *driver);
    return status;
}
