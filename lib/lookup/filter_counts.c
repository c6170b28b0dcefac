/* The count filter: two strings are no nearer than the symbols allow that they have in common,
 * counted with repeats. For qgram, the symbols are its q-grams.
 *
 * A feature is "has this symbol at least k times", and its plane has a bit for each entry. A query
 * adds up the planes of its own features, and so counts for hundreds of entries at once. Features
 * may share a plane, which only lets more entries pass.
 *
 * Where a common prefix lowers the distance, further planes tell how each entry starts, so that
 * only those which start like the query get the larger slack. */
#include "core/sort.h"
#include "lookup/filter.h"
#include "lookup/verify.h"
#include "qgram/ranks.h"

enum {
    ENTRIES_WORTH_PLANES = 256,
    PLANES_A_SYMBOL = 16, /* of the mean entry, so that few features share one */
    USUAL_PLANES = 256,
    FEWEST_PLANES = 64,
    MOST_PLANES = 1 << 14,
    PLANES_A_PREFIX_SYMBOL = 32,
    BLOCK_WORDS = SD_PLANE_BLOCK / 64,
    NANOSECONDS_TO_FILL = 200,
    LONGEST_QUERY = (1 << SD_SLACK_BITS) - 1,
    ENTRIES_A_PIECE = 8 * SD_PLANE_BLOCK
};

/* Entries are numbered bucket after bucket. */
typedef struct planes {
    const sd_index *index;
    size_t count;  /* a power of two */
    size_t all;    /* with those for prefixes; a plane of ones follows */
    size_t stride; /* words from one plane to the next */
    uint64_t *words;
    uint32_t *population; /* by plane */
    uint32_t *bucket_starts;
} planes;

SD_INLINE uint64_t *words_of(const planes *table, size_t plane)
{
    return table->words + plane * table->stride;
}

/* Steps of the golden ratio keep the planes of one alphabet's first few repeats apart. */
SD_INLINE uint32_t plane_of(uint32_t symbol, uint32_t earlier, size_t plane_count)
{
    uint64_t offset = (uint64_t)(earlier * 0x9e3779b9U) * plane_count >> 32;
    return (uint32_t)((symbol + offset) & (plane_count - 1));
}

SD_INLINE uint32_t prefix_plane(size_t position, uint32_t symbol, size_t plane_count)
{
    return (uint32_t)(plane_count + position * PLANES_A_PREFIX_SYMBOL +
                      symbol % PLANES_A_PREFIX_SYMBOL);
}

/* Writes the `size` symbols or q-grams that the method sees in a string. */
SD_INLINE bool read_counted(const sd_plan *plan, const void *symbols, size_t length, size_t size,
                            uint32_t *out, int bits)
{
    if (sd_needs_bags(plan))
        return sd_hash_grams(sd_roller_for(plan), symbols, length, size, out, bits);
    for (size_t i = 0; i < size; i++)
        out[i] = (uint32_t)lane_of(symbols, i, bits);
    return true;
}

/* ---- Building ---- */

/* Sets an entry's bit in a block that has BLOCK_WORDS for each plane. Symbols that share their
 * planes are counted together, which sets every bit that each would. */
SD_INLINE void mark_entry(const planes *table, const uint32_t *symbols, size_t size, uint32_t *seen,
                          uint64_t *block, uint64_t bit)
{
    size_t count = table->count;
    for (size_t i = 0; i < size; i++)
        block[(size_t)BLOCK_WORDS *
              plane_of(symbols[i], seen[symbols[i] & (count - 1)]++, count)] |= bit;
    for (size_t i = 0; i < size; i++)
        seen[symbols[i] & (count - 1)] = 0;
    for (size_t i = 0; i < sd_min(size, table->index->plan.rewarded_prefix); i++)
        block[(size_t)BLOCK_WORDS * prefix_plane(i, symbols[i], count)] |= bit;
}

static sd_status fill_block(void *context, sd_worker *worker, size_t task)
{
    const planes *table = context;
    const sd_index *index = table->index;
    size_t first = task * SD_PLANE_BLOCK, end = sd_min(first + SD_PLANE_BLOCK, index->distinct),
           b = 0, last = 0;
    while (table->bucket_starts[last + 1] < end)
        last++;
    sd_arena_mark mark = sd_mark(&worker->arena);
    uint64_t *block = sd_take_zeroed(&worker->arena, table->all * BLOCK_WORDS, sizeof *block);
    uint32_t *seen = sd_take_zeroed(&worker->arena, table->count, sizeof *seen);
    uint32_t *symbols = sd_take(&worker->arena, index->buckets[last].size, sizeof *symbols);
    if (!block || !seen || !symbols)
        return SD_ERROR_MEMORY;
    for (size_t entry = first; entry < end; entry++) {
        while (table->bucket_starts[b + 1] <= entry)
            b++;
        const sd_bucket *bucket = &index->buckets[b];
        WITH_BITS(bucket->width * 8, read_counted, &index->plan,
                  sd_stored_symbols(bucket, entry - table->bucket_starts[b]), bucket->length,
                  bucket->size, symbols);
        mark_entry(table, symbols, bucket->size, seen, block + entry / 64 % BLOCK_WORDS,
                   (uint64_t)1 << entry % 64);
        if (!sd_spend(worker, 8 * (uint64_t)bucket->size))
            break;
    }
    for (size_t plane = 0; plane < table->all; plane++)
        memcpy(words_of(table, plane) + task * BLOCK_WORDS, block + plane * BLOCK_WORDS,
               BLOCK_WORDS * sizeof *block);
    sd_rewind(&worker->arena, mark);
    return sd_worker_status(worker);
}

