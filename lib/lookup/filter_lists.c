/* Inverted lists, for the methods that divide what two bags share by their masses: cosine, tfidf,
 * jaccard, dice and overlap. A list has the entries with one q-gram, and a query adds up its own.
 *
 * Entries are ordered by mass, so a query reads only the stretch that is within reach, and knows
 * how much an entry there must share (Bayardo, Ma and Srikant, "Scaling up all pairs similarity
 * search", 2007). Its longest lists it leaves unread, and credits them to every entry, as long as
 * the others still tell enough (MaxScore: Turtle and Flood, "Query evaluation", 1995).
 *
 * Lists go by hashes, and sums are rounded up, so a sum is never too low. What passes gets a closer
 * bound from a glance at its own q-grams, before it is measured. */
#include "core/sort.h"
#include "lookup/filter.h"
#include "lookup/verify.h"
#include "qgram/hashes.h"
#include "qgram/profile.h"

enum {
    ENTRIES_WORTH_LISTS = 256,
    POSTINGS_A_HASH = 32,
    FEWEST_HASHES = 512,
    STEPS_AN_OCTAVE = 64, /* of mass, within which entries stay unsorted */
    MASS_CLASSES = 32 * STEPS_AN_OCTAVE,
    NANOSECONDS_TO_WEIGH = 500,
    BLOCK = 1024,                         /* entries that are held to one least sum */
    CHUNK = 16 * BLOCK,                   /* entries whose sums are at hand together */
    ALL_PARTS = 1 << 14,                  /* the query's weight, in a sum */
    FULL_SUM = INT16_MAX,                 /* stands for any sum from here on */
    LONGEST_QUERY = FULL_SUM - ALL_PARTS, /* in distinct q-grams, each of which is rounded up */
    LEAST_READ_SUM = ALL_PARTS / 5,
    FIRST_BLOCKS = 4,
    GLANCE_COST = 8
};
#define NO_SLOT UINT32_MAX /* also ends each list */
#define MARGIN 1e-6        /* for rounding, to floats at worst */

/* An entry's slot is its place in the order by mass. */
typedef struct weighed {
    sd_entry entry;
    double mass;
} weighed;

typedef struct mass_range {
    double least; /* from this block on */
    double most;
} mass_range;

typedef struct lists {
    const sd_index *index;
    weighed *entries;  /* by slot */
    uint32_t *slot_at; /* by position */
    mass_range *blocks;
    size_t block_count;
    /* Each hash has two lists of slots: one for an entry's first q-gram with it, and one for each
     * further. So a first list adds no more than its weight, and can be left unread. */
    uint32_t hash_mask, *starts, *postings;
} lists;

/* ---- Building ---- */

static sd_status weigh_block(void *context, sd_worker *worker, size_t block)
{
    const lists *table = context;
    const sd_index *index = table->index;
    sd_arena_mark mark = sd_mark(&worker->arena);
    for (size_t slot = block * BLOCK; slot < sd_min((block + 1) * BLOCK, index->distinct); slot++) {
        weighed *at = &table->entries[slot];
        sd_symbols entry =
            sd_take_entry(&index->buckets[at->entry.bucket], at->entry.rank, &worker->arena);
        sd_gram_profile p;
        if (!entry.data || !sd_make_profile(&index->plan, entry, &worker->arena, &p))
            return SD_ERROR_MEMORY;
        at->mass = p.mass;
        sd_rewind(&worker->arena, mark);
        if (!sd_spend(worker, NANOSECONDS_TO_WEIGH + entry.length))
            break;
    }
    return sd_worker_status(worker);
}

static size_t class_of(double mass)
{
    return sd_floor_within(STEPS_AN_OCTAVE * log2(mass + 1.0), MASS_CLASSES - 1);
}

/* A counting sort. False: out of memory. */
static bool sort_by_mass(const lists *table, sd_arena *scratch)
{
    size_t count = table->index->distinct;
    uint32_t *next = sd_take_zeroed(scratch, MASS_CLASSES + 1, sizeof *next);
    weighed *unsorted = sd_take_last(scratch, count, sizeof *unsorted);
    if (!next || !unsorted)
        return false;
    memcpy(unsorted, table->entries, count * sizeof *unsorted);
    for (size_t i = 0; i < count; i++)
        next[class_of(unsorted[i].mass) + 1]++;
    for (size_t kind = 1; kind < MASS_CLASSES; kind++)
        next[kind] += next[kind - 1];
    for (size_t i = 0; i < count; i++)
        table->entries[next[class_of(unsorted[i].mass)]++] = unsorted[i];
    return true;
}

