#include "lookup/verify.h"

#include "qgram/profile.h"

enum {
    CANDIDATES_A_BATCH = SD_MOST_LANES,
    FETCHED_AHEAD = 96,
    /* With the query as a pattern, entries go into lanes straight from the index. */
    CANDIDATES_WORTH_A_PATTERN = 4,
    LONGEST_WITH_A_PATTERN = 256,
    PATTERN_COST = 4,
    /* Any other kernel that takes pairs gets them as copies. */
    CANDIDATES_WORTH_PAIRS = 24,
    LONGEST_IN_PAIRS = 64,
    PAIR_COST = 8
};

/* What verifying needs of a probe, worked out once for all its candidates. */
typedef struct sd_prepared_probe {
    const sd_collector *found; /* which tells the probe */
    sd_arena_mark start;
    const void *pattern;
    sd_group group;
    sd_gram_profile profile;
} prepared_probe;

void sd_offer(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, size_t rank,
              double steps)
{
    const sd_plan *plan = &seeker->index->plan;
    if (!sd_consider(probe->found, seeker->selection, plan, sd_positions_of(bucket, rank), steps,
                     sd_divisor_of(plan, probe->size, bucket->size)))
        seeker->worker->arena.failed = true;
}

bool sd_need_tables(sd_seeker *seeker)
{
    if (!seeker->engine.zeros && !sd_take_engine_tables(&seeker->engine, &seeker->tables))
        seeker->worker->arena.failed = true;
    return !seeker->worker->arena.failed;
}

static bool prepare_pattern(const sd_engine *engine, sd_symbols query, prepared_probe *prepared,
                            sd_arena *arena)
{
    sd_group *group = &prepared->group;
    *group = sd_shape_group(engine, query.length, SD_PATTERN_BITS, 0);
    int32_t *lengths = sd_take(arena, group->lanes, sizeof *lengths);
    prepared->pattern = sd_current_tier()->stored->make_pattern(query, arena);
    if (!lengths || !prepared->pattern)
        return false;
    for (size_t lane = 0; lane < group->lanes; lane++)
        lengths[lane] = (int32_t)query.length;
    group->lengths = lengths;
    group->shortest = query.length;
    return engine->kernel->prepare(engine->plan, group, arena);
}

/* NULL: out of memory. */
static const prepared_probe *prepare_probe(sd_seeker *seeker, const sd_probe *probe)
{
    sd_arena *arena = &seeker->prepared_memory;
    if (seeker->prepared && seeker->prepared->found == probe->found)
        return seeker->prepared;
    if (seeker->prepared)
        sd_rewind(arena, seeker->prepared->start);
    sd_arena_mark start = sd_mark(arena);
    prepared_probe *prepared = sd_take(arena, 1, sizeof *prepared);
    if (prepared)
        *prepared = (prepared_probe){.found = probe->found, .start = start};
    const sd_plan *plan = &seeker->index->plan;
    bool ready =
        prepared &&
        (sd_needs_bags(plan) ? sd_make_profile(plan, probe->symbols, arena, &prepared->profile)
                             : prepare_pattern(&seeker->engine, probe->symbols, prepared, arena));
    seeker->worker->arena.failed |= !ready;
    return seeker->prepared = ready ? prepared : NULL;
}

/* Some entries of a bucket, and their steps. Those above the bound may be any value above it. */
typedef struct batch {
    const sd_bucket *bucket;
    const uint32_t *ranks;
    size_t count;
    double bound, steps[CANDIDATES_A_BATCH];
} batch;

/* Each of these is false if it wrote no steps: all are above the bound, or memory has run out. */
typedef bool measure_fn(sd_seeker *seeker, const sd_probe *probe, batch *entries);

static bool measure_with_pattern(sd_seeker *seeker, const sd_probe *probe, batch *entries)
{
    const prepared_probe *prepared = prepare_probe(seeker, probe);
    if (!prepared)
        return false;
    sd_arena *arena = &seeker->worker->arena;
    sd_group group = prepared->group;
    size_t length = entries->bucket->length;
    uint32_t *positions = sd_take(arena, length, sizeof *positions);
    void *table = sd_take_aligned(arena, (length + SD_STORED_PADDING) * group.words,
                                  sd_group_bytes(&seeker->engine), SD_VECTOR_ALIGNMENT);
    if (!positions || !table)
        return false;
    for (uint32_t j = 0; j < length; j++)
        positions[j] = j;
    sd_current_tier()->stored->lay_out(prepared->pattern, group.words, entries->bucket->symbols,
                                       length, entries->ranks, entries->count, table);
    group.data = table;
    return seeker->engine.kernel->run(&(sd_sweep){.plan = seeker->engine.plan,
                                                  .group = &group,
                                                  .row = {positions, length},
                                                  .numbers = positions,
                                                  .bound = entries->bound,
                                                  .real = true,
                                                  .out = entries->steps,
                                                  .scratch = arena});
}

