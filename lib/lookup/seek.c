/* Each query tries the index's filters in turn. Those that none settles then go through the table
 * together, in a scan. */
#include "lookup/seek.h"

#include "lookup/filter.h"
#include "lookup/scan.h"

enum {
    BYTES_AN_ENTRY = 100,
    BYTES_A_SYMBOL = 8,
    BOOKKEEPING_BYTES = 512,
    QUERIES_WORTH_KEYS = 4,
    QUERIES_WORTH_SEGMENTS = 12,
    QUERIES_WORTH_COUNTS_OR_LISTS = 24,
    QUERIES_WORTH_COUNTS_TOO = 200, /* beside segments */
    EDITS_FOR_SEGMENTS_ALONE = 2
};

static sd_status add_filter(sd_index *index, const sd_filter *filter, sd_job *job)
{
    uint64_t allowed = 0;
    for (size_t b = 0; b < index->bucket_count; b++)
        allowed += index->buckets[b].standing *
                   ((uint64_t)index->buckets[b].length * BYTES_A_SYMBOL + BYTES_AN_ENTRY);
    const void *data = NULL;
    SD_TRY(filter->build(
        index, sd_excess(sd_size_within(allowed), sd_memory_of(index) + BOOKKEEPING_BYTES), job,
        &data));
    if (data)
        index->filters[index->filter_count++] = (sd_built_filter){filter, data};
    return SD_OK;
}

/* Some methods know a lower bound from the lengths alone. */
static bool counts_tell(const sd_plan *plan, size_t size)
{
    return sd_fewest_steps(plan, size, size, 0) > sd_fewest_steps(plan, size, size, size);
}

sd_status sd_build_filters(sd_index *index, sd_job *job)
{
    size_t queries = index->queries;
    const sd_plan *plan = &index->plan;
    if (index->bucket_count == 0)
        return SD_OK;
    /* A scan knows only lengths, and so cannot stand in for this one. */
    if (plan->options.method->stretch)
        return add_filter(index, &sd_filter_lines, job);
    if (plan->options.method->keys)
        return queries >= QUERIES_WORTH_KEYS ? add_filter(index, &sd_filter_keys, job) : SD_OK;
    const sd_bucket *longest = &index->buckets[index->bucket_count - 1];
    if (plan->options.method->most_edits && queries >= QUERIES_WORTH_SEGMENTS) {
        SD_TRY(add_filter(index, &sd_filter_segments, job));
        if (queries < QUERIES_WORTH_COUNTS_TOO ||
            sd_edits_planned(plan, longest->length) <= EDITS_FOR_SEGMENTS_ALONE)
            return SD_OK;
    }
    if (queries < QUERIES_WORTH_COUNTS_OR_LISTS || !counts_tell(plan, longest->size))
        return SD_OK;
    bool follows_counts = plan->overlap == SD_OVERLAP_NONE || plan->overlap == SD_OVERLAP_FEWER;
    return add_filter(index, follows_counts ? &sd_filter_counts : &sd_filter_lists, job);
}

double sd_query_nanoseconds(const sd_index *index)
{
    double an_entry = index->plan.kernel != SD_KERNEL_NONE ? 1 : 100;
    if (index->filter_count > 0)
        an_entry = index->filters[index->filter_count - 1].filter->nanoseconds_an_entry;
    return 500 + an_entry * (double)index->distinct;
}

/* Of n symbols from an alphabet of k, an unrelated string lacks about half the root of k times n.
 * Counts rule out most entries while the edits are well below that, so seldom for DNA. */
static size_t edits_beyond_counts(const sd_plan *plan, const sd_probe *probe)
{
    size_t kinds = sd_excess(sd_popcount(probe->signature), 3);
    size_t lacking = (size_t)sqrt((double)kinds * (double)probe->size / 7) + 1;
    return plan->edits == SD_EDITS_LCS ? 2 * lacking : lacking;
}

static void describe_probe(const sd_index *index, sd_probe *probe)
{
    sd_symbols symbols = probe->symbols;
    uint32_t signature = 0;
    for (size_t i = 0; i < symbols.length; i++)
        signature |= sd_signature_bit(symbols.data[i]);
    probe->size = sd_size_seen(&index->plan, symbols.length);
    probe->signature = signature;
    probe->sieve_rest = 0;
    probe->edits_beyond_counts =
        index->filter_count > 1 ? edits_beyond_counts(&index->plan, probe) : 0;
}

