/* A table against itself: its pairs, and the groups that they link. */
#include "lookup/rows.h"
#include "lookup/seek.h"

enum { MISSING = INT32_MAX };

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

/* Their distance is the same both ways. */
static bool compares_bags(const sd_index *index)
{
    return index->plan.overlap != SD_OVERLAP_NONE;
}

static sd_status run_self_join(self_join *join, const sd_query *given, sd_row_fn receive,
                               void *user)
{
    const sd_index *index = join->index;
    sd_query query;
    sd_job job;
    SD_TRY(sd_read_query(given, &index->plan.options, &query));
    SD_TRY(sd_start_query_job(&job, &query, index->count));
    query.excluded = NULL; /* it is for the strings of a lookup */
    if (join->firsts_only)
        query.keep = SD_KEEP_ALL;
    sd_rows rows = {.count = index->count,
                    .length_of = length_at,
                    .later_only = true,
                    .selection = sd_selection_of(&query),
                    .answer = answer_entries,
                    .context = join,
                    .nanoseconds_a_row = sd_query_nanoseconds(index),
                    .progress_a_row = 1};
    if (join->firsts_only) {
        rows.selection.copies = 1;
        rows.selection.either_row = compares_bags(index);
    }
    join->entry_at = sd_allocate(index->count, sizeof *join->entry_at);
    if (!join->entry_at)
        return SD_ERROR_MEMORY;
    locate_entries(join);
    sd_status status = sd_answer_rows(&rows, &job, receive, user);
    sd_release(join->entry_at);
    return sd_job_finish(&job, status);
}

sd_status sd_index_self_join(const sd_index *index, const sd_query *query, sd_row_fn receive,
                             void *user)
{
    if (!index || !receive)
        return sd_fail_null(index ? "receive" : "index");
    return run_self_join(&(self_join){.index = index}, query, receive, user);
}

/* How many of an entry's positions are joined to its first, and how many to its last. */
typedef struct joined {
    uint32_t from_first, from_last;
} joined;

/* A forest in which each position's parent comes before it, or is itself. */
typedef struct forest {
    self_join join;
    size_t *parent;
    joined *joined; /* by an entry's first position */
} forest;

static size_t root_of(size_t *parent, size_t at)
{
    while (parent[at] != at)
        at = parent[at] = parent[parent[at]];
    return at;
}

static void unite(size_t *parent, size_t x, size_t y)
{
    x = root_of(parent, x);
    y = root_of(parent, y);
    parent[sd_max(x, y)] = sd_min(x, y);
}

/* A match of two entries stands for each pair of their positions that is in order. Those pairs
 * link the query's positions before the entry's last with the entry's after the query's first. */
static void link_entries(forest *f, sd_positions own, sd_positions other)
{
    size_t first = own.at[0], last = other.at[other.count - 1];
    if (first >= last)
        return;
    uint32_t *ahead = &f->joined[first].from_first, *back = &f->joined[other.at[0]].from_last;
    for (; *ahead < own.count && own.at[*ahead] < last; ++*ahead)
        unite(f->parent, first, own.at[*ahead]);
    for (; *back < other.count && other.at[other.count - 1 - *back] > first; ++*back)
        unite(f->parent, last, other.at[other.count - 1 - *back]);
    unite(f->parent, first, last);
}

static int link_row(void *user, size_t row, const sd_match *matches, size_t count)
{
    forest *f = user;
    sd_positions own = positions_at(&f->join, row);
    for (size_t m = 0; m < count; m++) {
        sd_positions other = positions_at(&f->join, matches[m].index);
        link_entries(f, own, other);
        if (compares_bags(f->join.index))
            link_entries(f, other, own);
    }
    return 0;
}

sd_status sd_index_groups(const sd_index *index, const sd_query *query, size_t *group,
                          size_t *group_count)
{
    if (!index || (index->count > 0 && !group))
        return sd_fail_null(index ? "group" : "index");
    forest f = {
        {.index = index, .firsts_only = true}, group, sd_allocate(index->count, sizeof(joined))};
    if (!f.joined)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < index->count; i++) {
        group[i] = i;
        f.joined[i] = (joined){0, 0};
    }
    sd_status status = run_self_join(&f.join, query, link_row, &f);
    sd_release(f.joined);
    size_t groups = 0;
    for (size_t i = 0; i < index->count; i++)
        group[i] = group[i] == i ? groups++ : group[group[i]];
    if (group_count)
        *group_count = groups;
    return status;
}
