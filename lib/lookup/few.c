#include "lookup/few.h"

#include "batch/direct.h"
#include "batch/single.h"
#include "qgram/corpus.h"

enum {
    MOST_DECODED = 32,   /* pairs */
    MOST_DIRECT = 512,   /* pairs, where there are several queries */
    MOST_ENTRIES = 50000 /* for one query; more are worth threads */
};

typedef struct lookup {
    const sd_plan *plan;
    const sd_selection *selection;
    const sd_str *table;
    size_t entries;
    size_t decoded_left;
    sd_worker worker;
} lookup;

static bool has_few_pairs(const sd_plan *plan, size_t nx, size_t nt)
{
    uint64_t most = !plan->direct ? MOST_DECODED : nx == 1 ? MOST_ENTRIES : MOST_DIRECT;
    /* An index takes a corpus from the table, and settles how its values are written. */
    return nx > 0 && nt > 0 && (uint64_t)nx * nt <= most && !plan->parser && !sd_lacks_corpus(plan);
}

/* SD_ERROR_LIMIT: it is one for an index. */
static sd_status offer_entries(lookup *all, sd_str query, sd_collector *found)
{
    const sd_plan *plan = all->plan;
    const sd_selection *selection = all->selection;
    for (uint32_t at = 0; at < all->entries; at++) {
        sd_str entry = all->table[at];
        if (!entry.data)
            continue;
        /* A search that is over still has to read each string, in case it is not valid. */
        double bound = selection->by_similarity ? selection->bound : sd_fmax(found->bound, 0);
        sd_measured direct;
        sd_pair_result result;
        if (plan->direct && sd_measure_quickly(plan, query, entry, bound, &direct))
            result = (sd_pair_result){direct.steps, sd_divisor_of(plan, direct.a, direct.b)};
        else if (all->decoded_left-- == 0 || query.size + entry.size > SD_QUICK_PAIR_BYTES)
            return SD_ERROR_LIMIT;
        else
            SD_TRY(sd_measure_decoded(plan, query, entry, bound, &result));
        if (result.steps < INFINITY && !sd_consider(found, selection, plan, (sd_positions){&at, 1},
                                                    result.steps, result.divisor))
            return SD_ERROR_MEMORY;
        if (!sd_spend(&all->worker, query.size * entry.size / 16 + 32))
            return sd_worker_status(&all->worker);
    }
    return SD_OK;
}

sd_status sd_look_up_in_few(const sd_plan *plan, const sd_selection *selection, const sd_str *x,
                            size_t nx, const sd_str *table, size_t nt, sd_job *job,
                            sd_row_fn receive, void *user, bool *done)
{
    *done = false;
    if (!has_few_pairs(plan, nx, nt))
        return SD_OK;
    lookup all = {plan, selection, table, nt, .decoded_left = MOST_DECODED + nt / 16};
    sd_join_job(&all.worker, job, true);
    sd_quota quota = {SIZE_MAX, 0};
    for (size_t row = 0; row < nx; row++) {
        sd_collector found;
        sd_start_collector(&found, selection, row, 0, &quota);
        sd_status status = x[row].data ? offer_entries(&all, x[row], &found) : SD_ERROR_LIMIT;
        sd_finish_collector(&found, selection);
        if (status == SD_OK)
            receive(user, row, sd_bare_matches(&found), found.count);
        sd_buffer_free(&found.matches);
        if (status != SD_OK)
            return status == SD_ERROR_LIMIT || status == SD_ERROR_ENCODING ? SD_OK : status;
    }
    *done = true;
    return SD_OK;
}
