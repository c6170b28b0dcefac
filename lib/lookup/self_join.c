/* A table against itself: its pairs, and the groups that they link. */
#include "lookup/lookup.h"
#include "lookup/seek.h"
#include "lookup/union_find.h"

enum { MISSING = INT32_MAX };

/* So many take about as long as quick lookups do. */
enum { MATCHES_A_ROW_IF_DENSE = 32 };
enum { NANOSECONDS_A_MATCH = 100 };

typedef struct self_join {
    const sd_index *index;
    sd_entry *entry_at; /* by position */
    bool firsts_only;   /* an entry is looked up only at its first position */
} self_join;

static sd_positions positions_at(const self_join *join, size_t position)
{
    sd_entry entry = join->entry_at[position];
    if (entry.bucket == MISSING)
        return join->index->missing;
    return sd_positions_of(&join->index->buckets[entry.bucket], entry.rank);
}

static size_t length_at(const sd_rows *rows, size_t row)
{
    const self_join *join = rows->context;
    sd_entry entry = join->entry_at[row];
    return entry.bucket == MISSING ? 0 : join->index->buckets[entry.bucket].length;
}

static sd_status answer_entries(const sd_rows *rows, const sd_row_batch *batch, sd_worker *worker)
{
    const self_join *join = rows->context;
    sd_probe *probes = sd_take(&worker->arena, batch->count, sizeof *probes);
    size_t count = 0;
    for (size_t i = 0; probes && i < batch->count; i++) {
        size_t row = batch->first_row + batch->members[i];
        if (join->firsts_only && positions_at(join, row).at[0] != row)
            continue;
        sd_entry entry = join->entry_at[row];
        sd_symbols symbols = {NULL, 0};
        if (entry.bucket != MISSING)
            symbols =
                sd_take_entry(&join->index->buckets[entry.bucket], entry.rank, &worker->arena);
        probes[count++] = (sd_probe){symbols, .found = &batch->collectors[batch->members[i]]};
    }
    if (!probes || worker->arena.failed)
        return SD_ERROR_MEMORY;
    return sd_seek(join->index, &rows->selection, sd_decoder_alphabet(&join->index->decoder),
                   probes, count, worker);
}

static void locate_entries(const self_join *join)
{
    const sd_index *index = join->index;
    for (size_t i = 0; i < index->missing.count; i++)
        join->entry_at[index->missing.at[i]] = (sd_entry){MISSING, 0};
    for (uint32_t b = 0; b < index->bucket_count; b++) {
        for (uint32_t rank = 0; rank < index->buckets[b].count; rank++) {
            sd_positions positions = sd_positions_of(&index->buckets[b], rank);
            for (size_t i = 0; i < positions.count; i++)
                join->entry_at[positions.at[i]] = (sd_entry){b, rank};
        }
    }
}

static bool is_symmetric(const sd_index *index)
{
    return index->plan.overlap != SD_OVERLAP_NONE || index->plan.options.method->stretch;
}

/* The caller releases join->entry_at. */
static sd_status start_self_join(self_join *join, sd_query query, sd_rows *rows)
{
    const sd_index *index = join->index;
    query.excluded = NULL; /* it is for the strings of a lookup */
    if (join->firsts_only)
        query.keep = SD_KEEP_ALL;
    *rows = (sd_rows){.count = index->count,
                      .length_of = length_at,
                      .later_only = true,
                      .selection = sd_selection_of(&query),
                      .answer = answer_entries,
                      .context = join,
                      .nanoseconds_a_row = sd_query_nanoseconds(index),
                      .progress_a_row = 1};
    if (join->firsts_only) {
        rows->selection.copies = 1;
        rows->selection.either_row = is_symmetric(index);
    }
    join->entry_at = sd_allocate(index->count, sizeof *join->entry_at);
    if (!join->entry_at)
        return SD_ERROR_MEMORY;
    locate_entries(join);
    return SD_OK;
}

sd_status sd_index_self_join(const sd_index *index, const sd_query *query, sd_row_fn receive,
                             void *user)
{
    if (!index || !receive)
        return sd_fail_null(index ? "receive" : "index");
    sd_query checked;
    sd_job job;
    SD_TRY(sd_read_query(query, &index->plan.options, &checked));
    SD_TRY(sd_start_query_job(&job, &checked, index->count));
    self_join join = {.index = index};
    sd_rows rows;
    sd_status status = start_self_join(&join, checked, &rows);
    if (status == SD_OK)
        status = sd_answer_rows(&rows, &job, receive, user);
    sd_release(join.entry_at);
    return sd_job_finish(&job, status);
}

typedef struct grouping {
    self_join join;
    sd_union_find sets;
    bool *is_dense; /* or NULL */
    uint64_t matches;
} grouping;

/* Whether the matches to come outweigh the lookups so far. They are at least the pairs among those
 * of this row, and likely go on at their rate. */
static bool pays_to_start_again(const grouping *g, const sd_collector *found)
{
    double done = (double)found->row + 1, waiting = (double)g->sets.count - done;
    double among_these = (double)found->count * (double)found->count / 2;
    double to_come = sd_fmax(among_these, (double)g->matches / done * waiting / 2);
    return to_come * NANOSECONDS_A_MATCH > done * sd_query_nanoseconds(g->join.index);
}

static sd_status link_row(void *context, sd_collector *found)
{
    grouping *g = context;
    sd_positions own = positions_at(&g->join, found->row);
    const sd_match *matches = sd_bare_matches(found);
    for (size_t m = 0; m < found->count; m++) {
        sd_positions other = positions_at(&g->join, matches[m].index);
        sd_link_entries(&g->sets, own, other);
        if (is_symmetric(g->join.index))
            sd_link_entries(&g->sets, other, own);
    }
    g->matches += found->count;
    uint64_t most = (uint64_t)g->sets.count * MATCHES_A_ROW_IF_DENSE;
    if (!g->is_dense || !sd_count_matches(&g->sets, found->row, found->count, most) ||
        !pays_to_start_again(g, found))
        return SD_OK;
    *g->is_dense = true;
    return SD_ERROR_CANCELLED;
}

sd_status sd_group_entries(const sd_index *index, const sd_query *query, sd_job *job,
                           uint64_t progress_a_row, size_t *group, size_t *group_count,
                           bool *is_dense)
{
    grouping g = {.join = {.index = index, .firsts_only = true}, .is_dense = is_dense};
    if (!sd_start_union_find(&g.sets, group, index->count))
        return SD_ERROR_MEMORY;
    sd_rows rows;
    sd_status status = start_self_join(&g.join, *query, &rows);
    rows.progress_a_row = progress_a_row;
    rows.looks_early = is_dense != NULL;
    if (status == SD_OK)
        status = sd_deliver_rows(&rows, job, link_row, &g);
    sd_release(g.join.entry_at);
    sd_finish_union_find(&g.sets, group_count);
    return is_dense && *is_dense ? SD_OK : status;
}

sd_status sd_index_groups(const sd_index *index, const sd_query *query, size_t *group,
                          size_t *group_count)
{
    if (!index || (index->count > 0 && !group))
        return sd_fail_null(index ? "group" : "index");
    sd_query checked;
    sd_job job;
    SD_TRY(sd_read_query(query, &index->plan.options, &checked));
    SD_TRY(sd_start_query_job(&job, &checked, index->count));
    return sd_job_finish(&job,
                         sd_group_entries(index, &checked, &job, 1, group, group_count, NULL));
}
