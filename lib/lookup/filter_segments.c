/* The filter of Pass-Join (Li, Deng, Wang and Feng, 2011). An entry is cut into k + 1
 * segments. After k edits one of them is still whole, with at most as many edits before it as
 * there are segments before it; so the query has it at one of a few places.
 *
 * A transposition across a border is charged to the left segment. The right one then counts as
 * whole, although the query has its first symbol one place early. */
#include "kernels/lane_access.h"
#include "lookup/filter.h"
#include "lookup/signatures.h"
#include "lookup/verify.h"

enum {
    MOST_SEGMENTS = 7, /* each takes up to 10 bytes an entry */
    SEGMENTS_WITHOUT_A_BOUND = 3,
    SHORTEST_SEGMENT = 2,         /* dl's gaps need 2, and 1 would select little */
    ENTRIES_WORTH_SEGMENTS = 128, /* fewer are quicker to sieve */
    ENTRIES_A_HASH = 4,
    SAMPLED_ENTRIES = 16,
    NANOSECONDS_TO_FILL = 30,
    SIEVED_A_UNIT = 4, /* signatures, for one unit of cost */
    RUN_COST = 64,
    MOST_BUCKETS = 2 * MOST_SEGMENTS * 3 /* within reach: for each length, one for each width */
};

/* How the entries of one bucket are cut. */
typedef struct segmentation {
    const sd_bucket *bucket;
    uint32_t *numbers;
    uint32_t segments, hash_bits;
    uint32_t start, length; /* of the stretch that the segments share out evenly */
} segmentation;

typedef struct segmentations {
    size_t most_segments;
    segmentation by_bucket[];
} segmentations;

/* The entries, sorted by a hash of one stretch of their symbols. */
typedef struct segment_view {
    uint32_t *signatures, *ranks;
    uint32_t *starts; /* by hash */
} segment_view;

static size_t segment_numbers(const segmentation *cut)
{
    return 2 * cut->bucket->count + ((size_t)1 << cut->hash_bits) + 1;
}

static segment_view view_segment(const segmentation *cut, size_t segment)
{
    uint32_t *numbers = cut->numbers + segment * segment_numbers(cut);
    return (segment_view){numbers, numbers + cut->bucket->count, numbers + 2 * cut->bucket->count};
}

/* Later segments are the longer ones, since words tend to end alike. */
static size_t segment_start(const segmentation *cut, size_t segment)
{
    if (segment == 0 || segment == cut->segments)
        return segment == 0 ? 0 : cut->bucket->length;
    uint32_t shorter = cut->segments - cut->length % cut->segments;
    return cut->start + cut->length / cut->segments * segment + sd_excess(segment, shorter);
}

SD_INLINE uint64_t extend_hash(uint64_t hash, uint32_t symbol)
{
    return sd_scatter(hash + symbol + 1);
}

SD_INLINE uint32_t finish_hash(const segmentation *cut, uint64_t hash)
{
    return (uint32_t)(sd_scatter(hash ^ hash >> 32) >> (64 - cut->hash_bits));
}

/* ---- Building ---- */

static bool is_alike_at(const sd_bucket *bucket, size_t position)
{
    size_t width = bucket->width;
    for (size_t i = 1; i < SAMPLED_ENTRIES; i++) {
        size_t rank = (size_t)((sd_scatter(i) >> 32) * bucket->count >> 32);
        if (memcmp(bucket->symbols + position * width,
                   sd_stored_symbols(bucket, rank) + position * width, width) != 0)
            return false;
    }
    return true;
}

/* A segment within what all entries start or end with, as codes do, would select nothing. */
static void leave_out_common_ends(segmentation *cut)
{
    size_t least = (size_t)cut->segments * SHORTEST_SEGMENT;
    cut->length = (uint32_t)cut->bucket->length;
    for (; cut->length > least && is_alike_at(cut->bucket, cut->start); cut->length--)
        cut->start++;
    while (cut->length > least && is_alike_at(cut->bucket, cut->start + cut->length - 1))
        cut->length--;
}

/* Enough segments for the edits that the bounds allow. If that takes too many, a few still find
 * the near matches, which then tighten the bound. */
