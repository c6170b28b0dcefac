#include "link/pairing.h"

#include "link/ranking.h"

enum { NANOSECONDS_A_ROW = 200 };

static sd_status pair_with_best(sd_verdict *v)
{
    sd_tables *tables = &v->linker->tables;
    const sd_roster *right = &v->linker->rosters[SD_RIGHT];
    for (size_t row = 0; row < tables->rows[SD_LEFT]; row++) {
        uint32_t left = v->linker->rosters[SD_LEFT].record_of[row];
        if (left == SD_NOBODY)
            continue;
        size_t pair = sd_best_pair(v->model.odds, left), record = v->candidates.right[pair];
        if (record != SD_NOBODY)
            sd_report_pair(v, pair, row, right->rows[right->row_starts[record]]);
        if (!sd_spend(&tables->worker, NANOSECONDS_A_ROW))
            break;
    }
    return sd_worker_status(&tables->worker);
}

/* The surest pairs choose first, and nothing is taken from them again. */
static sd_status pair_one_to_one(sd_verdict *v)
{
    sd_worker *worker = &v->linker->tables.worker;
    const sd_roster *left = &v->linker->rosters[SD_LEFT], *right = &v->linker->rosters[SD_RIGHT];
    uint32_t *left_used = sd_take_zeroed(&worker->arena, left->count, sizeof *left_used),
             *right_used = sd_take_zeroed(&worker->arena, right->count, sizeof *right_used);
    if (!left_used || !right_used)
        return SD_ERROR_MEMORY;
    sd_positions ranked;
    SD_TRY(sd_rank_pairs(v, 0, &ranked));
    for (size_t r = 0; r < ranked.count && sd_spend(worker, NANOSECONDS_A_ROW); r++) {
        size_t pair = ranked.at[r], i = pair / SD_CANDIDATES, j = v->candidates.right[pair];
        while (left_used[i] < sd_row_count(left, i) && right_used[j] < sd_row_count(right, j))
            sd_report_pair(v, pair, left->rows[left->row_starts[i] + left_used[i]++],
                           right->rows[right->row_starts[j] + right_used[j]++]);
    }
    return sd_worker_status(worker);
}

sd_status sd_choose_pairs(sd_verdict *verdict)
{
    return verdict->linker->tables.query.keep == SD_KEEP_ONE_TO_ONE ? pair_one_to_one(verdict)
                                                                    : pair_with_best(verdict);
}
