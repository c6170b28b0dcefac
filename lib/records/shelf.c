#include "records/shelf.h"

enum { FETCHED_AHEAD = 8, NANOSECONDS_A_GLANCE = 15 };

static size_t record_at(const sd_shelf *shelf, size_t position)
{
    return shelf->first + position * shelf->stride;
}

sd_status sd_index_shelf(const sd_records *records, sd_shelf *shelf, size_t queries)
{
    sd_tables *tables = records->tables;
    sd_str *texts = sd_allocate(shelf->count, sizeof *texts);
    if (!texts)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < shelf->count; i++)
        texts[i] = sd_text_of(records, SD_RIGHT, record_at(shelf, i), shelf->lead);
    sd_status status = sd_build_index(&tables->fields[shelf->lead].plan, texts, shelf->count,
                                      queries, &tables->job, &shelf->index);
    sd_release(texts);
    return status;
}

typedef struct visit {
    sd_refiner refiner; /* first, so that a pointer to it is one to the whole */
    const sd_asking *asking;
    const sd_shelf *shelf;
    sd_worker *worker;
    uint64_t *measured;
} visit;

static const sd_value *values_at(const visit *v, size_t position)
{
    return sd_values_of(v->asking->records, SD_RIGHT, record_at(v->shelf, position));
}

/* False: the worker has failed, or is to stop. */
static bool try_record(const visit *v, const sd_measuring *how, sd_collector *found,
                       uint32_t position)
{
    const sd_asking *asking = v->asking;
    const sd_records *records = asking->records;
    size_t query = asking->record_of ? asking->record_of[found->row] : found->row;
    sd_score score;
    if (position >= found->first_position &&
        sd_measure_records(how, sd_values_of(records, SD_LEFT, query), values_at(v, position),
                           found->bound, &score)) {
        sd_positions matched =
            asking->gets_rows ? sd_rows_of(&records->lists[SD_RIGHT], record_at(v->shelf, position))
                              : (sd_positions){&position, 1};
        v->worker->arena.failed |=
            !sd_collect(found, &asking->selection, matched, score.key, score.distance);
    }
    return sd_spend(v->worker, NANOSECONDS_A_GLANCE);
}

static bool refine(const sd_refiner *self, sd_collector *found, sd_positions positions, double key,
                   double distance)
{
    const visit *v = (const visit *)self;
    sd_measuring how = {v->asking->records,
                        v->asking->selection.by_similarity,
                        v->shelf->lead,
                        {key, distance},
                        v->worker};
    *v->measured += positions.count;
    for (size_t i = 0; i < positions.count && key <= found->bound; i++) {
        if (i + FETCHED_AHEAD < positions.count)
            __builtin_prefetch(values_at(v, positions.at[i + FETCHED_AHEAD]));
        if (!try_record(v, &how, found, positions.at[i]))
            break;
    }
    return !v->worker->arena.failed;
}

static sd_status measure_all(const visit *v, const sd_row_batch *batch)
{
    const sd_selection *selection = &v->asking->selection;
    sd_measuring how = {
        v->asking->records, selection->by_similarity, SD_NO_FIELD, {0, 0}, v->worker};
    for (size_t i = 0; i < batch->count; i++) {
        sd_collector *found = &batch->collectors[batch->members[i]];
        for (uint32_t position = 0; position < v->shelf->count && found->bound >= 0; position++)
            if (!try_record(v, &how, found, position))
                return sd_worker_status(v->worker);
        sd_finish_collector(found, selection);
    }
    return SD_OK;
}

sd_status sd_search_shelf(const sd_asking *asking, const sd_shelf *shelf, const sd_row_batch *batch,
                          sd_worker *worker, uint64_t *measured)
{
    visit v = {{refine}, asking, shelf, worker, NULL};
    v.measured = measured;
    if (!shelf->index)
        return measure_all(&v, batch);
    const sd_plan *plan = &shelf->index->plan;
    sd_selection selection = asking->selection;
    selection.bound = plan->bound;
    selection.min_similarity = plan->options.min_similarity;
    selection.refiner = &v.refiner;
    sd_arena_mark mark = sd_mark(&worker->arena);
    SD_TRY(sd_look_up_texts(shelf->index, &selection, asking->texts, batch, worker));
    sd_rewind(&worker->arena, mark);
    return SD_OK;
}
