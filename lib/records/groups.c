/* The groups of one table.
 *
 * A group of n close records has n^2 pairs, which all tell the same. So once a group has found
 * enough matches to pay for another index, its waiting records are looked up only among those
 * outside it. */
#include "lookup/union_find.h"
#include "records/review.h"
#include "records/search.h"

/* Indexing a record costs about as much as finding this many matches. */
enum { MATCHES_A_RECORD = 4, MATCHES_AN_INDEX = 256 };

typedef struct grouping {
    const sd_record_list *list;
    sd_union_find sets;
    sd_record_search search;
} grouping;

static uint64_t cost_of_index(size_t records)
{
    return (uint64_t)records * MATCHES_A_RECORD + MATCHES_AN_INDEX;
}

/* A group's waiting records, and the records outside it. */
typedef struct outreach {
    grouping *grouping;
    sd_subset waiting, outside;
    size_t answered;
    uint64_t matches;
} outreach;

/* As the group grows, its matches become known again. Then it stops, for a smaller index. */
static bool is_outdated(const outreach *o)
{
    return o->matches > cost_of_index(o->outside.count);
}

static sd_status link_outward(void *context, sd_collector *found)
{
    outreach *o = context;
    const sd_record_list *list = o->grouping->list;
    const sd_match *matches = sd_bare_matches(found);
    for (size_t m = 0; m < found->count; m++)
        sd_link_entries(&o->grouping->sets, sd_rows_of(list, o->waiting.records[found->row]),
                        sd_rows_of(list, o->outside.records[matches[m].index]));
    o->answered++;
    o->matches += found->count;
    return is_outdated(o) ? SD_ERROR_CANCELLED : SD_OK;
}

/* `room` holds all the records of the block. */
static sd_status reach_out(grouping *g, size_t block, size_t member, sd_subset waiting,
                           uint32_t *room)
{
    const uint32_t *starts = g->list->block_starts + block;
    while (waiting.count > 0) {
        outreach o = {g, waiting, {room, 0}, 0, 0};
        for (uint32_t record = starts[0]; record < starts[1]; record++)
            if (!sd_are_in_group_of(&g->sets, sd_rows_of(g->list, record), member))
                room[o.outside.count++] = record;
        if (o.outside.count == 0)
            break;
        sd_status status = sd_search_subset(&g->search, waiting, o.outside, link_outward, &o);
        if (!is_outdated(&o))
            return status;
        waiting = (sd_subset){waiting.records + o.answered, waiting.count - o.answered};
    }
    return SD_OK;
}

/* Takes the records of this one's group that come after it out of the search. */
static sd_status settle_group(grouping *g, size_t latest, size_t block)
{
    size_t size = sd_block_size(g->list, block), member = sd_rows_of(g->list, latest).at[0];
    uint32_t *room = sd_allocate(size, 2 * sizeof *room);
    if (!room)
        return SD_ERROR_MEMORY;
    sd_subset waiting = {room, 0};
    for (size_t record = latest + 1; record < g->list->block_starts[block + 1]; record++) {
        if (g->search.block_of[record] != SD_NO_BLOCK &&
            sd_are_in_group_of(&g->sets, sd_rows_of(g->list, record), member)) {
            g->search.block_of[record] = SD_NO_BLOCK;
            room[waiting.count++] = (uint32_t)record;
        }
    }
    sd_status status = reach_out(g, block, member, waiting, room + size);
    sd_release(room);
    return status;
}

static sd_status link_record(void *context, sd_collector *found)
{
    grouping *g = context;
    size_t block = g->search.block_of[found->row];
    if (block == SD_NO_BLOCK)
        return SD_OK;
    sd_positions own = sd_rows_of(g->list, found->row);
    const sd_match *matches = sd_bare_matches(found);
    for (size_t m = 0; m < found->count; m++)
        sd_link_entries(&g->sets, own,
                        sd_rows_of(g->list, g->list->block_starts[block] + matches[m].index));
    bool is_dense = sd_count_matches(&g->sets, own.at[0], found->count,
                                     cost_of_index(sd_block_size(g->list, block)));
    return is_dense ? settle_group(g, found->row, block) : SD_OK;
}

static sd_status group_records(sd_tables *tables, size_t *group, size_t *group_count)
{
    sd_records records;
    grouping g = {.list = &records.lists[SD_LEFT]};
    if (!sd_start_union_find(&g.sets, group, tables->rows[SD_LEFT]))
        return SD_ERROR_MEMORY;
    sd_status status = sd_make_records(tables, &records);
    if (status == SD_OK)
        status = sd_search_records(&records, SD_WANT_LATER_PAIRS, &g.search, link_record, &g);
    sd_free_records(&records);
    sd_finish_union_find(&g.sets, group_count);
    return status;
}

/* An index alone is quicker, unless a group is dense. */
static sd_status group_one_column(sd_tables *tables, size_t *group, size_t *group_count)
{
    sd_index *index;
    sd_query query;
    SD_TRY(sd_index_one_column(tables, &index, &query));
    bool is_dense = false;
    sd_status status = sd_group_entries(index, &query, &tables->job, SD_ENTRIES_A_QUERY, group,
                                        group_count, &is_dense);
    sd_index_free(index);
    return is_dense ? group_records(tables, group, group_count) : status;
}

sd_status sd_records_groups(const sd_column *columns, size_t column_count, size_t n,
                            const sd_query *query, size_t *group, size_t *group_count)
{
    if (n > 0 && !group)
        return sd_fail_null("group");
    sd_tables tables = {columns, column_count, .sides = 1, .rows = {n, n}};
    sd_status status = sd_open_tables(&tables, query);
    if (status == SD_OK)
        status = sd_review_tables(&tables);
    if (status == SD_OK)
        status = (sd_is_one_column(&tables) ? group_one_column : group_records)(&tables, group,
                                                                                group_count);
    return sd_close_tables(&tables, status);
}