/* It need only be roughly right, so a sample will do. */
static void count_population(const planes *table)
{
    size_t step = table->stride / 256 + 1;
    for (size_t plane = 0; plane < table->count; plane++) {
        size_t set = 0;
        for (size_t word = 0; word < table->stride; word += step)
            set += sd_popcount(words_of(table, plane)[word]);
        table->population[plane] = (uint32_t)set;
    }
}

static size_t planes_wanted(const sd_index *index)
{
    size_t symbols = sd_total_size(index), count = USUAL_PLANES;
    while (count < MOST_PLANES && count < PLANES_A_SYMBOL * (symbols / index->distinct))
        count *= 2;
    return count;
}

static sd_status build(sd_index *index, size_t budget, sd_job *job, const void **data)
{
    if (index->distinct < ENTRIES_WORTH_PLANES)
        return SD_OK;
    /* An odd number of blocks keeps the planes from sharing a few sets of the cache. */
    size_t blocks = sd_divide_up(index->distinct, SD_PLANE_BLOCK) | 1,
           plane_bytes = blocks * SD_PLANE_BLOCK / 8;
    size_t extra = index->plan.rewarded_prefix * PLANES_A_PREFIX_SYMBOL,
           starts = index->bucket_count + 1;
    size_t count = planes_wanted(index);
    while (count >= FEWEST_PLANES &&
           (uint64_t)(count + extra + 1) * plane_bytes + (count + starts) * sizeof(uint32_t) >
               budget)
        count /= 2;
    if (count < FEWEST_PLANES)
        return SD_OK;
    planes *table = sd_take(&index->memory, 1, sizeof *table);
    uint32_t *numbers = sd_take(&index->memory, count + starts, sizeof *numbers);
    uint64_t *words =
        sd_take_aligned(&index->memory, count + extra + 1, plane_bytes, SD_VECTOR_ALIGNMENT);
    if (!table || !numbers || !words)
        return SD_ERROR_MEMORY;
    *table = (planes){index, count,   count + extra,  blocks * BLOCK_WORDS,
                      words, numbers, numbers + count};
    memset(words_of(table, table->all), 0xff, plane_bytes);
    table->bucket_starts[0] = 0;
    for (size_t b = 0; b < index->bucket_count; b++)
        table->bucket_starts[b + 1] = table->bucket_starts[b] + (uint32_t)index->buckets[b].count;
    size_t threads = sd_job_threads(job, (double)index->distinct * NANOSECONDS_TO_FILL);
    SD_TRY(sd_job_run(job, threads, blocks, fill_block, table));
    count_population(table);
    *data = table;
    return SD_OK;
}

/* ---- Searching ---- */

typedef struct counting {
    const planes *table;
    sd_seeker *seeker;
    sd_probe *probe;
    sd_plane_test test;
    uint32_t *passed;
    double affordable; /* what seeker->spent may reach before a scan would be quicker */
} counting;

/* False: out of memory. */
static bool choose_planes(counting *c)
{
    const planes *table = c->table;
    const sd_plan *plan = &table->index->plan;
    size_t size = c->probe->size,
           padded = sd_divide_up(size, SD_PLANES_A_GROUP) * SD_PLANES_A_GROUP;
    uint32_t *keys = sd_take(&c->seeker->worker->arena, size, sizeof *keys);
    const uint64_t **chosen = sd_take(&c->seeker->worker->arena, padded, sizeof *chosen);
    if (!keys || !chosen)
        return false;
    read_counted(plan, c->probe->symbols.data, c->probe->symbols.length, size, keys, 32);
    c->test = (sd_plane_test){chosen, padded, .gate_count = sd_min(size, plan->rewarded_prefix)};
    for (size_t i = 0; i < c->test.gate_count; i++)
        c->test.gates[i] = words_of(table, prefix_plane(i, keys[i], table->count));
    sd_sort_numbers(NULL, keys, size);
    for (uint32_t i = 0, earlier = 0, before = 0; i < size; i++) {
        earlier = i > 0 && keys[i] == before ? earlier + 1 : 0;
        uint32_t plane = plane_of(before = keys[i], earlier, table->count);
        keys[i] = table->population[plane] * MOST_PLANES + plane;
    }
    sd_sort_numbers(NULL, keys, size);
    for (size_t i = 0; i < padded; i++)
        chosen[i] = words_of(table, i < size ? keys[i] % MOST_PLANES : table->all);
    return true;
}

