#include "lookup/few.h"

#include "batch/direct.h"
#include "batch/single.h"
#include "batch/undecoded.h"
#include "qgram/corpus.h"

enum {
    MOST_DECODED = 32,    /* pairs */
    MOST_DIRECT = 512,    /* pairs, of any number of queries */
    FEW_QUERIES = 3,      /* which may have more entries, */
    MOST_ENTRIES = 50000, /* up to where threads would pay */
    ENTRIES_A_TURN = 1024,
    STACK_BYTES = 20 << 10
};

typedef struct lookup {
    const sd_plan *plan;
    const sd_selection *selection;
    const sd_str *table;
    size_t entries;
    bool is_tiny;             /* so that even decoding each pair is quicker than an index */
    size_t measured, decoded; /* pairs so far */
    sd_worker worker;
    sd_str query;
    sd_collector found;
} lookup;

static bool has_few_pairs(const sd_plan *plan, size_t nx, size_t nt)
{
    uint64_t most = !plan->direct ? MOST_DECODED : nx <= FEW_QUERIES ? MOST_ENTRIES : MOST_DIRECT;
    /* An index takes a corpus from the table, and settles how its values are written. */
    return nx > 0 && nt > 0 && (uint64_t)nx * nt <= most && !plan->parser && !sd_lacks_corpus(plan);
}

/* On the distance. A search that is over still has to read each string, in case it is not valid. */
SD_INLINE double bound_of(const lookup *all)
{
    return all->selection->by_similarity ? all->selection->bound : sd_fmax(all->found.bound, 0);
}

SD_INLINE sd_status offer(lookup *all, size_t position, sd_pair_result result)
{
    uint32_t at = (uint32_t)position;
    return sd_consider(&all->found, all->selection, all->plan, (sd_positions){&at, 1}, result.steps,
                       result.divisor)
               ? SD_OK
               : SD_ERROR_MEMORY;
}

/* SD_ERROR_LIMIT, here and below: the lookup is one for an index. */
static sd_status offer_entry(lookup *all, size_t position)
{
    const sd_plan *plan = all->plan;
    sd_str query = all->query, entry = all->table[position];
    if (!entry.data)
        return SD_OK;
    sd_measured direct;
    sd_pair_result result;
    if (plan->direct && sd_measure_quickly(plan, query, entry, bound_of(all), &direct))
        result = (sd_pair_result){direct.steps, sd_divisor_of(plan, direct.a, direct.b)};
    else if ((++all->decoded > 2 + all->measured / 16 && !all->is_tiny) ||
             query.size + entry.size > SD_QUICK_PAIR_BYTES)
        return SD_ERROR_LIMIT;
    else
        SD_TRY(sd_measure_decoded(plan, query, entry, bound_of(all), &result));
    all->measured++;
    SD_TRY(offer(all, position, result));
    return sd_spend(&all->worker, (uint64_t)query.size * entry.size / 16 + 32)
               ? SD_OK
               : sd_worker_status(&all->worker);
}

static sd_status offer_in_lanes(lookup *all, const sd_one_to_many *pairs)
{
    const sd_plan *plan = all->plan;
    double *steps = sd_take(&all->worker.arena, pairs->count, sizeof *steps);
    sd_text_list left_over;
    SD_TRY(steps ? sd_measure_undecoded(pairs, &all->worker, steps, &left_over) : SD_ERROR_MEMORY);
    for (size_t i = 0; i < left_over.count; i++)
        steps[left_over.positions[i]] = NAN;
    size_t first = (size_t)(pairs->texts - all->table), length = pairs->one.length;
    for (size_t i = 0; i < pairs->count; i++)
        if (steps[i] <= sd_steps_within(plan, bound_of(all), length, pairs->texts[i].size))
            SD_TRY(offer(
                all, first + i,
                (sd_pair_result){steps[i], sd_divisor_of(plan, length, pairs->texts[i].size)}));
    all->measured += pairs->count - left_over.count;
    for (size_t i = 0; i < left_over.count; i++)
        SD_TRY(offer_entry(all, first + left_over.positions[i]));
    return SD_OK;
}

static sd_status offer_entries(lookup *all)
{
    if (!all->query.data)
        return SD_ERROR_LIMIT;
    sd_arena *arena = &all->worker.arena;
    sd_decoder decoder;
    sd_decoder_init(&decoder, all->plan);
    sd_one_to_many pairs = {.decoder = &decoder, .one_is_a = true};
    if (all->entries >= SD_FEWEST_UNDECODED && all->query.size <= SD_QUICK_PAIR_BYTES &&
        sd_bytes_are_symbols(&decoder, all->query))
        SD_TRY(sd_decode(&decoder, all->query, sd_source_of("x", 0), arena, &pairs.one));
    for (size_t first = 0; first < all->entries; first += pairs.count) {
        sd_arena_mark mark = sd_mark(arena);
        pairs.texts = all->table + first;
        pairs.count = sd_min(all->entries - first, ENTRIES_A_TURN);
        if (pairs.one.data && sd_worth_leaving_undecoded(&pairs))
            SD_TRY(offer_in_lanes(all, &pairs));
        else
            for (size_t i = 0; i < pairs.count; i++)
                SD_TRY(offer_entry(all, first + i));
        sd_rewind(arena, mark);
    }
    /* If all entries are missing, nothing has read the query. */
    return all->measured > 0 ? SD_OK : SD_ERROR_LIMIT;
}

sd_status sd_look_up_in_few(const sd_plan *plan, const sd_selection *selection, const sd_str *x,
                            size_t nx, const sd_str *table, size_t nt, sd_job *job,
                            sd_row_fn receive, void *user, bool *done)
{
    *done = false;
    if (!has_few_pairs(plan, nx, nt))
        return SD_OK;
    uint64_t storage[STACK_BYTES / sizeof(uint64_t)];
    lookup all; /* without an initializer, since clearing it shows in small calls */
    all.plan = plan;
    all.selection = selection;
    all.table = table;
    all.entries = nt;
    all.is_tiny = nx * nt <= MOST_DECODED;
    all.measured = all.decoded = 0;
    sd_start_worker(&all.worker, storage, sizeof storage);
    sd_join_job(&all.worker, job, true);
    sd_quota quota = {SIZE_MAX, 0};
    sd_status status = SD_OK;
    for (size_t row = 0; status == SD_OK && row < nx; row++) {
        all.query = x[row];
        sd_start_collector(&all.found, selection, row, 0, &quota);
        status = offer_entries(&all);
        sd_finish_collector(&all.found, selection);
        if (status == SD_OK)
            receive(user, row, sd_bare_matches(&all.found), all.found.count);
        sd_buffer_free(&all.found.matches);
    }
    sd_arena_free(&all.worker.arena);
    *done = status == SD_OK;
    return status == SD_ERROR_LIMIT || status == SD_ERROR_ENCODING ? SD_OK : status;
}
