/* Looks a query up in the tables of segments.h: within one edit first, since a match there makes
 * the rest needless. */
#include "lookup/filter.h"
#include "lookup/near.h"
#include "lookup/segment_keys.h"
#include "lookup/signatures.h"
#include "lookup/verify.h"

enum {
    NANOSECONDS_TO_FILL = 30,
    SIEVED_A_UNIT = 4, /* signatures, for one unit of cost */
    RUN_COST = 64
};

typedef struct segmentations {
    size_t most_edits;
    sd_segmentation by_bucket[];
} segmentations;

/* ---- Building ---- */

static sd_status fill_segmentation(void *context, sd_worker *worker, size_t task)
{
    const sd_segmentation *cut = &((const segmentations *)context)->by_bucket[task];
    sd_arena_mark mark = sd_mark(&worker->arena);
    if (cut->kept > 0 && !sd_fill_tables(cut, &worker->arena))
        return SD_ERROR_MEMORY;
    sd_rewind(&worker->arena, mark);
    sd_advance(worker, 0);
    return SD_OK;
}

/* While the index takes less than `limit`, with room to spare for the allocation itself. */
static bool keep_recipes(sd_index *index, segmentations *all, size_t limit, sd_arena *scratch)
{
    sd_arena_mark mark = sd_mark(scratch);
    for (sd_segmentation *cut = all->by_bucket; cut < all->by_bucket + index->bucket_count; cut++) {
        size_t room = sd_min(cut->bucket->count * SD_RECIPE_BYTES_AN_ENTRY,
                             sd_excess(limit, sd_memory_of(index)) / 2);
        if (cut->kept > 0 && !sd_keep_recipes(index, cut, room, scratch))
            return false;
        sd_rewind(scratch, mark);
    }
    return true;
}

static sd_status build_tables(sd_index *index, const sd_segmentation *cuts, size_t budget,
                              sd_arena *scratch, sd_job *job, const void **data)
{
    size_t buckets = index->bucket_count, limit = sd_memory_of(index) + budget;
    uint64_t numbers = 0;
    for (size_t b = 0; b < buckets; b++)
        numbers += sd_all_numbers(&cuts[b]);
    size_t bytes = sizeof(segmentations) + buckets * sizeof *cuts;
    if (numbers == 0 || bytes + (numbers + SD_SIEVE_PADDING) * sizeof(uint32_t) > budget)
        return SD_OK;
    segmentations *all = sd_take_zeroed(&index->memory, 1, bytes);
    uint32_t *next = sd_take(&index->memory, (size_t)numbers + SD_SIEVE_PADDING, sizeof *next);
    if (!all || !next)
        return SD_ERROR_MEMORY;
    for (size_t b = 0; b < buckets; b++) {
        all->most_edits = sd_max(all->most_edits, cuts[b].edits);
        all->by_bucket[b] = cuts[b];
        all->by_bucket[b].numbers = next;
        next += sd_all_numbers(&cuts[b]);
    }
    *data = all;
    if (index->queries == SIZE_MAX && !keep_recipes(index, all, limit, scratch))
        return SD_ERROR_MEMORY;
    size_t threads = sd_job_threads(job, (double)index->distinct * NANOSECONDS_TO_FILL);
    return sd_job_run(job, threads, buckets, fill_segmentation, all);
}

static sd_status build(sd_index *index, size_t budget, sd_job *job, const void **data)
{
    sd_arena scratch = {0};
    sd_segmentation *cuts = sd_take(&scratch, index->bucket_count, sizeof *cuts);
    sd_arena_mark mark = sd_mark(&scratch);
    for (size_t b = 0; cuts && b < index->bucket_count; b++) {
        if (!sd_choose_cut(index, &index->buckets[b], &scratch, &cuts[b]))
            break;
        sd_rewind(&scratch, mark);
    }
    sd_status status = !cuts || scratch.failed
                           ? SD_ERROR_MEMORY
                           : build_tables(index, cuts, budget, &scratch, job, data);
    sd_arena_free(&scratch);
    return status;
}

