#include "records/search.h"

#include "lookup/seek.h"
#include "records/driver.h"

enum {
    RECORDS_WORTH_AN_INDEX = 48,
    QUERIES_WORTH_AN_INDEX = 4,
    NANOSECONDS_A_QUERY = 2000,
    NANOSECONDS_A_SLOW_QUERY = 30000
};

static sd_partition partition_of(const sd_record_search *s, size_t block)
{
    const sd_record_list *right = &s->asking.records->lists[SD_RIGHT];
    return (sd_partition){right->block_starts[block],
                          sd_block_size(right, block),
                          1,
                          s->driver,
                          s->second,
                          s->indexes[block],
                          NULL};
}

/* How many records of the partition have all their rows at or before this one. */
static size_t count_earlier(const sd_record_list *list, const sd_partition *partition, size_t row)
{
    size_t low = 0;
    for (size_t high = partition->count; low < high;) {
        size_t middle = (low + high) / 2;
        sd_positions rows = sd_rows_of(list, sd_record_at(partition, middle));
        if (rows.at[rows.count - 1] <= row)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static sd_status answer_from(const sd_asking *asking, const sd_partition *partition,
                             bool later_only, const sd_row_batch *batch, sd_worker *worker)
{
    const sd_record_list *list = &asking->records->lists[SD_RIGHT];
    for (size_t i = 0; later_only && i < batch->count; i++) {
        sd_collector *found = &batch->collectors[batch->members[i]];
        size_t first_row = sd_rows_of(list, sd_record_asked(asking, found)).at[0];
        found->first_position = count_earlier(list, partition, first_row);
    }
    uint64_t measured = 0;
    return sd_search_partition(asking, partition, batch, worker, &measured);
}

static sd_status answer_blocks(const sd_rows *rows, const sd_row_batch *batch, sd_worker *worker)
{
    const sd_record_search *s = rows->context;
    const uint32_t *block_of = s->block_of + batch->first_row;
    for (size_t start = 0, end = 0; start < batch->count; start = end) {
        uint32_t block = block_of[batch->members[start]];
        while (end < batch->count && block_of[batch->members[end]] == block)
            end++;
        sd_row_batch part = {batch->first_row, batch->members + start, end - start,
                             batch->collectors};
        if (block == SD_NO_BLOCK)
            continue;
        sd_partition partition = partition_of(s, block);
        SD_TRY(
            answer_from(&s->asking, &partition, s->wanted == SD_WANT_LATER_PAIRS, &part, worker));
    }
    return SD_OK;
}

/* An index would not find the blanks of a field with gaps. */
static bool index_pays(const sd_record_search *s, size_t queries, size_t records)
{
    return !s->asking.records->tables->fields[s->driver].has_gaps &&
           queries >= QUERIES_WORTH_AN_INDEX && records >= RECORDS_WORTH_AN_INDEX;
}

/* How many a block is to answer, or 0 if it needs no index for them. */
static size_t queries_for_index(const sd_record_search *s, size_t block)
{
    const sd_record_list *lists = s->asking.records->lists, *left = &lists[SD_LEFT];
    const uint32_t *start = left->block_starts + block;
    size_t queries = s->wanted == SD_WANT_ROWS
                         ? left->row_starts[start[1]] - left->row_starts[start[0]]
                         : start[1] - start[0];
    return index_pays(s, queries, sd_block_size(&lists[SD_RIGHT], block)) ? queries : 0;
}

/* The block with the most pairs decides for all. */
static sd_status choose_driver(sd_record_search *s)
{
    const sd_records *records = s->asking.records;
    while (s->driver + 1 < records->tables->field_count &&
           records->tables->fields[s->driver].has_gaps)
        s->driver++;
    size_t busiest = 0;
    uint64_t most = 0;
    for (size_t block = 0; block < records->block_count; block++) {
        uint64_t pairs =
            (uint64_t)queries_for_index(s, block) * sd_block_size(&records->lists[SD_RIGHT], block);
        if (pairs > most) {
            most = pairs;
            busiest = block;
        }
    }
    if (most == 0 || records->tables->field_count == 1)
        return SD_OK;
    size_t queries = queries_for_index(s, busiest);
    /* A sample with many matches promises a long job, but groups pass over most of those. */
    double longest_job =
        s->wanted == SD_WANT_LATER_PAIRS ? (double)queries * NANOSECONDS_A_SLOW_QUERY : INFINITY;
    return sd_choose_driver(records, &s->asking.selection, busiest, queries, longest_job,
                            &s->driver, &s->second);
}

static sd_status list_queries(sd_record_search *s)
{
    const sd_records *records = s->asking.records;
    sd_tables *tables = records->tables;
    const sd_record_list *left = &records->lists[SD_LEFT];
    if (s->wanted == SD_WANT_ROWS) {
        s->query_count = tables->rows[SD_LEFT];
        s->asking.record_of = left->record_of;
        s->asking.texts = tables->fields[s->driver].texts[SD_LEFT];
        s->block_of = left->block_of;
        return SD_OK;
    }
    sd_str *texts = sd_take(&tables->worker.arena, left->count, sizeof *texts);
    uint32_t *block_of = sd_take(&tables->worker.arena, left->count, sizeof *block_of);
    if (!texts || !block_of)
        return SD_ERROR_MEMORY;
    for (size_t record = 0; record < left->count; record++) {
        texts[record] = sd_text_of(records, SD_LEFT, record, s->driver);
        block_of[record] = (uint32_t)sd_block_of(left, record);
    }
    s->query_count = left->count;
    s->asking.texts = texts;
    s->block_of = block_of;
    return SD_OK;
}

static sd_status run_search(sd_record_search *s, sd_deliver_fn deliver, void *context)
{
    const sd_records *records = s->asking.records;
    SD_TRY(choose_driver(s));
    SD_TRY(list_queries(s));
    double slowest = NANOSECONDS_A_QUERY;
    for (size_t block = 0; block < records->block_count; block++) {
        size_t queries = queries_for_index(s, block);
        if (queries == 0)
            continue;
        sd_partition partition = partition_of(s, block);
        SD_TRY(sd_index_partition(records, &partition, queries));
        s->indexes[block] = partition.index;
        slowest = sd_fmax(slowest, sd_query_nanoseconds(partition.index));
    }
    sd_rows rows = {.count = s->query_count,
                    .texts = s->asking.texts,
                    .blocks = records->block_count > 1 ? s->block_of : NULL,
                    .looks_early = s->wanted == SD_WANT_LATER_PAIRS,
                    .selection = s->asking.selection,
                    .answer = answer_blocks,
                    .context = s,
                    .nanoseconds_a_row = slowest,
                    .progress_a_row = (uint64_t)records->tables->rows[SD_LEFT] *
                                      SD_ENTRIES_A_QUERY / sd_max(s->query_count, 1)};
    return sd_deliver_rows(&rows, &records->tables->job, deliver, context);
}

sd_status sd_search_records(const sd_records *records, sd_wanted wanted, sd_record_search *search,
                            sd_deliver_fn deliver, void *context)
{
    sd_tables *tables = records->tables;
    sd_query query = tables->query;
    query.max_dist = query.min_similarity = NAN; /* each field has its own */
    if (wanted != SD_WANT_ROWS) {
        query.keep = SD_KEEP_ALL;
        query.ranking = SD_RANK_BY_DISTANCE;
        query.excluded = NULL;
    }
    *search =
        (sd_record_search){.asking = {records, .selection = sd_selection_of(&query),
                                      .gets_rows = wanted == SD_WANT_ROWS},
                           .wanted = wanted,
                           .second = SD_NO_FIELD,
                           .indexes = sd_take_zeroed(&tables->worker.arena, records->block_count,
                                                     sizeof *search->indexes)};
    if (!search->indexes)
        return SD_ERROR_MEMORY;
    sd_status status = run_search(search, deliver, context);
    for (size_t block = 0; block < records->block_count; block++)
        sd_index_free(search->indexes[block]);
    return status;
}

typedef struct subsearch {
    sd_asking asking;
    sd_partition partition;
} subsearch;

static sd_status answer_subset(const sd_rows *rows, const sd_row_batch *batch, sd_worker *worker)
{
    const subsearch *s = rows->context;
    return answer_from(&s->asking, &s->partition, true, batch, worker);
}

sd_status sd_search_subset(const sd_record_search *search, sd_subset queries, sd_subset entries,
                           sd_deliver_fn deliver, void *context)
{
    const sd_records *records = search->asking.records;
    sd_str *texts = sd_allocate(queries.count, sizeof *texts);
    if (!texts)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < queries.count; i++)
        texts[i] = search->asking.texts[queries.records[i]];
    subsearch s = {{records, queries.records, texts, search->asking.selection, false},
                   {.count = entries.count,
                    .driver = search->driver,
                    .second = search->second,
                    .records = entries.records}};
    sd_status status = index_pays(search, queries.count, entries.count)
                           ? sd_index_partition(records, &s.partition, queries.count)
                           : SD_OK;
    sd_rows rows = {.count = queries.count,
                    .texts = texts,
                    .looks_early = true,
                    .selection = s.asking.selection,
                    .answer = answer_subset,
                    .context = &s,
                    .nanoseconds_a_row = s.partition.index ? sd_query_nanoseconds(s.partition.index)
                                                           : NANOSECONDS_A_QUERY};
    if (status == SD_OK)
        status = sd_deliver_rows(&rows, &records->tables->job, deliver, context);
    sd_index_free(s.partition.index);
    sd_release(texts);
    return status;
}
