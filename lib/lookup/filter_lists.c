/* Inverted lists, for the methods that divide what two bags share by their masses: cosine, tfidf,
 * jaccard, dice and overlap. A list has the entries with one q-gram, and a query adds up its own.
 *
 * Entries are ordered by mass, so a query reads only the stretch that is within reach, and knows
 * how much an entry there must share (Bayardo, Ma and Srikant, "Scaling up all pairs similarity
 * search", 2007). Its longest lists it leaves unread, and credits them to every entry, as long as
 * the others still tell enough (MaxScore: Turtle and Flood, "Query evaluation", 1995). The lists of
 * common q-grams are bitmaps, which a kernel adds up for a vector of entries at once.
 *
 * Lists go by hashes, and weights are rounded up, so a sum is never too low. What passes is
 * measured against the query's profile. */
#include "core/sort.h"
#include "lookup/filter.h"
#include "lookup/lists.h"
#include "lookup/verify.h"
#include "qgram/profile.h"

enum {
    BLOCK = SD_SLOTS_A_BLOCK,             /* entries that are held to one least sum */
    CHUNK = 8 * BLOCK,                    /* entries whose sums are at hand together */
    ALL_PARTS = 1 << 14,                  /* the query's weight, in a sum */
    FULL_SUM = INT16_MAX,                 /* stands for any sum from here on */
    LONGEST_QUERY = FULL_SUM - ALL_PARTS, /* in distinct q-grams, each of which is rounded up */
    LEAST_READ_SUM = ALL_PARTS / 5,
    FIRST_BLOCKS = 2
};
#define MARGIN 1e-6 /* for rounding, to floats at worst */

typedef struct cursor {
    const uint32_t *at;
    uint32_t length;
    uint16_t parts; /* that each posting adds */
} cursor;

typedef struct summing {
    const sd_lists *table;
    sd_seeker *seeker;
    sd_probe *probe;
    sd_gram_profile profile;
    size_t first_slot;
    double parts_a_weight;
    double share;              /* the least similarity that is still wanted */
    cursor *firsts, *furthers; /* the firsts that are most worth reading come first */
    size_t first_count, further_count;
    sd_weighted_bitmap *bitmaps; /* of further q-grams, and then of first ones in the same order */
    size_t bitmap_count, further_bitmaps;
    uint32_t unread; /* the parts of the firsts that have been dropped */
    uint16_t *sums;  /* for one chunk */
    uint32_t *taken;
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
    return s->share > 0 &&
           s->share * s->share * s->profile.mass > mass + (s->profile.mass - s->profile.plain_mass);
}

static bool is_cheaper(const void *first, const void *second)
{
    const cursor *x = first, *y = second;
    return (uint64_t)x->length * y->parts < (uint64_t)y->length * x->parts;
}

static bool is_rarer(const void *first, const void *second)
{
    const sd_weighted_bitmap *x = first, *y = second;
    return (uint64_t)x->entries * y->weight < (uint64_t)y->entries * x->weight;
}

SD_INLINE const sd_list_starts *starts_of(const sd_lists *table, const sd_profiled_gram *gram)
{
    return table->starts + (sd_hash_rank(gram->rank) & table->hash_mask);
}

SD_INLINE uint16_t parts_of(const summing *s, const sd_profiled_gram *gram)
{
    return (uint16_t)(gram->weight * s->parts_a_weight + 1);
}

/* False: out of memory. */
static bool open_bitmaps(summing *s)
{
    const sd_lists *table = s->table;
    s->bitmaps = sd_take(&s->seeker->worker->arena, s->bitmap_count, sizeof *s->bitmaps);
    if (!s->bitmaps)
        return false;
    sd_weighted_bitmap *first = s->bitmaps + s->bitmap_count;
    for (size_t i = 1; i <= s->profile.distinct; i++) {
        const sd_list_starts *at = starts_of(table, &s->profile.grams[i]);
        for (size_t b = at->bitmap; b < at[1].bitmap; b++)
            *(b == at->bitmap ? --first : &s->bitmaps[s->further_bitmaps++]) =
                (sd_weighted_bitmap){table->bitmaps + b * table->stripes_a_bitmap, at->entries,
                                     parts_of(s, &s->profile.grams[i])};
    }
    sd_sort(first, s->bitmap_count - s->further_bitmaps, sizeof *first, is_rarer);
    return true;
}