static segmentation plan_segmentation(const sd_plan *plan, const sd_bucket *bucket)
{
    segmentation cut = {.bucket = bucket};
    if (bucket->count < ENTRIES_WORTH_SEGMENTS)
        return cut;
    while ((size_t)ENTRIES_A_HASH << cut.hash_bits < bucket->count)
        cut.hash_bits++;
    size_t edits = sd_edits_planned(plan, bucket->length);
    bool edits_are_free = plan->options.method->most_edits(plan, 0) > 0;
    size_t wanted = edits < MOST_SEGMENTS ? edits + 1
                    : edits_are_free      ? 0
                                          : SEGMENTS_WITHOUT_A_BOUND;
    cut.segments = (uint32_t)sd_min(wanted, sd_max(bucket->length / SHORTEST_SEGMENT, 1));
    return cut;
}

SD_INLINE bool hash_entries(const segmentation *cut, size_t segment, uint32_t *hashes, int bits)
{
    const sd_bucket bucket = *cut->bucket;
    size_t start = segment_start(cut, segment), end = segment_start(cut, segment + 1);
    for (size_t rank = 0; rank < bucket.count; rank++) {
        uint64_t hash = 0;
        for (size_t i = start; i < end; i++)
            hash = extend_hash(hash,
                               (uint32_t)lane_of(bucket.symbols, rank * bucket.length + i, bits));
        hashes[rank] = finish_hash(cut, hash);
    }
    return true;
}

static sd_status fill_segmentation(void *context, sd_worker *worker, size_t task)
{
    /* Copies, which the stores cannot alias. */
    const segmentation cut = ((const segmentations *)context)->by_bucket[task];
    const sd_bucket bucket = *cut.bucket;
    sd_arena_mark mark = sd_mark(&worker->arena);
    uint32_t *hashes = sd_take(&worker->arena, cut.segments > 0 ? bucket.count : 0, sizeof *hashes);
    if (!hashes)
        return SD_ERROR_MEMORY;
    size_t hash_count = (size_t)1 << cut.hash_bits;
    for (size_t s = 0; s < cut.segments; s++) {
        segment_view segment = view_segment(&cut, s);
        WITH_BITS(bucket.width * 8, hash_entries, &cut, s, hashes);
        memset(segment.starts, 0, (hash_count + 1) * sizeof *segment.starts);
        for (size_t rank = 0; rank < bucket.count; rank++)
            segment.starts[hashes[rank]]++;
        for (size_t hash = 1; hash <= hash_count; hash++)
            segment.starts[hash] += segment.starts[hash - 1];
        for (size_t rank = bucket.count; rank-- > 0;) {
            uint32_t at = --segment.starts[hashes[rank]];
            segment.ranks[at] = (uint32_t)rank;
            segment.signatures[at] = bucket.signatures[rank];
        }
    }
    sd_rewind(&worker->arena, mark);
    sd_advance(worker, 0);
    return SD_OK;
}

static sd_status build(sd_index *index, size_t budget, sd_job *job, const void **data)
{
    size_t numbers = SD_SIEVE_PADDING, most_segments = 0, buckets = index->bucket_count;
    for (size_t b = 0; b < buckets; b++) {
        segmentation cut = plan_segmentation(&index->plan, &index->buckets[b]);
        numbers += cut.segments * segment_numbers(&cut);
        most_segments = sd_max(most_segments, cut.segments);
    }
    size_t bytes = sizeof(segmentations) + buckets * sizeof(segmentation);
    if (most_segments == 0 || bytes + numbers * sizeof(uint32_t) > budget)
        return SD_OK;
    segmentations *all = sd_take(&index->memory, 1, bytes);
    uint32_t *next = sd_take(&index->memory, numbers, sizeof *next);
    if (!all || !next)
        return SD_ERROR_MEMORY;
    all->most_segments = most_segments;
    for (size_t b = 0; b < buckets; b++) {
        segmentation *cut = &all->by_bucket[b];
        *cut = plan_segmentation(&index->plan, &index->buckets[b]);
        if (cut->segments > 1)
            leave_out_common_ends(cut);
        cut->numbers = next;
        next += cut->segments * segment_numbers(cut);
    }
    *data = all;
    size_t threads = sd_job_threads(job, (double)index->distinct * NANOSECONDS_TO_FILL);
    return sd_job_run(job, threads, buckets, fill_segmentation, all);
}

