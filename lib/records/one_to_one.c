/* A left record has its rows to give, and a right one room for as many as it has. */
#include "records/one_to_one.h"

#include "records/search.h"
#include "records/transport.h"

typedef struct pairing {
    const sd_records *records;
    uint32_t *starts;
    sd_buffer heads, costs;
    uint32_t *flows;
} pairing;

static sd_status add_arcs(void *context, sd_collector *found)
{
    pairing *p = context;
    const sd_record_list *lists = p->records->lists;
    size_t start = p->starts[found->row], end = start + found->count;
    if (end > SD_MAX_PAIRS)
        return sd_fail(SD_ERROR_LIMIT,
                       "more than %zu pairs of different rows are within the bounds, which is the "
                       "limit for matching one to one: tighten a bound, or add a column or a block",
                       SD_MAX_PAIRS);
    if (!sd_buffer_reserve(&p->heads, end, sizeof(uint32_t)) ||
        !sd_buffer_reserve(&p->costs, end, sizeof(double)))
        return SD_ERROR_MEMORY;
    size_t first = lists[SD_RIGHT].block_starts[sd_block_of(&lists[SD_LEFT], found->row)];
    const sd_match *matches = sd_bare_matches(found);
    for (size_t m = 0; m < found->count; m++) {
        ((uint32_t *)p->heads.data)[start + m] = (uint32_t)(first + matches[m].index);
        ((double *)p->costs.data)[start + m] = matches[m].distance;
    }
    p->starts[found->row + 1] = (uint32_t)end;
    return SD_OK;
}

static uint32_t *count_rows(const sd_record_list *list, sd_arena *arena)
{
    uint32_t *counts = sd_take(arena, list->count, sizeof *counts);
    for (size_t record = 0; counts && record < list->count; record++)
        counts[record] = (uint32_t)sd_rows_of(list, record).count;
    return counts;
}

/* Of equal left rows, the earlier gets the closer partner, since a record's arcs are in that order.
 * `unused` counts the rows of each right record. */
static void hand_out_rows(const pairing *p, uint32_t *unused, uint32_t *partners)
{
    const sd_record_list *lists = p->records->lists;
    const uint32_t *heads = p->heads.data;
    for (size_t row = 0; row < p->records->tables->rows[SD_LEFT]; row++)
        partners[row] = SD_NO_PARTNER;
    for (size_t record = 0; record < lists[SD_LEFT].count; record++) {
        const uint32_t *next = sd_rows_of(&lists[SD_LEFT], record).at;
        for (size_t arc = p->starts[record]; arc < p->starts[record + 1]; arc++) {
            for (size_t i = 0; i < p->flows[arc]; i++) {
                sd_positions right = sd_rows_of(&lists[SD_RIGHT], heads[arc]);
                partners[*next++] = right.at[right.count - unused[heads[arc]]--];
            }
        }
    }
}

static sd_status pair_rows(pairing *p, uint32_t *partners)
{
    const sd_record_list *lists = p->records->lists;
    sd_worker *worker = &p->records->tables->worker;
    uint32_t *rows[SD_SIDES] = {count_rows(&lists[SD_LEFT], &worker->arena),
                                count_rows(&lists[SD_RIGHT], &worker->arena)};
    p->starts = sd_take_zeroed(&worker->arena, lists[SD_LEFT].count + 1, sizeof *p->starts);
    if (!rows[SD_LEFT] || !rows[SD_RIGHT] || !p->starts)
        return SD_ERROR_MEMORY;
    SD_TRY(sd_search_records(p->records, SD_WANT_PAIRS, &(sd_record_search){0}, add_arcs, p));
    sd_network network = {
        lists[SD_LEFT].count, lists[SD_RIGHT].count, rows[SD_LEFT], rows[SD_RIGHT], p->starts,
        p->heads.data,        p->costs.data};
    p->flows = sd_take_zeroed(&worker->arena, p->starts[network.sources], sizeof *p->flows);
    if (!p->flows)
        return SD_ERROR_MEMORY;
    SD_TRY(sd_transport(&network, worker, p->flows));
    hand_out_rows(p, rows[SD_RIGHT], partners);
    return SD_OK;
}

sd_status sd_pair_rows(const sd_records *records, uint32_t *partners)
{
    pairing p = {.records = records};
    sd_status status = pair_rows(&p, partners);
    sd_buffer_free(&p.heads);
    sd_buffer_free(&p.costs);
    return status;
}