/* False: out of memory. */
static bool open_lists(summing *s)
{
    const sd_lists *table = s->table;
    const sd_profiled_gram *grams = s->profile.grams + 1;
    size_t distinct = s->profile.distinct;
    s->firsts = sd_take(&s->seeker->worker->arena, distinct, sizeof *s->firsts);
    s->furthers = sd_take(&s->seeker->worker->arena, distinct, sizeof *s->furthers);
    if (!s->firsts || !s->furthers)
        return false;
    double weight = 0;
    for (size_t i = 0; i < distinct; i++) {
        __builtin_prefetch(starts_of(table, &grams[i]));
        weight += grams[i].weight;
    }
    s->parts_a_weight = ALL_PARTS / weight;
    for (size_t i = 0; i < distinct; i++) {
        uint16_t parts = parts_of(s, &grams[i]);
        const sd_list_starts *at = starts_of(table, &grams[i]);
        cursor first = {table->postings + at->first, at->entries, parts};
        cursor further = {table->postings + at->further, at[1].first - at->further - 1, parts};
        __builtin_prefetch(first.at + first.length / 2);
        __builtin_prefetch(further.at + further.length / 2);
        s->bitmap_count += at[1].bitmap - at->bitmap;
        if (first.length > 0 && at[1].bitmap == at->bitmap)
            s->firsts[s->first_count++] = first;
        if (further.length > 0)
            s->furthers[s->further_count++] = further;
    }
    sd_sort(s->firsts, s->first_count, sizeof *s->firsts, is_cheaper);
    return s->bitmap_count == 0 || open_bitmaps(s);
}

/* Leaves a list unread, if an entry then still needs a good part of the query from the others.
 * With less, too many would pass. */
static bool drops(summing *s, uint16_t parts, double needed)
{
    if (needed - s->unread - parts < LEAST_READ_SUM)
        return false;
    s->unread += parts;
    return true;
}

