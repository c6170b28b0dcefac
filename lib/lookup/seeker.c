#include "lookup/seeker.h"

enum {
    /* In units of one entry in a scan that is already packed. */
    PACKING_COST = 16,
    CANDIDATE_COST = 32,
    CANDIDATES_WORTH_LANES = 24,
    CANDIDATES_A_BATCH = SD_MOST_LANES
};

void sd_offer(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, size_t rank,
              double steps)
{
    if (!sd_consider(probe->found, seeker->selection, &seeker->index->plan,
                     sd_positions_of(bucket, rank), steps, probe->size, bucket->size))
        seeker->worker->arena.failed = true;
}

sd_slack sd_slack_for(const sd_seeker *seeker, const sd_probe *probe, const sd_bucket *bucket)
{
    /* A signature has 32 bits, so a larger slack would tell nothing more. */
    size_t enough = sd_min(probe->size, bucket->size), low = sd_excess(enough, 32);
    double bound = sd_steps_bound(seeker, probe, bucket->size);
    while (low < enough) {
        size_t common = (low + enough) / 2;
        if (sd_fewest_steps(&seeker->index->plan, probe->size, bucket->size, common) <= bound)
            enough = common;
        else
            low = common + 1;
    }
    return (sd_slack){probe->size - enough, bucket->size - enough};
}

size_t sd_sieve_run(const sd_probe *probe, sd_run run, sd_slack slack, uint32_t *ranks)
{
    size_t count = sd_current_tier()->sieve(run.signatures, run.count, probe->signature,
                                            (uint32_t)slack.lack, (uint32_t)slack.add, ranks);
    for (size_t i = 0; i < count; i++)
        ranks[i] = run.ranks ? run.ranks[ranks[i]] : (uint32_t)run.first + ranks[i];
    return count;
}

bool sd_need_tables(sd_seeker *seeker)
{
    if (!seeker->engine.zeros && !sd_take_engine_tables(&seeker->engine, &seeker->tables))
        seeker->worker->arena.failed = true;
    return !seeker->worker->arena.failed;
}

static void verify_batch(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket,
                         const uint32_t *ranks, size_t count, uint32_t *symbols)
{
    sd_symbols queries[CANDIDATES_A_BATCH], entries[CANDIDATES_A_BATCH];
    double steps[CANDIDATES_A_BATCH], bound = sd_steps_bound(seeker, probe, bucket->size);
    for (size_t i = 0; i < count; i++, symbols += bucket->length) {
        sd_load_entries(bucket, ranks[i], 1, symbols);
        queries[i] = probe->symbols;
        entries[i] = (sd_symbols){symbols, bucket->length};
    }
    if (count == 1)
        steps[0] = sd_engine_pair(&seeker->engine, probe->symbols, entries[0], bound);
    else if (sd_need_tables(seeker))
        sd_run_pairs(&seeker->engine, queries, entries, count, bound, steps);
    for (size_t i = 0; i < count && sd_worker_status(seeker->worker) == SD_OK; i++)
        if (steps[i] <= bound)
            sd_offer(seeker, probe, bucket, ranks[i], steps[i]);
}

void sd_verify(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, const uint32_t *ranks,
               size_t count)
{
    /* One at a time, each entry gets the best distance so far as its bound. */
    const sd_kernel *kernel = seeker->engine.kernel;
    bool in_lanes =
        kernel && kernel->takes_pairs && count >= CANDIDATES_WORTH_LANES && bucket->length <= 64;
    size_t batch_size = in_lanes ? CANDIDATES_A_BATCH : 1, waiting = 0;
    sd_arena_mark mark = sd_mark(&seeker->worker->arena);
    uint32_t *symbols = sd_take(&seeker->worker->arena, sd_min(batch_size, count) * bucket->length,
                                sizeof *symbols);
    uint32_t batch[CANDIDATES_A_BATCH];
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(sd_stored_symbols(bucket, ranks[i]));
        __builtin_prefetch(bucket->positions + ranks[i]);
    }
    for (size_t i = 0; symbols && i < count && probe->found->bound >= 0; i++) {
        if (probe->found->first_position == 0 ||
            sd_is_wanted(probe->found, sd_positions_of(bucket, ranks[i])))
            batch[waiting++] = ranks[i];
        if (waiting == batch_size || (waiting > 0 && i + 1 == count)) {
            verify_batch(seeker, probe, bucket, batch, waiting, symbols);
            waiting = 0;
        }
        if (!sd_spend(seeker->worker, sd_pair_work(probe->size, bucket->length)))
            break;
    }
    sd_rewind(&seeker->worker->arena, mark);
}

static bool settle_by_filters(sd_seeker *seeker, sd_probe *probe)
{
    const sd_index *index = seeker->index;
    if (!probe->symbols.data) {
        if (!sd_consider_missing(probe->found, seeker->selection, index->missing))
            seeker->worker->arena.failed = true;
        return true;
    }
    if (probe->found->bound < 0)
        return true;
    size_t length = probe->symbols.length;
    probe->size = sd_size_seen(&index->plan, length);
    probe->signature = probe->sieve_rest = 0;
    for (size_t i = 0; i < length; i++)
        probe->signature |= sd_signature_bit(probe->symbols.data[i]);
    if (index->most_segments > 0)
        return sd_seek_in_segments(seeker, probe);
    return index->lists.starts && sd_seek_in_lists(seeker, probe);
}

sd_status sd_seek(const sd_index *index, const sd_selection *selection, sd_alphabet alphabet,
                  sd_probe *probes, size_t count, sd_worker *worker)
{
    uint64_t storage[512];
    sd_seeker seeker = {index,
                        selection,
                        worker,
                        sd_idle_engine(&index->plan, alphabet),
                        sd_arena_over(storage, sizeof storage),
                        CANDIDATE_COST * count / (count + PACKING_COST)};
    seeker.engine.worker = worker;
    size_t unsettled = 0;
    for (size_t i = 0; i < count && sd_advance(worker, 0); i++) {
        sd_arena_mark mark = sd_mark(&worker->arena);
        if (settle_by_filters(&seeker, &probes[i]) || probes[i].found->bound < 0) {
            sd_finish_collector(probes[i].found, selection);
        } else {
            sd_restart_collector(probes[i].found, selection);
            probes[unsettled++] = probes[i];
        }
        sd_rewind(&worker->arena, mark);
    }
    if (unsettled > 0 && sd_worker_status(worker) == SD_OK) {
        seeker.entries_a_candidate = CANDIDATE_COST * unsettled / (unsettled + PACKING_COST);
        sd_scan(&seeker, probes, unsettled);
        for (size_t i = 0; i < unsettled; i++)
            sd_finish_collector(probes[i].found, selection);
    }
    sd_arena_free(&seeker.tables);
    return sd_worker_status(worker);
}
