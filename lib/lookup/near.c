/* Looks for the entries within a few edits of a query: first within one, since a match there makes
 * the rest needless, then within two, and so on as far as the segments reach. */
#include "kernels/lane_access.h"
#include "lookup/seeker.h"

enum {
    SIEVED_AN_ENTRY = 6, /* signatures that cost as much as one entry in a scan */
    MOST_BUCKETS = 2 * SD_MOST_SEGMENTS * 3 /* within reach: for each length, one for each width */
};

static size_t edits_within_bounds(const sd_seeker *seeker, const sd_probe *probe, size_t size)
{
    const sd_plan *plan = &seeker->index->plan;
    return plan->options.method->most_edits(plan, sd_steps_bound(seeker, probe, size));
}

/* Keeps the first of each rank. Returns how many are left. */
static size_t drop_repeats(uint32_t *ranks, size_t count, sd_arena *arena)
{
    if (count < 2)
        return count;
    int bits = 66 - __builtin_clzll(count);
    size_t mask = ((size_t)1 << bits) - 1, kept = 0;
    uint32_t *seen = sd_take_zeroed(arena, mask + 1, sizeof *seen);
    for (size_t i = 0; seen && i < count; i++) {
        size_t slot = (size_t)(sd_scatter(ranks[i]) >> (64 - bits));
        while (seen[slot] != 0 && seen[slot] != ranks[i] + 1)
            slot = (slot + 1) & mask;
        ranks[kept] = ranks[i];
        kept += seen[slot] == 0;
        seen[slot] = ranks[i] + 1;
    }
    return kept;
}

/* Drops most of the entries that stand before the first position wanted. Ranks ascend within a run,
 * and where no entry repeats, so do positions. */
static void skip_earlier(sd_run *run, const sd_bucket *bucket, size_t first_position)
{
    if (first_position == 0 || bucket->count != bucket->standing)
        return;
    size_t skipped = 0;
    for (size_t left = run->count; left > SD_SIEVE_PADDING; left -= left / 2)
        skipped +=
            bucket->positions[run->ranks[skipped + left / 2]] < first_position ? left / 2 : 0;
    run->signatures += skipped;
    run->ranks += skipped;
    run->count -= skipped;
}

/* One edit leaves all but a symbol or two in the common ends, which is quicker to see than a
 * distance. Returns how many entries are left. */
SD_INLINE size_t keep_one_edit_away(sd_symbols query, const sd_bucket *bucket, size_t touched,
                                    uint32_t *ranks, size_t count, int bits)
{
    size_t length = bucket->length, shorter = sd_min(query.length, length), kept = 0;
    for (size_t c = 0; c < count; c++)
        __builtin_prefetch(sd_stored_symbols(bucket, ranks[c]));
    for (size_t c = 0; c < count; c++) {
        const unsigned char *entry = sd_stored_symbols(bucket, ranks[c]);
        /* Counted to the end, since a loop that stops early would be mispredicted. */
        size_t common = 0, in_prefix = 1, in_suffix = 1;
        for (size_t i = 0; i < shorter; i++) {
            in_prefix &= query.data[i] == lane_of(entry, i, bits);
            in_suffix &= query.data[query.length - 1 - i] == lane_of(entry, length - 1 - i, bits);
            common += in_prefix + in_suffix;
        }
        ranks[kept] = ranks[c];
        kept += common + touched >= sd_max(query.length, length);
    }
    return kept;
}

/* A bucket that is within reach. Without runs, all of it is sieved. */
typedef struct visit {
    const sd_bucket *bucket;
    sd_run *runs;
    size_t run_count, edits;
} visit;

/* False if it would spend more than the budget, which counts entries in a scan. */
static bool search_bucket(sd_seeker *seeker, sd_probe *probe, const visit *to, size_t *budget)
{
    const sd_bucket *bucket = to->bucket;
    sd_run *runs = to->runs, all = {bucket->signatures, .count = bucket->count};
    size_t run_count = to->run_count, edits = to->edits, entries = 0;
    for (size_t r = 0; r < run_count; r++) {
        skip_earlier(&runs[r], bucket, probe->found->first_position);
        entries += runs[r].count;
    }
    if (!runs || entries > bucket->count) {
        runs = &all;
        run_count = 1;
        entries = bucket->count;
    }
    if (entries == 0)
        return true;
    /* An edit takes away at most one symbol in common, counted in the longer string. */
    sd_slack slack = sd_slack_for(seeker, probe, bucket);
    slack.lack = sd_min(slack.lack, edits - sd_excess(bucket->length, probe->size));
    slack.add = sd_min(slack.add, edits - sd_excess(probe->size, bucket->length));

    sd_arena *arena = &seeker->worker->arena;
    enum { PIECE = 2048 };
    size_t affordable = *budget / seeker->entries_a_candidate, count = 0;
    uint32_t *ranks = sd_take(arena, sd_min(entries, affordable + PIECE), sizeof *ranks);
    for (size_t r = 0; ranks && r < run_count; r++) {
        for (size_t done = 0; done < runs[r].count && count <= affordable; done += PIECE) {
            sd_run piece = {runs[r].signatures + done, runs[r].ranks ? runs[r].ranks + done : NULL,
                            .first = done, .count = sd_min(runs[r].count - done, PIECE)};
            count += sd_sieve_run(probe, piece, slack, ranks + count);
        }
    }
    if (!ranks || count > affordable)
        return false;
    if (edits == 1) {
        bool may_swap = seeker->index->plan.edits > SD_EDITS_LV && probe->size == bucket->length;
        count = WITH_BITS(bucket->width * 8, keep_one_edit_away, probe->symbols, bucket,
                          1 + may_swap, ranks, count);
    }
    if (run_count > 1)
        count = drop_repeats(ranks, count, arena);
    *budget = sd_excess(*budget, count * seeker->entries_a_candidate + entries / SIEVED_AN_ENTRY);
    if (count > 0)
        sd_verify(seeker, probe, bucket, ranks, count);
    return true;
}