static void note_slots(const lists *table)
{
    const sd_index *index = table->index;
    memset(table->slot_at, 0xff, index->count * sizeof *table->slot_at);
    for (uint32_t slot = 0; slot < index->distinct; slot++) {
        weighed at = table->entries[slot];
        mass_range *range = &table->blocks[slot / BLOCK];
        if (slot % BLOCK == 0)
            *range = (mass_range){at.mass, at.mass};
        *range = (mass_range){sd_fmin(range->least, at.mass), sd_fmax(range->most, at.mass)};
        sd_positions positions = sd_positions_of(&index->buckets[at.entry.bucket], at.entry.rank);
        for (size_t i = 0; i < positions.count; i++)
            table->slot_at[positions.at[i]] = slot;
    }
    for (size_t block = table->block_count - 1; block-- > 0;)
        table->blocks[block].least =
            sd_fmin(table->blocks[block].least, table->blocks[block + 1].least);
}

/* Goes from the last slot to the first, and lowers a list's start for each of its postings. It
 * writes them if there is somewhere to. */
static sd_status post_entries(const lists *table, uint32_t *postings, sd_worker *worker)
{
    const sd_index *index = table->index;
    size_t longest = index->buckets[index->bucket_count - 1].size;
    uint32_t *hashes = sd_take(&worker->arena, longest, sizeof *hashes);
    uint32_t *latest = sd_take_zeroed(&worker->arena, (size_t)table->hash_mask + 1, sizeof *latest);
    if (!hashes || !latest)
        return SD_ERROR_MEMORY;
    sd_gram_window window = sd_empty_window(&index->plan);
    bool once = sd_counts_once(index->plan.overlap);
    for (uint32_t slot = (uint32_t)index->distinct; slot-- > 0;) {
        sd_entry entry = table->entries[slot].entry;
        const sd_bucket *bucket = &index->buckets[entry.bucket];
        WITH_BITS(bucket->width * 8, sd_hash_grams, window, sd_stored_symbols(bucket, entry.rank),
                  bucket->length, bucket->size, hashes);
        for (size_t i = 0; i < bucket->size; i++) {
            size_t hash = hashes[i] & table->hash_mask;
            uint32_t *start = &table->starts[2 * hash];
            if (SD_UNLIKELY(latest[hash] == slot + 1)) {
                if (once)
                    continue;
                start++;
            }
            latest[hash] = slot + 1;
            --*start;
            if (postings)
                postings[*start] = slot;
        }
        if (!sd_spend(worker, 16 * bucket->size))
            break;
    }
    return sd_worker_status(worker);
}

static sd_status fill_lists(lists *table, sd_arena *memory, sd_worker *worker)
{
    size_t count = 2 * ((size_t)table->hash_mask + 1);
    SD_TRY(post_entries(table, NULL, worker));
    uint32_t end = 0;
    for (size_t list = 0; list < count; list++) {
        end -= table->starts[list];
        table->starts[list] = end++;
    }
    table->starts[count] = end;
    table->postings = sd_take(memory, end, sizeof *table->postings);
    if (!table->postings)
        return SD_ERROR_MEMORY;
    memset(table->postings, 0xff, end * sizeof *table->postings);
    return post_entries(table, table->postings, worker);
}