/* ---- Searching ---- */

static size_t edits_within_bounds(const sd_seeker *seeker, const sd_probe *probe, size_t size)
{
    const sd_plan *plan = &seeker->index->plan;
    return plan->options.method->most_edits(plan, sd_steps_bound(seeker, probe, size));
}

/* A bucket that is within reach. */
typedef struct visit {
    const sd_segmentation *cut;
    size_t edits;
    size_t candidate_cost;
    bool has_keys; /* or else all of the bucket is sieved */
    sd_key_recipe recipe;
    size_t first_rank; /* that the latest probe wanted */
    sd_key_run *runs;
    size_t entries; /* in the runs */
} visit;

/* The visits of a search within some edits. They serve all probes of one length and one bound. */
typedef struct sd_itinerary {
    size_t size;
    double bound;
    size_t entries;          /* of a length within reach */
    uint32_t *before, *sums; /* room for the keys' sums */
    size_t count;
    visit visits[];
} itinerary;

/* The ranks that a visit leaves to verify, some perhaps more than once. */
typedef struct shortlist {
    uint32_t *ranks;
    size_t count;
    size_t affordable; /* past so many, it may stop */
} shortlist;

enum { PIECE = 2048 /* entries, by which a list may exceed what is affordable */ };

SD_INLINE void sieve_into(shortlist *list, const sd_probe *probe, sd_run run, sd_slack slack)
{
    for (size_t done = 0; done < run.count && list->count <= list->affordable; done += PIECE) {
        sd_run piece = {run.signatures + done, run.ranks ? run.ranks + done : NULL,
                        run.first + done, sd_min(run.count - done, PIECE)};
        list->count += sd_sieve_run(probe, piece, slack, list->ranks + list->count);
    }
}

static sd_slack slack_for(const sd_seeker *seeker, const sd_probe *probe, const sd_bucket *bucket,
                          size_t edits)
{
    /* An edit takes away at most one symbol in common, counted in the longer string. */
    sd_slack slack = {edits - sd_excess(bucket->length, probe->size),
                      edits - sd_excess(probe->size, bucket->length)};
    if (sd_steps_are_edits(&seeker->index->plan))
        return slack;
    sd_slack by_steps = sd_slack_for(seeker, probe, bucket);
    return (sd_slack){sd_min(slack.lack, by_steps.lack), sd_min(slack.add, by_steps.add)};
}

/* Drops most of the run's postings that have a lower rank. */
SD_INLINE void skip_to_rank(sd_key_run *run, const sd_segmentation *cut, size_t rank)
{
    uint32_t mask = (uint32_t)sd_low_bits(cut->rank_bits), skipped = 0;
    for (uint32_t left = run->count; rank > 0 && left > SD_SIEVE_PADDING; left -= left / 2)
        skipped += (run->postings[skipped + left / 2] & mask) < rank ? left / 2 : 0;
    run->postings += skipped;
    run->count -= skipped;
}

static void sieve_runs(const sd_probe *probe, const visit *to, sd_slack slack, shortlist *list)
{
    for (size_t r = 0; r < to->recipe.key_count; r++) {
        sd_key_run run = to->runs[r];
        size_t before = list->count;
        skip_to_rank(&run, to->cut, to->first_rank);
        sieve_into(
            list, probe,
            (sd_run){sd_signatures_beside(to->cut, run.postings), run.postings, .count = run.count},
            slack);
        /* Postings have passed, which are ranks only under the right tag. */
        size_t kept = before, wanted = to->cut->bucket->count - to->first_rank;
        for (size_t i = before; i < list->count; i++) {
            uint32_t rank = list->ranks[kept] = list->ranks[i] ^ run.tag;
            kept += rank - to->first_rank < wanted;
        }
        list->count = kept;
    }
}

