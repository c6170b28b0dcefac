#include "lookup/sorted.h"

#include "core/sort.h"

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, RUN = 16 /* items */, NANOSECONDS_AN_ENTRY = 30 };

static bool has_lower_key(const void *x, const void *y)
{
    return ((const sd_keyed *)x)->key < ((const sd_keyed *)y)->key;
}

/* A radix sort from the highest bit in which the keys differ, so that the parts soon fit the cache.
 * `spare` is as long as `items`. */
/* NOLINTNEXTLINE(misc-no-recursion): at most eight deep. */
static bool sort_items(sd_keyed *items, sd_keyed *spare, size_t count, sd_worker *worker)
{
    if (count <= SD_MOST_INSERTED) {
        sd_sort(items, count, sizeof *items, has_lower_key);
        return true;
    }
    uint64_t differing = 0;
    for (size_t i = 0; i < count; i++)
        differing |= items[i].key ^ items[0].key;
    if (differing == 0)
        return true;
    size_t shift = sd_excess(64 - (size_t)__builtin_clzll(differing), DIGIT_BITS);
    uint32_t ends[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        ends[(items[i].key >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        ends[digit] += ends[digit - 1];
    for (size_t i = 0; i < count; i++)
        spare[ends[(items[i].key >> shift) % DIGITS]++] = items[i];
    memcpy(items, spare, count * sizeof *items);
    bool going = sd_spend(worker, count * (uint64_t)NANOSECONDS_AN_ENTRY);
    for (size_t digit = 0, first = 0; going && digit < DIGITS; first = ends[digit++])
        going = sort_items(items + first, spare, ends[digit] - first, worker);
    return going;
}

/* Returns the number of items, and writes them if there is somewhere to. */
static size_t list_keys(const sd_index *index, sd_keys_fn keys_of, const void *context,
                        sd_worker *worker, sd_keyed *items)
{
    size_t count = 0;
    for (uint32_t b = 0; b < index->bucket_count; b++) {
        for (uint32_t rank = 0;
             rank < index->buckets[b].count && sd_spend(worker, NANOSECONDS_AN_ENTRY); rank++) {
            uint32_t symbols[SD_PARSED_SYMBOLS];
            uint64_t keys[SD_MOST_KEYS];
            sd_entry entry = {b, rank};
            size_t own = keys_of(context, sd_load_value(index, entry, symbols), keys);
            for (size_t i = 0; items && i < own; i++)
                items[count + i] = (sd_keyed){keys[i], entry};
            count += own;
        }
    }
    return count;
}

static sd_status set_fences(sd_index *index, sd_sorted *list)
{
    list->fences = sd_take(&index->memory, list->count / RUN, sizeof *list->fences);
    for (size_t run = 0; list->fences && run < list->count / RUN; run++)
        list->fences[run] = list->items[(run + 1) * RUN - 1].key;
    return list->fences ? SD_OK : SD_ERROR_MEMORY;
}

static sd_status list_and_sort(sd_index *index, sd_keys_fn keys_of, const void *context,
                               sd_worker *worker, sd_sorted *out)
{
    *out = (sd_sorted){.count = list_keys(index, keys_of, context, worker, NULL)};
    SD_TRY(sd_worker_status(worker));
    out->items = sd_take(&index->memory, out->count, sizeof *out->items);
    sd_keyed *spare = sd_take(&worker->arena, out->count, sizeof *spare);
    if (!out->items || !spare)
        return SD_ERROR_MEMORY;
    if (out->count > 0 && list_keys(index, keys_of, context, worker, out->items) == out->count)
        sort_items(out->items, spare, out->count, worker);
    SD_TRY(sd_worker_status(worker));
    return set_fences(index, out);
}

sd_status sd_sort_entries(sd_index *index, sd_keys_fn keys_of, const void *context, sd_job *job,
                          sd_sorted *out)
{
    sd_worker worker = {.arena.exact = true};
    sd_join_job(&worker, job, true);
    sd_status status = list_and_sort(index, keys_of, context, &worker, out);
    sd_arena_free(&worker.arena);
    return status;
}

sd_status sd_list_positions(sd_index *index, sd_sorted *out)
{
    sd_keyed *items = sd_take(&index->memory, index->count, sizeof *items);
    if (!items)
        return SD_ERROR_MEMORY;
    for (size_t i = 0; i < index->count; i++)
        items[i].key = SIZE_MAX;
    for (uint32_t b = 0; b < index->bucket_count; b++) {
        const sd_bucket *bucket = &index->buckets[b];
        bool is_defined = bucket->length > 0 || index->plan.options.normalized;
        for (uint32_t rank = 0; is_defined && rank < bucket->count; rank++) {
            sd_positions positions = sd_positions_of(bucket, rank);
            for (size_t i = 0; i < positions.count; i++)
                items[positions.at[i]] = (sd_keyed){positions.at[i], {b, rank}};
        }
    }
    *out = (sd_sorted){.items = items};
    for (size_t i = 0; i < index->count; i++)
        if (items[i].key == i)
            items[out->count++] = items[i];
    return set_fences(index, out);
}

/* One step of a binary search among `count` fences. A branch would be mispredicted. */
SD_INLINE size_t halve(const sd_sorted *list, size_t low, size_t count, uint64_t key)
{
    return low + (count / 2 & -(size_t)(list->fences[low + count / 2 - 1] < key));
}

SD_INLINE size_t first_in_run(const sd_sorted *list, size_t run, uint64_t key)
{
    size_t first = run * RUN;
    for (size_t i = first, end = sd_min(first + RUN, list->count); i < end; i++)
        first += list->items[i].key < key;
    return first;
}

size_t sd_first_with_key(const sd_sorted *list, uint64_t key)
{
    size_t run = 0;
    for (size_t among = list->count / RUN + 1; among > 1; among -= among / 2)
        run = halve(list, run, among, key);
    return first_in_run(list, run, key);
}

/* Each stage is done for all the keys, so that they wait for memory together. */
void sd_fetch_near(const sd_index *index, const sd_sorted *list, const uint64_t *keys, size_t count)
{
    enum { ITEMS_IN_CACHE = 1 << 15 };
    if (list->count < ITEMS_IN_CACHE)
        return;
    size_t lows[SD_PROBES_FETCHED * SD_MOST_KEYS] = {0};
    for (size_t among = list->count / RUN + 1; among > 1; among -= among / 2)
        for (size_t i = 0; i < count; i++)
            lows[i] = halve(list, lows[i], among, keys[i]);
    for (size_t i = 0; i < count; i++)
        for (size_t at = 0; at <= RUN; at += SD_CACHE_LINE / sizeof(sd_keyed))
            __builtin_prefetch(list->items + sd_min(lows[i] * RUN + at, list->count));
    sd_entry nearest[SD_PROBES_FETCHED * SD_MOST_KEYS];
    for (size_t i = 0; i < count; i++) {
        const sd_keyed *above =
            list->items + sd_max(sd_min(first_in_run(list, lows[i], keys[i]), list->count - 1), 1);
        sd_entry entry = nearest[i] =
            above[-(keys[i] - above[-1].key < above->key - keys[i])].entry;
        const sd_bucket *bucket = &index->buckets[entry.bucket];
        __builtin_prefetch(sd_stored_symbols(bucket, entry.rank));
        __builtin_prefetch(sd_stored_symbols(bucket, entry.rank + 1) - 1);
        __builtin_prefetch(bucket->position_starts + entry.rank);
    }
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(sd_positions_of(&index->buckets[nearest[i].bucket], nearest[i].rank).at);
}

typedef struct measured {
    double steps, divisor;
    bool is_far;
} measured;

static measured measure(const sd_seeker *seeker, const sd_probe *probe, sd_entry entry)
{
    const sd_plan *plan = &seeker->index->plan;
    uint32_t symbols[SD_PARSED_SYMBOLS];
    sd_symbols value = sd_load_value(seeker->index, entry, symbols);
    double steps = sd_engine_pair(&seeker->engine, probe->symbols, value, INFINITY);
    double divisor = sd_pair_divisor(plan, probe->symbols, value);
    return (measured){steps, divisor,
                      sd_share_of(sd_steps_to_distance(plan, steps), divisor) >= SD_FAR};
}

static void offer(sd_seeker *seeker, sd_probe *probe, sd_positions positions, measured result)
{
    seeker->worker->arena.failed |=
        !sd_consider(probe->found, seeker->selection, &seeker->index->plan, positions, result.steps,
                     result.divisor);
}

bool sd_offer_value(sd_seeker *seeker, sd_probe *probe, sd_entry entry, bool leaves_far)
{
    const sd_bucket *bucket = &seeker->index->buckets[entry.bucket];
    sd_positions positions = sd_positions_of(bucket, entry.rank);
    if (probe->found->first_position == 0 ||
        positions.at[positions.count - 1] >= probe->found->first_position) {
        measured result = measure(seeker, probe, entry);
        if (!(leaves_far && result.is_far))
            offer(seeker, probe, positions, result);
    }
    return sd_spend(seeker->worker, NANOSECONDS_AN_ENTRY) && probe->found->bound >= 0;
}

void sd_offer_far(sd_seeker *seeker, sd_probe *probe, const sd_sorted *positions)
{
    const sd_collector *found = probe->found;
    /* A refiner may turn any of them down. */
    size_t wanted = seeker->selection->refiner ? SIZE_MAX : seeker->selection->most;
    for (size_t i = sd_first_with_key(positions, found->first_position);
         i < positions->count && wanted > 0 && found->bound >= SD_FAR &&
         sd_spend(seeker->worker, NANOSECONDS_AN_ENTRY);
         i++) {
        uint32_t position = (uint32_t)positions->items[i].key;
        measured result = measure(seeker, probe, positions->items[i].entry);
        if (result.is_far) {
            offer(seeker, probe, (sd_positions){&position, 1}, result);
            wanted -= position != found->excluded;
        }
    }
}