/* The lists take under 5 bytes a q-gram, for which the index's limit always has room. */
static sd_status build(sd_index *index, size_t budget, sd_job *job, const void **data)
{
    (void)budget;
    size_t postings = sd_total_size(index), hashes = FEWEST_HASHES;
    if (index->distinct < ENTRIES_WORTH_LISTS || postings > INT32_MAX)
        return SD_OK;
    while (hashes < postings / POSTINGS_A_HASH)
        hashes *= 2;
    sd_arena *memory = &index->memory;
    lists *table = sd_take(memory, 1, sizeof *table);
    if (!table)
        return SD_ERROR_MEMORY;
    *table = (lists){index, .block_count = sd_divide_up(index->distinct, BLOCK),
                     .hash_mask = (uint32_t)hashes - 1};
    table->entries = sd_take(memory, index->distinct, sizeof *table->entries);
    table->slot_at = sd_take(memory, index->count, sizeof *table->slot_at);
    table->blocks = sd_take(memory, table->block_count, sizeof *table->blocks);
    table->starts = sd_take_zeroed(memory, 2 * hashes + 1, sizeof *table->starts);
    if (!table->entries || !table->slot_at || !table->blocks || !table->starts)
        return SD_ERROR_MEMORY;
    for (uint32_t b = 0, slot = 0; b < index->bucket_count; b++)
        for (uint32_t rank = 0; rank < index->buckets[b].count; rank++)
            table->entries[slot++].entry = (sd_entry){b, rank};
    size_t threads = sd_job_threads(job, (double)index->distinct * NANOSECONDS_TO_WEIGH);
    SD_TRY(sd_job_run(job, threads, table->block_count, weigh_block, table));
    sd_worker worker = {.job = job, .is_caller = true};
    sd_status status = SD_ERROR_MEMORY;
    if (sort_by_mass(table, &worker.arena)) {
        note_slots(table);
        status = fill_lists(table, memory, &worker);
    }
    sd_arena_free(&worker.arena);
    *data = table;
    return status;
}

/* ---- Searching ---- */

typedef struct cursor {
    const uint32_t *at;
    uint32_t length;
    uint16_t parts; /* that each posting adds */
} cursor;

typedef struct summing {
    const lists *table;
    sd_seeker *seeker;
    sd_probe *probe;
    sd_gram_profile profile;
    double repeated; /* the part of the mass that is due to repeats */
    double parts_a_weight;
    double share;              /* the least similarity that is still wanted */
    cursor *firsts, *furthers; /* the firsts that are most worth reading come first */
    size_t first_count, further_count;
    uint32_t unread; /* the parts of the firsts that have been dropped */
    uint16_t *sums;  /* for one chunk */
    uint32_t *taken;
    uint16_t *glance_parts; /* by the high bits of a hash */
    int glance_shift;
    sd_gram_window window;
    uint64_t *measured; /* a bit for each slot, while entries that share nothing may be wanted */
} summing;

static void update_share(summing *s)
{
    double bound = sd_steps_bound(s->seeker, s->probe, s->probe->size);
    s->share = s->probe->found->bound < 0 ? INFINITY : sd_fmax(1 - bound, 0) * (1 - MARGIN) - 1e-11;
}

/* The sum that an entry of this mass needs. */
SD_INLINE double parts_needed(const summing *s, double mass)
{
    return sd_overlap_at(s->table->index->plan.overlap, s->share, s->profile.mass, mass) *
           s->parts_a_weight;
}

static bool is_too_light(const summing *s, double mass)
{
    sd_overlap overlap = s->table->index->plan.overlap;
    if (sd_counts_once(overlap))
        return sd_overlap_at(overlap, s->share, s->profile.mass, mass) > mass;
    /* By Cauchy and Schwarz, the shared q-grams hold the square of the share of the query's mass.
     */
    return s->share > 0 && s->share * s->share * s->profile.mass > mass + s->repeated;
}

static bool is_cheaper(const void *first, const void *second)
{
    const cursor *x = first, *y = second;
    return (uint64_t)x->length * y->parts < (uint64_t)y->length * x->parts;
}

