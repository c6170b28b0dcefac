/* Adds up a query's overlap with each entry, from the inverted lists. */
#include "core/sort.h"
#include "lookup/lists.h"
#include "lookup/seeker.h"

enum {
    BLOCK_ENTRIES = 1024 /* overlaps are added up for this many at a time */
};

/* A place in one list. */
typedef struct cursor {
    const unsigned char *at, *end;
    uint32_t entry, count; /* of the posting just read; UINT32_MAX after the last */
    sd_tally in_query;
} cursor;

/* An entry's overlap so far. */
typedef union sum {
    uint64_t whole;
    double weighted;
} sum;

SD_INLINE void step(cursor *c)
{
    if (c->at == c->end) {
        c->entry = UINT32_MAX;
        return;
    }
    uint32_t number = sd_get_number(&c->at);
    c->entry += number / 2;
    c->count = SD_UNLIKELY(number % 2) ? sd_get_number(&c->at) : 1;
}

typedef struct reader {
    const sd_plan *plan;
    cursor *cursors;
    size_t count;
    double mass;
} reader;

static bool open_lists(sd_seeker *seeker, const sd_probe *probe, reader *r)
{
    const sd_index *index = seeker->index;
    sd_arena *arena = &seeker->worker->arena;
    sd_numbering grams = {.inherited = &index->lists.grams};
    sd_symbols bag = probe->symbols;
    arena->failed |= sd_make_bags(&index->plan, &grams, &bag, 1, arena) != SD_OK;
    sd_tree_free(&grams.own);
    /* Sorted, the query's profile needs no table as large as the index's. */
    uint32_t *sorted = sd_take(arena, probe->size, sizeof *sorted);
    sd_tally *profile = sd_take(arena, probe->size, sizeof *profile);
    cursor *cursors = sd_take(arena, probe->size, sizeof *cursors);
    if (arena->failed || !sorted || !profile || !cursors)
        return false;
    bag.data = memcpy(sorted, bag.data, bag.length * sizeof *sorted);
    sd_sort_numbers(sorted, bag.length);
    size_t distinct = 0;
    for (size_t at = 0; at < bag.length;)
        profile[distinct++] = sd_next_tally(bag, &at);
    *r = (reader){&index->plan, cursors, 0, sd_profile_mass(&index->plan, profile, distinct)};
    for (size_t i = 0; i < distinct && profile[i].gram < index->lists.count; i++) {
        const uint32_t *starts = index->lists.starts + profile[i].gram;
        const unsigned char *postings = index->lists.postings;
        cursors[r->count] =
            (cursor){postings + starts[0], postings + starts[1], .in_query = profile[i]};
        step(&cursors[r->count++]);
    }
    return true;
}

/* Adds up the overlaps with the entries from `first` up to `end`, and lists those that have one. */
SD_INLINE size_t add_overlaps(const reader *r, uint32_t first, uint32_t end, sum *restrict shared,
                              uint16_t *restrict met, sd_overlap overlap)
{
    size_t count = 0;
    for (size_t i = 0; i < r->count; i++) {
        cursor c = r->cursors[i];
        double weighted =
            overlap == SD_OVERLAP_WEIGHTED ? sd_weighted_count(r->plan, c.in_query) : 0;
        for (; c.entry < end; step(&c)) {
            uint32_t slot = c.entry - first;
            met[count] = (uint16_t)slot;
            count += shared[slot].whole == 0;
            if (overlap == SD_OVERLAP_WEIGHTED)
                shared[slot].weighted += weighted * c.count;
            else
                shared[slot].whole += sd_gram_overlap(overlap, c.in_query.count, c.count);
        }
        r->cursors[i] = c;
    }
    return count;
}

/* An overlap below this is above the bound, whatever the entry. The entry's mass is at least its
 * bag's size for a cosine, and at least the overlap for the others. */
static double least_overlap(sd_overlap overlap, double mass, double size, double bound)
{
    double share = sd_fmax(1 - bound, 0) * (1 - 1e-9);
    switch (overlap) {
    case SD_OVERLAP_FEWER:
        return (mass + size - bound) / 2 * (1 - 1e-9);
    case SD_OVERLAP_ONCE_OF_ALL:
        return share * mass;
    case SD_OVERLAP_ONCE_OF_MEAN:
        return share * mass / (2 - share);
    case SD_OVERLAP_ONCE_OF_SMALLER:
        return 0;
    default:
        return share * sqrt(mass * size);
    }
}

static void search_block(sd_seeker *seeker, sd_probe *probe, const reader *r,
                         const sd_bucket *bucket, uint32_t bucket_start, size_t rank, sum *shared,
                         uint16_t *met)
{
    sd_overlap overlap = seeker->index->plan.overlap;
    uint32_t first = bucket_start + (uint32_t)rank;
    uint32_t end = first + (uint32_t)sd_min(bucket->count - rank, BLOCK_ENTRIES);
    size_t count =
        sd_counts_once(overlap) ? add_overlaps(r, first, end, shared, met, SD_OVERLAP_ONCE_OF_ALL)
        : overlap == SD_OVERLAP_FEWER ? add_overlaps(r, first, end, shared, met, SD_OVERLAP_FEWER)
        : overlap == SD_OVERLAP_PRODUCT
            ? add_overlaps(r, first, end, shared, met, SD_OVERLAP_PRODUCT)
            : add_overlaps(r, first, end, shared, met, SD_OVERLAP_WEIGHTED);
    double bound = sd_steps_bound(seeker, probe, bucket->size);
    double least = least_overlap(overlap, r->mass, (double)bucket->size, bound);
    for (size_t i = 0; i < count; i++) {
        sum total = shared[met[i]];
        shared[met[i]].whole = 0;
        double common =
            overlap == SD_OVERLAP_WEIGHTED ? total.weighted : (double)(int64_t)total.whole;
        if (common < least)
            continue;
        double steps = sd_overlap_distance(overlap, common, r->mass,
                                           seeker->index->lists.masses[first + met[i]]);
        if (steps <= bound)
            sd_offer(seeker, probe, bucket, rank + met[i], steps);
    }
}

bool sd_seek_in_lists(sd_seeker *seeker, sd_probe *probe)
{
    const sd_index *index = seeker->index;
    sum *shared = sd_take_zeroed(&seeker->worker->arena, BLOCK_ENTRIES, sizeof *shared);
    uint16_t *met = sd_take(&seeker->worker->arena, BLOCK_ENTRIES + 1, sizeof *met);
    reader r;
    if (!shared || !met || !open_lists(seeker, probe, &r))
        return false;
    uint32_t start = 0;
    for (size_t b = 0; b < index->bucket_count && probe->found->bound >= 0; b++) {
        const sd_bucket *bucket = &index->buckets[b];
        for (size_t rank = 0; rank < bucket->count; rank += BLOCK_ENTRIES)
            search_block(seeker, probe, &r, bucket, start, rank, shared, met);
        start += (uint32_t)bucket->count;
    }
    if (probe->found->bound < 0)
        return true;
    /* The lists do not have the entries that share nothing, so none of those may be wanted. */
    sd_prune(probe->found, seeker->selection);
    for (size_t b = 0; b < index->bucket_count; b++)
        if (sd_may_match(seeker, probe, index->buckets[b].size, 0))
            return false;
    return true;
}