static bool measure_pairs(sd_seeker *seeker, const sd_probe *probe, batch *entries)
{
    sd_symbols queries[CANDIDATES_A_BATCH], copies[CANDIDATES_A_BATCH];
    for (size_t i = 0; i < entries->count; i++) {
        queries[i] = probe->symbols;
        copies[i] = sd_take_entry(entries->bucket, entries->ranks[i], &seeker->worker->arena);
    }
    if (!sd_need_tables(seeker))
        return false;
    sd_run_pairs(&seeker->engine, queries, copies, entries->count, entries->bound, entries->steps);
    return true;
}

static bool measure_one(sd_seeker *seeker, const sd_probe *probe, batch *entries)
{
    sd_symbols entry = sd_take_entry(entries->bucket, entries->ranks[0], &seeker->worker->arena);
    if (entry.data)
        entries->steps[0] = sd_engine_pair(&seeker->engine, probe->symbols, entry, entries->bound);
    return entry.data != NULL;
}

/* Only for qgram, under which a bag's mass is its size. */
static bool measure_bag(sd_seeker *seeker, const sd_probe *probe, batch *entries)
{
    const prepared_probe *prepared = prepare_probe(seeker, probe);
    const sd_bucket *bucket = entries->bucket;
    if (!prepared)
        return false;
    double shared =
        sd_overlap_with(&prepared->profile, sd_stored_symbols(bucket, entries->ranks[0]),
                        bucket->length, bucket->width);
    entries->steps[0] =
        sd_bag_distance(&seeker->index->plan, shared, prepared->profile.mass, (double)bucket->size);
    return true;
}

typedef struct way {
    measure_fn *measure;
    size_t most; /* entries at a time */
    size_t
        least;   /* fewer are quicker one by one, each with the best distance so far as its bound */
    size_t cost; /* of an entry */
} way;

static const way ONE_BY_ONE = {measure_one, 1, 1, SD_CANDIDATE_COST};

static way way_for(const sd_seeker *seeker, const sd_probe *probe, const sd_bucket *bucket)
{
    const sd_kernel *kernel = seeker->engine.kernel;
    if (sd_needs_bags(&seeker->index->plan))
        return (way){measure_bag, 1, 1, SD_PROFILE_COST};
    if (!kernel || !kernel->takes_pairs || probe->size == 0 || bucket->length == 0)
        return ONE_BY_ONE;
    if (kernel->layout == SD_LAYOUT_BITS && bucket->width == 1 &&
        sd_max(probe->size, bucket->length) <= LONGEST_WITH_A_PATTERN)
        return (way){measure_with_pattern, sd_group_bytes(&seeker->engine) * 8 / SD_PATTERN_BITS,
                     CANDIDATES_WORTH_A_PATTERN, PATTERN_COST};
    if (bucket->length <= LONGEST_IN_PAIRS)
        return (way){measure_pairs, CANDIDATES_A_BATCH, CANDIDATES_WORTH_PAIRS, PAIR_COST};
    return ONE_BY_ONE;
}

static void verify_batch(sd_seeker *seeker, sd_probe *probe, way how, batch *entries)
{
    sd_worker *worker = seeker->worker;
    const sd_bucket *bucket = entries->bucket;
    sd_arena_mark mark = sd_mark(&worker->arena);
    entries->bound = sd_steps_bound(seeker, probe, bucket->size);
    bool measured = how.measure(seeker, probe, entries) && sd_worker_status(worker) == SD_OK;
    sd_rewind(&worker->arena, mark);
    seeker->spent += (double)entries->count * (double)how.cost;
    for (size_t i = 0; measured && i < entries->count; i++)
        if (entries->steps[i] <= entries->bound)
            sd_offer(seeker, probe, bucket, entries->ranks[i], entries->steps[i]);
}

/* Returns how many stand at or after the position. */
static size_t keep_later(const sd_bucket *bucket, uint32_t *ranks, size_t count, size_t position)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (sd_last_position(bucket, ranks[i]) >= position)
            ranks[kept++] = ranks[i];
    return kept;
}

void sd_verify(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, uint32_t *ranks,
               size_t count)
{
    if (probe->found->first_position > 0)
        count = keep_later(bucket, ranks, count, probe->found->first_position);
    if (count == 0)
        return;
    way how = way_for(seeker, probe, bucket);
    batch entries;
    entries.bucket = bucket;
    const unsigned char *symbols = bucket->symbols;
    size_t bytes = bucket->length * bucket->width;
    for (size_t at = 0, fetched = 0; at < count && probe->found->bound >= 0; at += entries.count) {
        for (size_t end = sd_min(count, at + FETCHED_AHEAD); fetched < end; fetched++) {
            __builtin_prefetch(symbols + ranks[fetched] * bytes);
            __builtin_prefetch(symbols + ranks[fetched] * bytes + bytes);
        }
        if (count - at < how.least)
            how = ONE_BY_ONE;
        entries.ranks = ranks + at;
        entries.count = sd_min(count - at, how.most);
        verify_batch(seeker, probe, how, &entries);
        if (!sd_spend(seeker->worker, entries.count * sd_pair_work(probe->size, bucket->length)))
            return;
    }
}