/* False: out of memory. */
static bool open_lists(summing *s)
{
    const sd_gram_profile *p = &s->profile;
    const lists *table = s->table;
    const sd_plan *plan = &table->index->plan;
    sd_arena *arena = &s->seeker->worker->arena;
    for (size_t i = 0; i < p->distinct; i++)
        __builtin_prefetch(table->starts + (size_t)2 * (p->hashes[i] & table->hash_mask));
    int glance_bits = (int)sd_min(64 - (size_t)__builtin_clzll(p->distinct) + 7, 18);
    s->glance_shift = 32 - glance_bits;
    s->glance_parts = sd_take_zeroed(arena, (size_t)1 << glance_bits, sizeof *s->glance_parts);
    s->firsts = sd_take(arena, p->distinct, sizeof *s->firsts);
    s->furthers = sd_take(arena, p->distinct, sizeof *s->furthers);
    if (!s->glance_parts || !s->firsts || !s->furthers)
        return false;
    double weight = 0;
    s->repeated = p->mass;
    for (size_t i = 0; i < p->distinct; i++) {
        weight += sd_gram_weight(plan, p->tallies[i]);
        s->repeated -= sd_gram_weight(plan, (sd_tally){p->tallies[i].gram, 1});
    }
    s->parts_a_weight = ALL_PARTS / weight;
    for (size_t i = 0; i < p->distinct; i++) {
        uint16_t parts = (uint16_t)(sd_gram_weight(plan, p->tallies[i]) * s->parts_a_weight + 1);
        s->glance_parts[p->hashes[i] >> s->glance_shift] += parts;
        const uint32_t *starts = table->starts + (size_t)2 * (p->hashes[i] & table->hash_mask);
        cursor first = {table->postings + starts[0], starts[1] - starts[0] - 1, parts};
        cursor further = {table->postings + starts[1], starts[2] - starts[1] - 1, parts};
        __builtin_prefetch(first.at + first.length / 2);
        __builtin_prefetch(further.at + further.length / 2);
        if (first.length > 0)
            s->firsts[s->first_count++] = first;
        if (further.length > 0)
            s->furthers[s->further_count++] = further;
    }
    sd_sort(s->firsts, s->first_count, sizeof *s->firsts, is_cheaper);
    return true;
}

/* Leaves the dearest lists unread, as long as an entry needs a good part of the query from the
 * others. With less, too many would pass. */
static void drop_lists(summing *s, double needed)
{
    while (s->first_count > 0) {
        const cursor *last = &s->firsts[s->first_count - 1];
        if (needed - s->unread - last->parts < LEAST_READ_SUM)
            return;
        s->unread += last->parts;
        s->first_count--;
    }
}

/* Moves the cursors to a slot, all a step at a time, so that their waits overlap. */
static void skip_to(cursor *cursors, size_t count, size_t slot)
{
    for (bool halving = slot > 0; halving;) {
        halving = false;
        for (cursor *c = cursors; c < cursors + count; c++) {
            uint32_t half = c->length / 2;
            c->at += c->at[half] < slot ? c->length - half : 0;
            c->length = half;
            __builtin_prefetch(c->at + half / 2);
            halving |= half > 0;
        }
    }
}

/* Adds the postings of the slots from `first` up to `end`. */
SD_INLINE void add_lists(cursor *cursors, size_t count, uint16_t *restrict sums, size_t first,
                         size_t end, bool may_fill)
{
    for (cursor *c = cursors; c < cursors + count; c++) {
        const uint32_t *at = c->at;
        uint32_t parts = c->parts;
        SD_UNROLL_BY(4)
        for (size_t slot; (slot = *at) < end; at++) {
            uint32_t sum = sums[slot - first] + parts;
            sums[slot - first] = (uint16_t)(may_fill ? sd_min(sum, FULL_SUM) : sum);
        }
        c->at = at;
        __builtin_prefetch(at + SD_CACHE_LINE / sizeof *at);
    }
}

/* At least an entry's sum, with no list unread. */
SD_INLINE uint64_t glance(const summing *s, const sd_bucket *bucket, size_t rank, int bits)
{
    const uint16_t *parts = s->glance_parts;
    const void *symbols = sd_stored_symbols(bucket, rank);
    sd_gram_window window = s->window;
    uint64_t sum = bucket->size > bucket->length ? parts[0] : 0;
    size_t lead = sd_excess(bucket->length, bucket->size);
    for (size_t i = 0; i < lead; i++)
        sd_slide_window(&window, lane_of(symbols, i, bits));
    for (size_t i = lead; i < bucket->length; i++)
        sum += parts[sd_slide_window(&window, lane_of(symbols, i, bits)) >> s->glance_shift];
    return sum;
}