static size_t first_bucket_from(const sd_index *index, size_t length)
{
    size_t low = 0, high = index->bucket_count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (index->buckets[middle].length < length)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* The edits to allow against a bucket, or SIZE_MAX if it has no match within `reach`. */
static size_t edits_against(const sd_seeker *seeker, const sd_probe *probe, const sd_bucket *bucket,
                            size_t reach)
{
    size_t edits = sd_min(reach, edits_within_bounds(seeker, probe, bucket->size));
    size_t shorter = sd_min(probe->size, bucket->size);
    bool possible = sd_max(probe->size, bucket->size) - shorter <= edits &&
                    sd_may_match(seeker, probe, bucket->size, shorter);
    return possible ? edits : SIZE_MAX;
}

static bool plan_visit(const sd_seeker *seeker, const sd_probe *probe, visit *to)
{
    if (to->edits >= to->bucket->segment_count)
        return true;
    sd_arena *arena = &seeker->worker->arena;
    to->runs = sd_take(arena, sd_most_runs(to->edits), sizeof *to->runs);
    if (!to->runs)
        return false;
    to->run_count = sd_find_runs(to->bucket, probe->symbols, to->edits,
                                 seeker->index->plan.edits > SD_EDITS_LV, to->runs);
    sd_give_back(arena, to->runs + to->run_count);
    return true;
}

/* Finds at least the entries within `reach` edits. False if a scan would be quicker. */
static bool search_within(sd_seeker *seeker, sd_probe *probe, size_t reach)
{
    const sd_index *index = seeker->index;
    size_t budget = 4 * seeker->entries_a_candidate, count = 0;
    visit visits[MOST_BUCKETS];
    for (size_t b = first_bucket_from(index, sd_excess(probe->size, reach));
         b < index->bucket_count && index->buckets[b].length <= probe->size + reach; b++) {
        budget += index->buckets[b].count / 2;
        visits[count] = (visit){.bucket = &index->buckets[b],
                                .edits = edits_against(seeker, probe, &index->buckets[b], reach)};
        if (visits[count].edits == SIZE_MAX)
            continue;
        if (!plan_visit(seeker, probe, &visits[count]))
            return false;
        count++;
    }
    for (size_t v = 0; v < count; v++)
        for (size_t r = 0; r < visits[v].run_count; r++)
            sd_open_run(&visits[v].runs[r]);
    sd_arena_mark mark = sd_mark(&seeker->worker->arena);
    double planned_for = probe->found->bound;
    for (size_t v = 0; v < count && probe->found->bound >= 0; v++) {
        if (probe->found->bound < planned_for)
            visits[v].edits = edits_against(seeker, probe, visits[v].bucket, reach);
        if (visits[v].edits != SIZE_MAX && !search_bucket(seeker, probe, &visits[v], &budget))
            return false;
        sd_rewind(&seeker->worker->arena, mark);
    }
    return true;
}

/* The most edits that any entry within the bounds can be away. A bound on a share allows longer
 * entries more, so there it depends on which of them are in reach. */
static size_t edits_needed(const sd_seeker *seeker, const sd_probe *probe)
{
    const sd_index *index = seeker->index;
    const sd_selection *selection = seeker->selection;
    bool bounds_a_share = !isnan(selection->min_similarity) || selection->by_similarity ||
                          index->plan.options.normalized;
    size_t b = index->bucket_count - 1;
    for (; b > 0 && bounds_a_share; b--) {
        size_t size = index->buckets[b].size;
        if (size <= probe->size || sd_may_match(seeker, probe, size, probe->size))
            break;
    }
    return edits_within_bounds(seeker, probe, index->buckets[b].size);
}

bool sd_seek_in_segments(sd_seeker *seeker, sd_probe *probe)
{
    size_t furthest = seeker->index->most_segments - 1, needed = edits_needed(seeker, probe);
    bool bound_falls = seeker->selection->k < seeker->index->count;
    if (!bound_falls)
        return needed <= furthest && search_within(seeker, probe, needed);
    for (size_t reach = sd_min(needed, 1); reach <= furthest; reach++) {
        sd_restart_collector(probe->found, seeker->selection);
        if (!search_within(seeker, probe, reach))
            return false;
        if (probe->found->bound < 0)
            return true;
        sd_prune(probe->found, seeker->selection);
        if (edits_needed(seeker, probe) <= reach)
            return true;
    }
    return false;
}