static void drop_dearest(summing *s, double needed)
{
    while (s->bitmap_count > s->further_bitmaps &&
           drops(s, s->bitmaps[s->bitmap_count - 1].weight, needed))
        s->bitmap_count--;
    while (s->first_count > 0 && drops(s, s->firsts[s->first_count - 1].parts, needed))
        s->first_count--;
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

/* The first lists come first, since they alone cannot fill a sum. */
static void add_up(summing *s, size_t first, size_t end)
{
    add_lists(s->firsts, s->first_count, s->sums, first, end, false);
    add_lists(s->furthers, s->further_count, s->sums, first, end, true);
    if (s->bitmap_count == 0)
        return;
    sd_current_tier()->add_bitmaps(s->bitmaps, s->bitmap_count, first / SD_SLOTS_A_STRIPE,
                                   sd_min(end / SD_SLOTS_A_STRIPE, s->table->stripes_a_bitmap),
                                   s->sums);
    memset(s->sums, 0, sd_excess(s->first_slot, first) * sizeof *s->sums);
}

static void measure(summing *s, size_t slot)
{
    sd_seeker *seeker = s->seeker;
    sd_entry_mass at = s->table->order.entries[slot];
    const sd_bucket *bucket = &seeker->index->buckets[at.entry.bucket];
    size_t first_position = s->probe->found->first_position;
    if (first_position > 0 && sd_last_position(bucket, at.entry.rank) < first_position)
        return;
    if (s->measured)
        s->measured[slot / 64] |= (uint64_t)1 << slot % 64;
    seeker->spent += SD_PROFILE_COST;
    seeker->worker->work += 8 * (uint64_t)bucket->size * s->profile.roller.q;
    double shared = sd_overlap_with(&s->profile, sd_stored_symbols(bucket, at.entry.rank),
                                    bucket->length, bucket->width);
    if (shared * s->parts_a_weight < parts_needed(s, at.mass))
        return;
    sd_offer(seeker, s->probe, bucket, at.entry.rank,
             sd_bag_distance(&seeker->index->plan, shared, s->profile.mass, at.mass));
    update_share(s);
}

/* An entry whose sum passed. `promise` is at least its similarity: for jaccard, it is dice's. */
typedef struct candidate {
    uint32_t slot;
    float sum, promise;
} candidate;

static void check_candidates(summing *s, const candidate *candidates, size_t count)
{
    enum { AHEAD = 6 };
    const sd_entry_mass *entries = s->table->order.entries;
    const sd_bucket *buckets = s->table->index->buckets;
    for (size_t i = 0; i < count; i++)
        __builtin_prefetch(entries + candidates[i].slot);
    for (size_t i = 0, fetched = 0; i < count && sd_spend(s->seeker->worker, 0); i++) {
        for (; fetched < sd_min(i + AHEAD, count); fetched++) {
            sd_entry later = entries[candidates[fetched].slot].entry;
            __builtin_prefetch(sd_stored_symbols(&buckets[later.bucket], later.rank));
            __builtin_prefetch(sd_stored_symbols(&buckets[later.bucket], later.rank + 1));
        }
        if (candidates[i].sum >= parts_needed(s, entries[candidates[i].slot].mass))
            measure(s, candidates[i].slot);
    }
}

/* The most promising first, so that the bound falls before the others are looked at. */
static void check_in_order(summing *s, candidate *candidates, size_t count)
{
    enum { MOST_ROUNDS = 8, FEWEST_ORDERED = 16, MOST_KEPT = 100 };
    const sd_selection *selection = s->seeker->selection;
    float hurdle = 0;
    for (size_t i = 0; i < count && selection->k <= MOST_KEPT; i++)
        hurdle = candidates[i].promise > hurdle ? candidates[i].promise : hurdle;
    for (int round = 0; count > 0; round++) {
        hurdle = round < MOST_ROUNDS && count > FEWEST_ORDERED ? hurdle * 0.85F : 0;
        size_t chosen = 0;
        for (size_t i = 0; i < count; i++) {
            if (candidates[i].promise >= hurdle) {
                candidate held = candidates[chosen];
                candidates[chosen++] = candidates[i];
                candidates[i] = held;
            }
        }
        check_candidates(s, candidates, chosen);
        if (hurdle > 0 && selection->k > 1) {
            sd_prune(s->probe->found, selection);
            update_share(s);
        }
        if (s->share >= hurdle)
            return;
        candidates += chosen;
        count -= chosen;
    }
}

/* False: out of memory. */
static bool search_chunk(summing *s, size_t first, size_t end)
{
    const sd_lists *table = s->table;
    sd_arena *arena = &s->seeker->worker->arena;
    sd_arena_mark mark = sd_mark(arena);
    candidate *candidates = sd_take(arena, (end - first) * BLOCK, sizeof *candidates);
    if (!candidates)
        return false;
    add_up(s, first * BLOCK, end * BLOCK);
    size_t count = 0;
    for (size_t block = first; block < end; block++) {
        double mass = table->order.blocks[block].least;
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

/* Entries that share nothing all tie, so the earliest in the table will do, unless a refiner has
 * more to say. */
static void add_strangers(summing *s)
{
    const sd_lists *table = s->table;
    const sd_collector *found = s->probe->found;
    const sd_selection *selection = s->seeker->selection;
    size_t wanted = selection->refiner ? SIZE_MAX : selection->most;
    for (size_t position = found->first_position; position < table->index->count && wanted > 0 &&
                                                  s->share <= 0 && sd_spend(s->seeker->worker, 1);
         position++) {
        size_t slot = table->order.slot_at[position];
        if (slot == SD_NO_SLOT || (position == found->excluded && !selection->refiner) ||
            s->measured[slot / 64] >> slot % 64 & 1)
            continue;
        measure(s, slot);
        wanted -= table->order.entries[slot].mass > 0;
    }
}

/* Returns the first slot to search. Where either row may report a pair, the lighter one does, and
 * so reads less than half as much. It then wants the earlier positions too, even if it comes to a
 * scan. */
static size_t take_heavier_side(const sd_lists *table, const sd_selection *selection,
                                sd_collector *found)
{
    if (!selection->either_row || found->first_position == 0)
        return 0;
    size_t slot = table->order.slot_at[found->first_position - 1];
    sd_entry own = table->order.entries[slot].entry;
    found->first_position = 0;
    return slot + (sd_positions_of(&table->index->buckets[own.bucket], own.rank).count == 1);
}

static bool search(const void *data, sd_seeker *seeker, sd_probe *probe)
{
    const sd_lists *table = data;
    sd_arena *arena = &seeker->worker->arena;
    summing s = {.table = table, .seeker = seeker, .probe = probe};
    size_t slot = s.first_slot = take_heavier_side(table, seeker->selection, probe->found);
    update_share(&s);
    if (probe->size == 0 || (s.share <= 0 && !sd_bound_falls(seeker)) ||
        !sd_make_profile(&seeker->index->plan, probe->symbols, arena, &s.profile) ||
        s.profile.distinct > LONGEST_QUERY || !open_lists(&s))
        return false;
    size_t block = slot / BLOCK, room = sd_min(table->order.block_count * BLOCK, CHUNK);
    s.sums = sd_take_aligned(arena, room, sizeof *s.sums, SD_VECTOR_ALIGNMENT);
    s.taken = sd_take(arena, BLOCK + 1, sizeof *s.taken);
    if (s.share <= 0)
        s.measured =
            sd_take_zeroed(arena, table->order.block_count * BLOCK / 64, sizeof *s.measured);
    if (!s.sums || !s.taken || arena->failed)
        return false;
    memset(s.sums, 0, room * sizeof *s.sums);
    while (block < table->order.block_count && is_too_light(&s, table->order.blocks[block].most))
        block++;
    double affordable = sd_allowance(seeker);
    for (size_t start = block, end; block < table->order.block_count && probe->found->bound >= 0;
         block = end) {
        /* The first matches should bring a bound, before many entries have passed without one. */
        size_t blocks = s.share <= 0 && block == start ? FIRST_BLOCKS : CHUNK / BLOCK;
        end = sd_min(block + blocks, table->order.block_count);
        drop_dearest(&s, parts_needed(&s, table->order.blocks[block].least));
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

const sd_filter sd_filter_lists = {sd_build_lists, search, 0.2, NULL};