static void measure(summing *s, size_t slot)
{
    sd_seeker *seeker = s->seeker;
    sd_arena *arena = &seeker->worker->arena;
    weighed at = s->table->entries[slot];
    const sd_bucket *bucket = &seeker->index->buckets[at.entry.bucket];
    if (s->measured)
        s->measured[slot / 64] |= (uint64_t)1 << slot % 64;
    sd_arena_mark mark = sd_mark(arena);
    sd_symbols entry = sd_take_entry(bucket, at.entry.rank, arena);
    if (entry.data)
        sd_offer(seeker, s->probe, bucket, at.entry.rank,
                 sd_steps_from_profile(&seeker->index->plan, &s->profile, entry, at.mass, arena));
    sd_rewind(arena, mark);
    seeker->spent += SD_CANDIDATE_COST;
    update_share(s);
}

/* An entry whose sum passed. `promise` follows the similarity that the sum allows. */
typedef struct candidate {
    uint32_t slot;
    float sum, promise;
} candidate;

static void check_candidates(summing *s, const candidate *candidates, size_t count)
{
    enum { AHEAD = 6 };
    const weighed *entries = s->table->entries;
    const sd_bucket *buckets = s->table->index->buckets;
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(entries + candidates[i].slot);
    for (size_t i = 0, fetched = 0; i < count && !s->seeker->worker->arena.failed; i++) {
        for (; fetched < sd_min(i + AHEAD, count); fetched++) {
            sd_entry later = entries[candidates[fetched].slot].entry;
            __builtin_prefetch(sd_stored_symbols(&buckets[later.bucket], later.rank));
            __builtin_prefetch(sd_stored_symbols(&buckets[later.bucket], later.rank + 1));
        }
        weighed at = entries[candidates[i].slot];
        const sd_bucket *bucket = &buckets[at.entry.bucket];
        double needed = parts_needed(s, at.mass);
        if (candidates[i].sum < needed)
            continue;
        s->seeker->spent += GLANCE_COST;
        if ((double)(int64_t)WITH_BITS(bucket->width * 8, glance, s, bucket, at.entry.rank) >=
            needed)
            measure(s, candidates[i].slot);
    }
}

/* The most promising first, so that the bound falls before the others are looked at. */
static void check_in_order(summing *s, candidate *candidates, size_t count)
{
    float floor = 0;
    for (size_t i = 0; i < count && sd_bound_falls(s->seeker); i++)
        floor = candidates[i].promise > floor ? candidates[i].promise : floor;
    for (int round = 0; count > 0; round++) {
        floor = round < 8 && count > 16 ? floor * 0.85F : 0;
        size_t chosen = 0;
        for (size_t i = 0; i < count; i++) {
            if (candidates[i].promise >= floor) {
                candidate held = candidates[chosen];
                candidates[chosen++] = candidates[i];
                candidates[i] = held;
            }
        }
        check_candidates(s, candidates, chosen);
        if (floor > 0) {
            sd_prune(s->probe->found, s->seeker->selection);
            update_share(s);
        }
        if (s->share >= floor)
            return;
        candidates += chosen;
        count -= chosen;
    }
}

/* False: out of memory. */
static bool search_chunk(summing *s, size_t first, size_t end)
{
    const lists *table = s->table;
    sd_arena *arena = &s->seeker->worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    candidate *candidates = sd_take(arena, (end - first) * BLOCK, sizeof *candidates);
    if (!candidates)
        return false;
    add_lists(s->firsts, s->first_count, s->sums, first * BLOCK, end * BLOCK, false);
    add_lists(s->furthers, s->further_count, s->sums, first * BLOCK, end * BLOCK, true);
    size_t count = 0;
    for (size_t block = first; block < end; block++) {
        double mass = table->blocks[block].least;
        size_t least = sd_max(sd_floor_within(parts_needed(s, mass) - s->unread, FULL_SUM), 1);
        size_t taken = sd_current_tier()->take_sums(s->sums + (block - first) * BLOCK, BLOCK,
                                                    (uint16_t)least, s->taken);
        if (taken == 0)
            continue;
        float scale = (float)((1 + MARGIN) / sd_fmax(sd_overlap_at(table->index->plan.overlap, 1,
                                                                   s->profile.mass, mass) *
                                                         s->parts_a_weight,
                                                     1e-9));
        for (size_t i = 0; i < taken; i++) {
            uint32_t sum = s->taken[i] >> 16;
            float credited = sum < FULL_SUM ? (float)(sum + s->unread) : INFINITY;
            candidates[count++] = (candidate){(uint32_t)(block * BLOCK) + (uint16_t)s->taken[i],
                                              credited, credited * scale};
        }
    }
    check_in_order(s, candidates, count);
    sd_rewind(arena, mark);
    return true;
}

