#include "link/fitting.h"

#include "link/model/learning.h"
#include "link/model/weights.h"

enum {
    MOST_SAMPLED = 10000, /* left records */
    MOST_IMPRESSIONS = 600,
    TEACHING_CANDIDATES = 8, /* of a record; the draws stand for its others */
    FEWEST_DRAWS = 3000,     /* in all, if the sample is small */
    MOST_DRAWS = 4,          /* of each sort, for a record */
    RECORDS_A_TASK = 32,
    NANOSECONDS_A_VALUE = 300,
    NANOSECONDS_A_RECORD = 50000
};

static sd_status weigh_field(void *context, sd_worker *worker, size_t f)
{
    const sd_linking *linking = context;
    const sd_link_field *field = &linking->records.fields[f];
    sd_frequencies *frequencies = &linking->model.fields[f].frequencies;
    sd_link_value *values = field->values.data;
    for (size_t v = 0; v < field->value_count && sd_spend(worker, NANOSECONDS_A_VALUE); v++)
        sd_add_to_frequencies(frequencies, &values[v]);
    for (size_t v = 0; v < field->value_count && sd_spend(worker, NANOSECONDS_A_VALUE); v++)
        sd_weigh_by_idf(frequencies, &values[v]);
    return SD_OK;
}

sd_status sd_fit_frequencies(sd_linking *linking)
{
    sd_link_records *records = &linking->records;
    sd_tables *tables = &records->tables;
    sd_model *model = &linking->model;
    *model = (sd_model){records->is_one_table, records->field_count,
                        .fields = sd_take_zeroed(&tables->worker.arena, records->field_count,
                                                 sizeof *model->fields)};
    if (!model->fields)
        return SD_ERROR_MEMORY;
    double work = 0;
    for (size_t f = 0; f < records->field_count; f++) {
        const sd_link_field *field = &records->fields[f];
        model->fields[f].type = field->type;
        work += 2.0 * NANOSECONDS_A_VALUE * (double)field->value_count;
        if (!sd_start_frequencies(field->values.data, field->value_count, &tables->worker.arena,
                                  &model->fields[f].frequencies))
            return SD_ERROR_MEMORY;
    }
    return sd_job_run(&tables->job, sd_job_threads(&tables->job, work), records->field_count,
                      weigh_field, linking);
}

size_t sd_sampled_record(const sd_linking *linking, size_t place)
{
    return (size_t)((uint64_t)place * linking->records.lists[SD_LEFT].count / linking->sampled);
}

bool sd_is_sampled(const sd_linking *linking, size_t left)
{
    uint64_t all = linking->records.lists[SD_LEFT].count;
    return linking->sampled > 0 &&
           sd_sampled_record(linking,
                             (size_t)((left * (uint64_t)linking->sampled + all - 1) / all)) == left;
}

/* Half of a record's further pairs are drawn from its block, and half from the records that have
 * its value in one field. Without those, the sample would miss that fields agree together. */
typedef struct drawing {
    sd_linking *linking;
    sd_pair_sample sample;
    size_t draws;                                              /* of each sort */
    uint32_t *starts[SD_MAX_COLUMNS], *having[SD_MAX_COLUMNS]; /* the right records, by value */
} drawing;

static size_t below(uint64_t random, size_t limit)
{
    return (size_t)((random >> 32) * limit >> 32);
}

static uint32_t draw_right(const drawing *d, size_t left, size_t draw)
{
    const sd_link_records *records = &d->linking->records;
    const uint32_t *block = sd_block_around(records, left);
    uint64_t random = sd_hash_more(sd_hash_more(sd_scatter(left), draw), left);
    if (block[0] == block[1])
        return SD_NO_RECORD;
    if (draw < d->draws)
        return block[0] + (uint32_t)below(random, block[1] - block[0]);
    size_t f = below(sd_hash_more(random, 0), records->field_count);
    uint32_t value = sd_number_in(records, SD_LEFT, left, f), *start = d->starts[f] + value;
    if (value == 0 || start[0] == start[1])
        return SD_NO_RECORD;
    uint32_t right = d->having[f][start[0] + below(random, start[1] - start[0])];
    return right >= block[0] && right < block[1] ? right : SD_NO_RECORD;
}

/* A pair stands for as many as make up for how seldom it is drawn. */
static float stands_for(const drawing *d, size_t left, size_t right)
{
    const sd_link_records *records = &d->linking->records;
    const uint32_t *block = sd_block_around(records, left);
    double rate = 1.0 / (block[1] - block[0]);
    for (size_t f = 0; f < records->field_count; f++) {
        uint32_t value = sd_number_in(records, SD_LEFT, left, f);
        if (value != 0 && value == sd_number_in(records, SD_RIGHT, right, f))
            rate += 1.0 / ((double)records->field_count *
                           sd_value_in(records, SD_RIGHT, right, f)->right_records);
    }
    return (float)(1 / (rate * (double)d->draws));
}

static bool is_among(uint32_t record, const uint32_t *records, size_t count)
{
    for (size_t k = 0; k < count; k++)
        if (records[k] == record)
            return true;
    return false;
}

