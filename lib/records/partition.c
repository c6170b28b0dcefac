#include "records/partition.h"

#include "records/heavy_hitters.h"

enum { FETCHED_AHEAD = 8 };

sd_status sd_index_partition(const sd_records *records, sd_partition *partition, size_t queries)
{
    sd_tables *tables = records->tables;
    sd_str *texts = sd_allocate(partition->count, sizeof *texts);
    if (!texts)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < partition->count; i++)
        texts[i] = sd_text_of(records, SD_RIGHT, sd_record_at(partition, i), partition->driver);
    const sd_field *driver = &tables->fields[partition->driver];
    sd_status status =
        sd_build_index(&driver->plan, texts, partition->count, driver->sources[SD_RIGHT], queries,
                       &tables->job, &partition->index);
    sd_release(texts);
    return status;
}

typedef struct refining {
    sd_refiner refiner; /* first, so that a pointer to it is one to the whole */
    sd_visit *visit;
    sd_heavy_hitters *hitters;
} refining;

/* Lengths and signatures rule out no parsed value, so its symbols will be read. */
static void fetch_parsed(const sd_visit *visit, sd_positions positions)
{
    const sd_tables *tables = visit->asking->records->tables;
    for (size_t f = 0; f < tables->field_count; f++) {
        if (!tables->fields[f].plan.parser || f == visit->partition->driver)
            continue;
        for (size_t i = 0; i < sd_min(positions.count, (size_t)2 * FETCHED_AHEAD); i++)
            __builtin_prefetch(sd_values_at(visit, positions.at[i])[f].symbols);
    }
}

static bool refine(const sd_refiner *self, sd_collector *found, sd_positions positions, double key,
                   double distance)
{
    const refining *r = (const refining *)self;
    sd_measuring how = sd_measuring_after(r->visit, (sd_score){key, distance});
    bool waits = sd_put_off(r->hitters, r->visit, found, positions, how.known);
    if (!waits && positions.count > 1)
        fetch_parsed(r->visit, positions);
    for (size_t i = 0; !waits && i < positions.count && key <= found->bound; i++) {
        if (i + FETCHED_AHEAD < positions.count)
            __builtin_prefetch(sd_values_at(r->visit, positions.at[i + FETCHED_AHEAD]));
        if (!sd_try_record(r->visit, &how, found, positions.at[i]))
            break;
    }
    return !r->visit->worker->arena.failed;
}

static sd_status search_index(sd_visit *visit, const sd_row_batch *batch)
{
    const sd_index *index = visit->partition->index;
    sd_heavy_hitters hitters = {0};
    refining r = {{refine}, visit, &hitters};
    sd_selection selection = visit->asking->selection;
    selection.bound = index->plan.bound;
    selection.min_similarity = index->plan.options.min_similarity;
    selection.refiner = &r.refiner;
    sd_arena_mark mark = sd_mark(&visit->worker->arena);
    const sd_field *driver = &visit->asking->records->tables->fields[visit->partition->driver];
    sd_status status = sd_look_up_texts(index, &selection, visit->asking->texts,
                                        driver->sources[SD_LEFT], batch, visit->worker);
    if (status == SD_OK && hitters.count > 0)
        status = sd_meet_heavy_hitters(&hitters, visit);
    sd_buffer_free(&hitters.items);
    sd_rewind(&visit->worker->arena, mark);
    return status;
}

static sd_status try_all(sd_visit *visit, const sd_row_batch *batch)
{
    sd_measuring how = sd_measuring_after(visit, (sd_score){0, 0});
    for (size_t i = 0; i < batch->count; i++) {
        sd_collector *found = &batch->collectors[batch->members[i]];
        for (uint32_t position = 0; position < visit->partition->count && found->bound >= 0;
             position++)
            if (!sd_try_record(visit, &how, found, position))
                return sd_worker_status(visit->worker);
    }
    return SD_OK;
}

sd_status sd_search_partition(const sd_asking *asking, const sd_partition *partition,
                              const sd_row_batch *batch, sd_worker *worker, uint64_t *measured)
{
    sd_visit visit = {asking, partition, worker, 0};
    SD_TRY(partition->index ? search_index(&visit, batch) : try_all(&visit, batch));
    for (size_t i = 0; i < batch->count; i++)
        sd_finish_collector(&batch->collectors[batch->members[i]], &asking->selection);
    *measured += visit.tried;
    return SD_OK;
}