/* Entries that share nothing all tie, so the earliest in the table will do. */
static void add_strangers(summing *s)
{
    const lists *table = s->table;
    const sd_collector *found = s->probe->found;
    size_t wanted = s->seeker->selection->most;
    for (size_t position = found->first_position; position < table->index->count && wanted > 0 &&
                                                  s->share <= 0 && sd_spend(s->seeker->worker, 1);
         position++) {
        size_t slot = table->slot_at[position];
        if (slot == NO_SLOT || position == found->excluded ||
            s->measured[slot / 64] >> slot % 64 & 1)
            continue;
        measure(s, slot);
        wanted -= table->entries[slot].mass > 0;
    }
}

/* Where either row may report a pair, the lighter one does, and so reads less than half as much. */
static size_t first_slot(const lists *table, const sd_selection *selection, sd_collector *found)
{
    if (!selection->either_row)
        return 0;
    size_t slot = table->slot_at[found->first_position - 1];
    sd_entry own = table->entries[slot].entry;
    found->first_position = 0;
    return slot + (sd_positions_of(&table->index->buckets[own.bucket], own.rank).count == 1);
}

static bool search(const void *data, sd_seeker *seeker, sd_probe *probe)
{
    const lists *table = data;
    sd_arena *arena = &seeker->worker->arena;
    summing s = {table, seeker, probe, .window = sd_empty_window(&seeker->index->plan)};
    size_t slot = first_slot(table, seeker->selection, probe->found);
    update_share(&s);
    if (probe->size == 0 || (s.share <= 0 && !sd_bound_falls(seeker)) ||
        !sd_make_profile(&seeker->index->plan, probe->symbols, arena, &s.profile) ||
        s.profile.distinct > LONGEST_QUERY || !open_lists(&s))
        return false;
    size_t block = slot / BLOCK, room = sd_min(table->block_count * BLOCK, CHUNK);
    s.sums = sd_take_aligned(arena, room, sizeof *s.sums, SD_VECTOR_ALIGNMENT);
    s.taken = sd_take(arena, BLOCK + 1, sizeof *s.taken);
    if (s.share <= 0)
        s.measured = sd_take_zeroed(arena, table->block_count * BLOCK / 64, sizeof *s.measured);
    if (!s.sums || !s.taken || arena->failed)
        return false;
    memset(s.sums, 0, room * sizeof *s.sums);
    while (block < table->block_count && is_too_light(&s, table->blocks[block].most))
        block++;
    double affordable = sd_allowance(seeker);
    for (size_t start = block, end; block < table->block_count && probe->found->bound >= 0;
         block = end) {
        /* The first matches should bring a bound, before many entries have passed without one. */
        size_t blocks = s.share <= 0 && block == start ? FIRST_BLOCKS : CHUNK / BLOCK;
        end = sd_min(block + blocks, table->block_count);
        drop_lists(&s, parts_needed(&s, table->blocks[block].least));
        if (block == start) {
            skip_to(s.firsts, s.first_count, sd_max(slot, block * BLOCK));
            skip_to(s.furthers, s.further_count, sd_max(slot, block * BLOCK));
        }
        affordable += (double)((end - block) * BLOCK) * seeker->scan_cost;
        if (!search_chunk(&s, block, end) || seeker->spent > affordable ||
            !sd_spend(seeker->worker, CHUNK))
            return false;
    }
    if (s.measured) {
        sd_prune(probe->found, seeker->selection);
        update_share(&s);
        if (s.share <= 0 && seeker->selection->most == SIZE_MAX)
            return false;
        add_strangers(&s);
    }
    return true;
}

const sd_filter sd_filter_lists = {build, search, 0.2};