static void sample_record(const drawing *d, size_t place, sd_worker *worker)
{
    sd_linking *linking = d->linking;
    const sd_link_records *records = &linking->records;
    const sd_pair_sample *sample = &d->sample;
    size_t left = sd_sampled_record(linking, place), first = place * sample->slots;
    uint32_t rights[SD_CANDIDATES + 2 * MOST_DRAWS];
    size_t found = sd_find_candidates(&linking->index, records, left, NULL, worker, rights);
    for (size_t k = 0; k < SD_CANDIDATES; k++)
        linking->scores.pairs[left * SD_CANDIDATES + k].right =
            k < found ? rights[k] : SD_NO_RECORD;
    size_t candidates = sd_min(found, TEACHING_CANDIDATES), count = candidates;
    sample->candidate_counts[place] = (uint8_t)candidates;
    for (size_t k = 0; k < candidates; k++)
        sample->stands_for[first + k] = 1;
    for (size_t draw = 0; draw < 2 * d->draws; draw++) {
        uint32_t right = rights[count] = draw_right(d, left, draw);
        if (right != SD_NO_RECORD && !is_among(right, rights, candidates) &&
            !(records->is_one_table && right == left))
            sample->stands_for[first + count++] = stands_for(d, left, right);
    }
    for (size_t k = 0; k < count; k++) {
        sd_comparison comparisons[SD_MAX_COLUMNS];
        sd_compare_records(records, left, rights[k], worker, comparisons);
        sd_list_agreements(comparisons, records->field_count,
                           sd_agreements_at(sample, &linking->model, place, k));
    }
}

static sd_status sample_some(void *context, sd_worker *worker, size_t task)
{
    const drawing *d = context;
    size_t end = sd_min((task + 1) * RECORDS_A_TASK, d->sample.records);
    for (size_t place = task * RECORDS_A_TASK; place < end && sd_advance(worker, 1); place++)
        sample_record(d, place, worker);
    return SD_OK;
}

static bool start_drawing(drawing *d, sd_arena *arena)
{
    const sd_link_records *records = &d->linking->records;
    const sd_record_list *right = &records->lists[SD_RIGHT];
    for (size_t f = 0; f < records->field_count; f++) {
        size_t values = records->fields[f].value_count;
        d->starts[f] = sd_take_zeroed(arena, values + 2, sizeof(uint32_t));
        d->having[f] = sd_take(arena, right->count, sizeof(uint32_t));
        if (arena->failed)
            return false;
        sd_sort_by_key(right->numbers + f, records->field_count, right->count, values, d->starts[f],
                       d->having[f]);
    }
    return true;
}

static sd_status draw_sample(drawing *d, sd_arena *arena)
{
    sd_job *job = &d->linking->records.tables.job;
    sd_pair_sample *sample = &d->sample;
    sample->records = d->linking->sampled;
    d->draws = sd_min(1 + FEWEST_DRAWS / (sample->records + 1), MOST_DRAWS);
    sample->slots = TEACHING_CANDIDATES + 2 * d->draws;
    size_t pairs = sample->records * sample->slots;
    sample->candidate_counts = sd_take(arena, sample->records, sizeof *sample->candidate_counts);
    sample->stands_for = sd_take_zeroed(arena, pairs, sizeof *sample->stands_for);
    sample->agreements =
        sd_take(arena, pairs, d->linking->model.field_count * sizeof *sample->agreements);
    if (arena->failed || !start_drawing(d, arena))
        return SD_ERROR_MEMORY;
    return sd_job_run(job, sd_job_threads(job, (double)sample->records * NANOSECONDS_A_RECORD),
                      sd_divide_up(sample->records, RECORDS_A_TASK), sample_some, d);
}

static sd_status gather_impressions(sd_linking *linking, const sd_pair_sample *sample)
{
    sd_worker *worker = &linking->records.tables.worker;
    size_t count = sd_min(sample->records, MOST_IMPRESSIONS);
    for (size_t i = 0; i < count && sd_spend(worker, 0); i++) {
        size_t place = i * sample->records / count, left = sd_sampled_record(linking, place);
        sd_evidence evidence[TEACHING_CANDIDATES];
        for (size_t k = 0; k < sample->candidate_counts[place]; k++) {
            sd_comparison comparisons[SD_MAX_COLUMNS];
            sd_compare_records(&linking->records, left,
                               linking->scores.pairs[left * SD_CANDIDATES + k].right, worker,
                               comparisons);
            evidence[k] = sd_evidence_of(&linking->model, comparisons);
        }
        sd_add_impression(&linking->model, evidence, sample->candidate_counts[place]);
    }
    sd_derive_rates(&linking->model);
    if (linking->records.skips_equals)
        sd_assume_matches(&linking->model);
    return sd_worker_status(worker);
}

static sd_status fit_to_sample(drawing *d, sd_arena *arena)
{
    SD_TRY(draw_sample(d, arena));
    SD_TRY(sd_learn(&d->linking->model, &d->sample, &d->linking->records.tables.worker));
    return gather_impressions(d->linking, &d->sample);
}

sd_status sd_fit_weights(sd_linking *linking)
{
    linking->sampled = sd_min(linking->records.lists[SD_LEFT].count, MOST_SAMPLED);
    sd_arena arena = {.exact = true};
    sd_status status = fit_to_sample(&(drawing){.linking = linking}, &arena);
    sd_arena_free(&arena);
    return status;
}