/* False if it would spend more than the budget. */
static bool search_bucket(sd_seeker *seeker, sd_probe *probe, visit *to, size_t edits,
                          size_t *budget)
{
    const sd_bucket *bucket = to->cut->bucket;
    if (to->entries == 0)
        return true;
    size_t first = to->first_rank =
        sd_first_rank_from(bucket, probe->found->first_position, to->first_rank);
    shortlist list = {.affordable = *budget / to->candidate_cost};
    bool takes_all = to->entries > bucket->count, picks = !takes_all && to->cut->kept > 1;
    size_t room = picks ? to->entries + SD_SIEVE_PADDING
                        : sd_min(sd_min(to->entries, bucket->count), list.affordable + PIECE);
    if (!(list.ranks = sd_take(&seeker->worker->arena, room, sizeof *list.ranks)))
        return false;
    if (picks)
        list.count = sd_current_tier()->pick_ranks(to->runs, to->recipe.key_count, (uint32_t)first,
                                                   (uint32_t)bucket->count, list.ranks);
    else if (takes_all)
        sieve_into(
            &list, probe,
            (sd_run){bucket->signatures + first, .first = first, .count = bucket->count - first},
            slack_for(seeker, probe, bucket, edits));
    else
        sieve_runs(probe, to, slack_for(seeker, probe, bucket, edits), &list);
    if (list.count > list.affordable)
        return false;
    *budget -= list.count * to->candidate_cost;
    if (list.count > 0)
        sd_verify_near(seeker, probe, bucket, edits, list.ranks, list.count);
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

static bool plan_visit(const sd_plan *plan, size_t size, sd_arena *arena, visit *to)
{
    to->candidate_cost = sd_near_candidate_cost(plan, to->cut->bucket, to->edits);
    to->has_keys = to->cut->kept > 0 && to->edits <= to->cut->edits;
    return !to->has_keys || (sd_recipe_for(plan, to->cut, size, to->edits, arena, &to->recipe) &&
                             (to->runs = sd_take(arena, to->recipe.key_count, sizeof *to->runs)));
}

/* NULL: out of memory. */
static itinerary *plan_visits(const segmentations *all, const sd_seeker *seeker,
                              const sd_probe *probe, size_t reach, sd_arena *arena)
{
    const sd_index *index = seeker->index;
    size_t first = sd_first_bucket_from(index, sd_excess(probe->size, reach)), terms = 0;
    size_t end = sd_first_bucket_from(index, probe->size + reach + 1);
    itinerary *way = sd_take(arena, 1, sizeof *way + (end - first) * sizeof(visit));
    if (!way)
        return NULL;
    *way = (itinerary){.size = probe->size, .bound = probe->found->bound};
    for (size_t b = first; b < end; b++) {
        visit to = {.cut = &all->by_bucket[b],
                    .edits = edits_against(seeker, probe, &index->buckets[b], reach)};
        way->entries += index->buckets[b].count;
        if (to.edits == SIZE_MAX)
            continue;
        if (!plan_visit(&index->plan, probe->size, arena, &to))
            return NULL;
        terms = sd_max(terms, to.recipe.term_count);
        way->visits[way->count++] = to;
    }
    way->before = sd_take(arena, probe->size + 1, sizeof *way->before);
    way->sums = sd_take(arena, terms + 1, sizeof *way->sums);
    return way->before && way->sums ? way : NULL;
}

static void prefetch_all(const void *memory, size_t bytes)
{
    for (size_t at = 0; at < bytes; at += SD_CACHE_LINE)
        __builtin_prefetch((const char *)memory + at, 0, 2);
}

/* Reading in order is so much quicker than at random that it pays where some probes will want only
 * a part of the lines, as long as those stay in the cache. */
static void fetch_buckets(const itinerary *way, size_t probes)
{
    enum { LINES_A_KEY = 16, MOST_BYTES = 8 << 20 };
    for (const visit *to = way->visits; to < way->visits + way->count; to++) {
        const sd_bucket *bucket = to->cut->bucket;
        size_t bytes = (size_t)sd_all_numbers(to->cut) * sizeof(uint32_t);
        if (bytes > MOST_BYTES ||
            bytes / SD_CACHE_LINE >= probes * to->recipe.key_count * LINES_A_KEY)
            continue;
        prefetch_all(to->cut->numbers, bytes);
        prefetch_all(bucket->symbols, bucket->count * bucket->length * bucket->width);
        prefetch_all(bucket->positions, bucket->standing * sizeof *bucket->positions);
    }
}

/* Probes come in order of length, so the last one's is likely to serve. NULL: out of memory. */
static itinerary *itinerary_for(const segmentations *all, sd_seeker *seeker, const sd_probe *probe,
                                size_t reach)
{
    itinerary *known = seeker->itineraries[reach];
    if (known && known->size == probe->size && known->bound == probe->found->bound)
        return known;
    if (known) {
        memset(seeker->itineraries, 0, sizeof seeker->itineraries);
        sd_rewind(&seeker->itinerary_memory, seeker->before_itineraries);
    }
    known = plan_visits(all, seeker, probe, reach, &seeker->itinerary_memory);
    seeker->worker->arena.failed |= !known;
    if (known)
        fetch_buckets(known, seeker->followers);
    return seeker->itineraries[reach] = known;
}

/* Returns how many entries there are to sieve or to pick from. */
static size_t open_runs(itinerary *way, sd_symbols query)
{
    visit *end = way->visits + way->count;
    sd_sum_prefixes(query, way->before);
    for (const visit *to = way->visits; to < end; to++)
        sd_find_runs(to->cut, &to->recipe, way->before, way->sums, to->runs);
    size_t all = 0;
    for (visit *to = way->visits; to < end; to++) {
        to->entries =
            to->has_keys ? sd_open_runs(to->cut, to->runs, to->recipe.key_count) : SIZE_MAX;
        all += sd_min(to->entries, to->cut->bucket->count);
    }
    return all;
}

/* What a search may cost before the next way would have been quicker, for so many entries of a
 * length within reach. */
static size_t budget_for(const sd_seeker *seeker, const sd_probe *probe, size_t reach,
                         size_t entries)
{
    if (reach >= probe->edits_beyond_counts)
        return sd_floor_within((double)entries / 2 * seeker->scan_cost, PTRDIFF_MAX) +
               (size_t)4 * SD_CANDIDATE_COST;
    size_t runs = (2 * reach * reach / 3 + 2 * reach + 3) * reach;
    bool passes_over_half = probe->found->first_position > 0;
    return sd_excess(sd_counts_cost(passes_over_half ? entries / 2 : entries), runs * RUN_COST);
}

/* Finds at least the entries within `reach` edits. False if it gives up. */
static bool search_within(const segmentations *all, sd_seeker *seeker, sd_probe *probe,
                          size_t reach)
{
    itinerary *way = itinerary_for(all, seeker, probe, reach);
    size_t budget = way ? budget_for(seeker, probe, reach, way->entries) : 0;
    if (budget == 0)
        return false;
    size_t sieving = open_runs(way, probe->symbols) / SIEVED_A_UNIT;
    if (sieving > budget)
        return false;
    budget -= sieving;
    sd_arena_mark mark = sd_mark(&seeker->worker->arena);
    for (visit *to = way->visits; to < way->visits + way->count && probe->found->bound >= 0; to++) {
        size_t edits = probe->found->bound < way->bound
                           ? edits_against(seeker, probe, to->cut->bucket, reach)
                           : to->edits;
        if (edits != SIZE_MAX && !search_bucket(seeker, probe, to, edits, &budget))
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
    size_t furthest = all->most_edits, needed = edits_needed(seeker, probe);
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