/* ---- Searching: within one edit first, since a match there makes the rest needless ---- */

/* The entries that share a hash. Finding them, reading their limits and reading them each wait for
 * memory. Done in turn for many hashes, the waits overlap. */
typedef struct hash_run {
    sd_run run;
    const uint32_t *limits;
} hash_run;

SD_INLINE hash_run run_for(const segmentation *cut, segment_view segment, uint64_t hash,
                           const uint32_t *rest, size_t length)
{
    for (size_t i = 0; i < length; i++)
        hash = extend_hash(hash, rest[i]);
    const uint32_t *limits = segment.starts + finish_hash(cut, hash);
    __builtin_prefetch(limits);
    return (hash_run){{.signatures = segment.signatures, .ranks = segment.ranks}, limits};
}

SD_INLINE void open_run(sd_run *run, const uint32_t *limits)
{
    run->signatures += limits[0];
    run->ranks += limits[0];
    run->count = limits[1] - limits[0];
    __builtin_prefetch(run->signatures);
    __builtin_prefetch(run->signatures + 16);
    __builtin_prefetch(run->ranks);
}

/* Writes runs, not yet open, that hold every entry within `edits` of the query, some perhaps more
 * than once, and returns how many. There are more segments than edits. */
static size_t find_runs(const segmentation *cut, sd_symbols query, size_t edits, bool transposes,
                        hash_run *runs)
{
    size_t count = 0, start = 0;
    ptrdiff_t growth = (ptrdiff_t)query.length - (ptrdiff_t)cut->bucket->length;
    for (size_t s = 0; s <= edits; s++) {
        segment_view segment = view_segment(cut, s);
        size_t length = segment_start(cut, s + 1) - start;
        ptrdiff_t before = (ptrdiff_t)s, after = (ptrdiff_t)(edits - s);
        for (ptrdiff_t shift = -before; shift <= before; shift++) {
            size_t at = start + (size_t)shift;
            if (shift < growth - after || shift > growth + after || at + length > query.length)
                continue;
            const uint32_t *symbols = query.data + at;
            runs[count++] = run_for(cut, segment, 0, symbols, length);
            /* The transposition is one of the edits before, and shifts nothing. */
            if (transposes && shift > -before && shift < before && symbols[-1] != symbols[0])
                runs[count++] =
                    run_for(cut, segment, extend_hash(0, symbols[-1]), symbols + 1, length - 1);
        }
        start += length;
    }
    return count;
}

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

/* Drops most of the entries that stand before the first position wanted. Ranks ascend in a run. */
static void skip_earlier(sd_run *run, const sd_bucket *bucket, size_t first_position)
{
    size_t skipped =
        sd_ranks_before(bucket, run->ranks, run->count, first_position, SD_SIEVE_PADDING);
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
    const segmentation *cut;
    hash_run *runs;
    size_t run_count, edits;
} visit;

