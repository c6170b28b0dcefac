/* Joins two tables. */
#include "records/measure.h"
#include "records/one_to_one.h"
#include "records/review.h"
#include "records/search.h"

typedef struct receiver {
    const sd_tables *tables;
    sd_record_fn receive;
    void *user;
} receiver;

static bool ranks_by_similarity(const sd_tables *tables)
{
    return tables->query.ranking == SD_RANK_BY_SIMILARITY;
}

static sd_record_match match_of(const sd_tables *tables, size_t row, sd_score score)
{
    double similarity = 1 - score.key / (double)tables->field_count;
    return (sd_record_match){row, score.distance, ranks_by_similarity(tables) ? similarity : NAN};
}

static sd_status tell(const receiver *caller, size_t row, const sd_record_match *matches,
                      size_t count)
{
    return caller->receive(caller->user, row, matches, count) ? sd_fail_cancelled() : SD_OK;
}

static sd_status pass_on(void *context, sd_collector *found)
{
    _Static_assert(sizeof(sd_record_match) == sizeof(sd_ranked), "one takes the other's place");
    const receiver *caller = context;
    sd_ranked *ranked = found->matches.data;
    for (size_t i = 0; i < found->count; i++) {
        sd_record_match match = match_of(caller->tables, ranked[i].match.index,
                                         (sd_score){ranked[i].key, ranked[i].match.distance});
        memcpy(&ranked[i], &match, sizeof match);
    }
    return tell(caller, found->row, found->matches.data, found->count);
}

static sd_status join_one_column(sd_tables *tables, receiver *caller)
{
    sd_index *index;
    sd_query query;
    SD_TRY(sd_index_one_column(tables, &index, &query));
    sd_rows rows = sd_lookup_rows(index, sd_selection_of(&query), tables->fields->texts[SD_LEFT],
                                  tables->rows[SD_LEFT]);
    rows.source = tables->fields->sources[SD_LEFT];
    rows.progress_a_row = SD_ENTRIES_A_QUERY;
    sd_status status = sd_deliver_rows(&rows, &tables->job, pass_on, caller);
    sd_index_free(index);
    return status;
}

static sd_status join_one_to_one(const sd_records *records, const receiver *caller)
{
    sd_tables *tables = records->tables;
    uint32_t *partners = sd_take(&tables->worker.arena, tables->rows[SD_LEFT], sizeof *partners);
    if (!partners)
        return SD_ERROR_MEMORY;
    SD_TRY(sd_pair_rows(records, partners));
    sd_measuring how = {records, ranks_by_similarity(tables), SD_NO_FIELD, {0, 0}, &tables->worker};
    const uint32_t *left = records->lists[SD_LEFT].record_of,
                   *right = records->lists[SD_RIGHT].record_of;
    for (size_t row = 0; row < tables->rows[SD_LEFT]; row++) {
        sd_score score = {0, 0};
        bool is_paired = partners[row] != SD_NO_PARTNER &&
                         sd_measure_records(&how, sd_values_of(records, SD_LEFT, left[row]),
                                            sd_values_of(records, SD_RIGHT, right[partners[row]]),
                                            INFINITY, &score);
        SD_TRY(sd_worker_status(&tables->worker));
        sd_record_match match = match_of(tables, partners[row], score);
        SD_TRY(tell(caller, row, &match, is_paired));
    }
    return SD_OK;
}

static sd_status join(sd_tables *tables, receiver *caller)
{
    SD_TRY(sd_review_tables(tables));
    bool is_one_to_one = tables->query.keep == SD_KEEP_ONE_TO_ONE;
    if (sd_is_one_column(tables) && !is_one_to_one)
        return join_one_column(tables, caller);
    sd_records records;
    sd_status status = sd_make_records(tables, &records);
    if (status == SD_OK)
        status = is_one_to_one ? join_one_to_one(&records, caller)
                               : sd_search_records(&records, SD_WANT_ROWS, &(sd_record_search){0},
                                                   pass_on, caller);
    sd_free_records(&records);
    return status;
}

sd_status sd_records_join(const sd_column *columns, size_t column_count, size_t nl, size_t nr,
                          const sd_query *query, sd_record_fn receive, void *user)
{
    if (!receive)
        return sd_fail_null("receive");
    sd_tables tables = {columns, column_count, .sides = SD_SIDES, .rows = {nl, nr}};
    sd_status status = sd_open_tables(&tables, query);
    if (status == SD_OK)
        status = join(&tables, &(receiver){&tables, receive, user});
    return sd_close_tables(&tables, status);
}