/* For the entries of this size whose key is at most `key`. False: there are none. */
static bool set_slack(counting *c, size_t size, double key)
{
    const sd_plan *plan = &c->table->index->plan;
    size_t own = c->probe->size, most = sd_min(own, size), least = 0;
    double bound = sd_steps_within_key(c->seeker, c->probe, size, key);
    if (!sd_steps_may_match(c->seeker, sd_fewest_steps(plan, own, size, most), bound))
        return false;
    for (size_t prefix = c->test.gate_count + 1; prefix-- > 0;) {
        least = sd_least_common(plan, own, size, prefix, bound, least, most + 1);
        c->test.slack[prefix] = least <= most ? (int32_t)(own - least) : -1;
    }
    return true;
}

/* The slack is set for `key`. False if it gives up. */
static bool search_bucket(counting *c, size_t b, double key)
{
    sd_seeker *seeker = c->seeker;
    const sd_bucket *bucket = &seeker->index->buckets[b];
    const sd_collector *found = c->probe->found;
    size_t start = c->table->bucket_starts[b], last = start + bucket->count;
    size_t first = start + sd_first_rank_from(bucket, found->first_position, 0);
    for (size_t end; first < last; first = end) {
        if (found->bound < key && !set_slack(c, bucket->size, key = found->bound))
            break;
        end = sd_min(first - first % SD_PLANE_BLOCK + ENTRIES_A_PIECE, last);
        size_t count = sd_current_tier()->test_planes(&c->test, first, end, c->passed);
        for (size_t i = 0; i < count; i++)
            c->passed[i] -= (uint32_t)start;
        sd_verify(seeker, c->probe, bucket, c->passed, count);
        c->affordable += (double)(end - first) * seeker->scan_cost;
        if (seeker->spent > c->affordable || !sd_spend(seeker->worker, end - first))
            return false;
    }
    return true;
}

/* Verifies at least the entries whose key is at most `trial`. False if it gives up. */
static bool search_within(counting *c, double trial)
{
    const sd_index *index = c->seeker->index;
    c->affordable = sd_allowance(c->seeker);
    for (size_t b = 0; b < index->bucket_count && c->probe->found->bound >= 0; b++) {
        double key = sd_fmin(trial, c->probe->found->bound);
        if (!set_slack(c, index->buckets[b].size, key)) {
            if (index->buckets[b].size > c->probe->size)
                break;
        } else if (!search_bucket(c, b, key)) {
            return false;
        }
    }
    return true;
}

/* The key of an entry that is as long as the probe, and lacks this share of it. NaN if the bounds
 * reach little further. */
static double trial_at(const counting *c, double share)
{
    const sd_plan *plan = &c->table->index->plan;
    size_t size = c->probe->size, lacking = (size_t)ceil(share * (double)size);
    double steps = sd_fewest_steps_by_prefix(plan, size, size, size - lacking, 0) * (1 + 1e-9);
    if (steps * 1.1 >= sd_steps_bound(c->seeker, c->probe, size))
        return NAN;
    double divisor = sd_divisor_of(plan, size, size);
    return sd_key_of(c->seeker->selection, plan, sd_distance_of(plan, steps, divisor), divisor);
}

static bool search(const void *data, sd_seeker *seeker, sd_probe *probe)
{
    static const double SHARES[] = {0.2, 0.35, 0.5};
    sd_arena *arena = &seeker->worker->arena;
    if (probe->size == 0 || probe->size > LONGEST_QUERY)
        return false;
    counting c = {data, seeker, probe, .passed = sd_take(arena, ENTRIES_A_PIECE, sizeof *c.passed)};
    if (!c.passed || !choose_planes(&c))
        return false;
    /* A loose bound lets too much pass. Trials with tighter ones find matches that lower it. */
    for (size_t i = 0; i < SD_COUNT_OF(SHARES) && sd_bound_falls(seeker); i++) {
        double trial = trial_at(&c, SHARES[i]);
        if (isnan(trial))
            break;
        if (i == 0)
            c.test.passed_before = sd_take_zeroed(arena, c.table->stride, sizeof(uint64_t));
        if (!c.test.passed_before || !search_within(&c, trial))
            return false;
        sd_prune(probe->found, seeker->selection);
        if (probe->found->bound <= trial)
            return true;
    }
    return search_within(&c, INFINITY);
}

const sd_filter sd_filter_counts = {build, search, 0.2, NULL};