/* False if it would spend more than the budget. */
static bool search_bucket(sd_seeker *seeker, sd_probe *probe, const visit *to, size_t *budget)
{
    const sd_bucket *bucket = to->cut->bucket;
    hash_run *runs = to->runs, all = {.run = {bucket->signatures, .count = bucket->count}};
    size_t run_count = to->run_count, edits = to->edits, entries = 0;
    for (size_t r = 0; r < run_count; r++) {
        skip_earlier(&runs[r].run, bucket, probe->found->first_position);
        entries += runs[r].run.count;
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
    size_t affordable = *budget / SD_CANDIDATE_COST, count = 0;
    uint32_t *ranks = sd_take(arena, sd_min(entries, affordable + PIECE), sizeof *ranks);
    for (size_t r = 0; ranks && r < run_count; r++) {
        sd_run run = runs[r].run;
        for (size_t done = 0; done < run.count && count <= affordable; done += PIECE) {
            sd_run piece = {run.signatures + done, run.ranks ? run.ranks + done : NULL, done,
                            sd_min(run.count - done, PIECE)};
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
    *budget -= count * SD_CANDIDATE_COST;
    if (count > 0)
        sd_verify(seeker, probe, bucket, ranks, count);
    return true;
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
    if (to->edits >= to->cut->segments)
        return true;
    sd_arena *arena = &seeker->worker->arena;
    to->runs = sd_take(arena, 2 * (to->edits + 1) * (to->edits + 1), sizeof *to->runs);
    if (!to->runs)
        return false;
    to->run_count = find_runs(to->cut, probe->symbols, to->edits,
                              seeker->index->plan.edits > SD_EDITS_LV, to->runs);
    sd_give_back(arena, to->runs + to->run_count);
    return true;
}

/* Returns how many signatures there are to sieve. */
static size_t open_runs(const visit *visits, size_t count)
{
    size_t all = 0;
    for (const visit *to = visits; to < visits + count; to++) {
        size_t in_runs = to->runs ? 0 : SIZE_MAX;
        for (size_t r = 0; r < to->run_count; r++) {
            open_run(&to->runs[r].run, to->runs[r].limits);
            in_runs += to->runs[r].run.count;
        }
        all += sd_min(in_runs, to->cut->bucket->count);
    }
    return all;
}

/* What a search may cost before the next way would have been quicker, for so many entries of a
 * length within reach. */
static size_t budget_for(const sd_seeker *seeker, const sd_probe *probe, size_t reach,
                         size_t entries)
{
    if (reach >= probe->edits_beyond_counts)
        return (size_t)((double)entries / 2 * seeker->scan_cost) + (size_t)4 * SD_CANDIDATE_COST;
    size_t runs = (2 * reach * reach / 3 + 2 * reach + 3) * reach;
    bool passes_over_half = probe->found->first_position > 0;
    return sd_excess(sd_counts_cost(passes_over_half ? entries / 2 : entries), runs * RUN_COST);
}

/* Finds at least the entries within `reach` edits. False if it gives up. */
static bool search_within(const segmentations *all, sd_seeker *seeker, sd_probe *probe,
                          size_t reach)
{
    const sd_index *index = seeker->index;
    size_t first = sd_first_bucket_from(index, sd_excess(probe->size, reach)), end = first,
           entries = 0;
    for (; end < index->bucket_count && index->buckets[end].length <= probe->size + reach; end++)
        entries += index->buckets[end].count;
    size_t budget = budget_for(seeker, probe, reach, entries), count = 0;
    if (budget == 0)
        return false;
    visit visits[MOST_BUCKETS];
    for (size_t b = first; b < end; b++) {
        visits[count] = (visit){.cut = &all->by_bucket[b],
                                .edits = edits_against(seeker, probe, &index->buckets[b], reach)};
        if (visits[count].edits == SIZE_MAX)
            continue;
        if (!plan_visit(seeker, probe, &visits[count]))
            return false;
        count++;
    }
    size_t sieving = open_runs(visits, count) / SIEVED_A_UNIT;
    if (sieving > budget)
        return false;
    budget -= sieving;
    sd_arena_mark mark = sd_mark(&seeker->worker->arena);
    double planned_for = probe->found->bound;
    for (size_t v = 0; v < count && probe->found->bound >= 0; v++) {
        if (probe->found->bound < planned_for)
            visits[v].edits = edits_against(seeker, probe, visits[v].cut->bucket, reach);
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
    size_t size = probe->size;
    for (size_t b = bounds_a_share ? sd_first_bucket_from(index, size + 1) : index->bucket_count;
         b < index->bucket_count &&
         sd_may_match(seeker, probe, index->buckets[b].size, probe->size);
         b++)
        size = index->buckets[b].size;
    return edits_within_bounds(seeker, probe, size);
}

static bool search(const void *data, sd_seeker *seeker, sd_probe *probe)
{
    const segmentations *all = data;
    size_t furthest = all->most_segments - 1, needed = edits_needed(seeker, probe);
    if (!sd_bound_falls(seeker))
        return needed <= furthest && search_within(all, seeker, probe, needed);
    for (size_t reach = sd_min(needed, 1); reach <= furthest; reach++) {
        sd_restart_collector(probe->found, seeker->selection);
        if (!search_within(all, seeker, probe, reach))
            return false;
        if (probe->found->bound < 0)
            return true;
        sd_prune(probe->found, seeker->selection);
        if (edits_needed(seeker, probe) <= reach)
            return true;
    }
    return false;
}

const sd_filter sd_filter_segments = {build, search, 0.02, NULL};