static bool settle_by_filters(sd_seeker *seeker, sd_probe *probe)
{
    const sd_index *index = seeker->index;
    if (!probe->symbols.data) {
        if (!sd_consider_missing(probe->found, seeker->selection, index->missing))
            seeker->worker->arena.failed = true;
        return true;
    }
    for (size_t f = 0; f < index->filter_count && probe->found->bound >= 0; f++) {
        sd_arena_mark mark = sd_mark(&seeker->worker->arena);
        bool settled = index->filters[f].filter->search(index->filters[f].data, seeker, probe);
        sd_rewind(&seeker->worker->arena, mark);
        if (settled || probe->found->bound < 0)
            return true;
        sd_restart_collector(probe->found, seeker->selection);
    }
    return probe->found->bound < 0;
}

static size_t count_followers(const sd_probe *probes, size_t count)
{
    size_t alike = 1;
    while (alike < count && probes[alike].size == probes->size)
        alike++;
    return alike - 1;
}

/* Moves the probes that no filter settles to the front, and returns how many there are. */
static size_t filter_probes(sd_seeker *seeker, sd_probe *probes, size_t count)
{
    size_t unsettled = 0;
    const sd_built_filter *first = seeker->index->filters;
    seeker->scan_cost = sd_scan_cost(seeker, count);
    for (size_t i = 0; i < count && sd_advance(seeker->worker, 0); i++) {
        bool follows = i > 0 && probes[i].size == probes[i - 1].size;
        seeker->followers = follows ? 0 : count_followers(probes + i, count - i);
        if (i % SD_PROBES_FETCHED == 0 && count > 1 && first->filter && first->filter->fetch)
            first->filter->fetch(first->data, seeker->index, probes + i,
                                 sd_min(count - i, SD_PROBES_FETCHED));
        const char *later = (const char *)probes[sd_min(i + 2, count - 1)].found;
        for (size_t at = 0; at < sizeof(sd_collector); at += SD_CACHE_LINE)
            __builtin_prefetch(later + at);
        if (settle_by_filters(seeker, &probes[i]))
            sd_finish_collector(probes[i].found, seeker->selection);
        else
            probes[unsettled++] = probes[i];
    }
    return unsettled;
}

sd_status sd_seek(const sd_index *index, const sd_selection *selection, sd_alphabet alphabet,
                  sd_probe *probes, size_t count, sd_worker *worker)
{
    uint64_t storage[3][512];
    sd_seeker seeker = {.index = index,
                        .selection = selection,
                        .worker = worker,
                        .engine = sd_idle_engine(&index->plan, alphabet),
                        .tables = sd_arena_over(storage[0], sizeof storage[0]),
                        .prepared_memory = sd_arena_over(storage[1], sizeof storage[1]),
                        .itinerary_memory = sd_arena_over(storage[2], sizeof storage[2])};
    seeker.before_itineraries = sd_mark(&seeker.itinerary_memory);
    seeker.engine.worker = seeker.tables.worker = seeker.prepared_memory.worker = worker;
    for (size_t i = 0; i < count; i++)
        if (probes[i].symbols.data)
            describe_probe(index, &probes[i]);
    size_t unsettled = filter_probes(&seeker, probes, count);
    /* They gave up for a scan that all would share. If few are left to, the filters may be quicker.
     */
    if (sd_scan_cost(&seeker, unsettled) > 1.5 * seeker.scan_cost)
        unsettled = filter_probes(&seeker, probes, unsettled);
    if (unsettled > 0 && sd_worker_status(worker) == SD_OK) {
        seeker.scan_cost = sd_scan_cost(&seeker, unsettled);
        sd_scan(&seeker, probes, unsettled);
        for (size_t i = 0; i < unsettled; i++)
            sd_finish_collector(probes[i].found, selection);
    }
    sd_arena_free(&seeker.tables);
    sd_arena_free(&seeker.prepared_memory);
    sd_arena_free(&seeker.itinerary_memory);
    return sd_worker_status(worker);
}
