/* Adds up a query's overlap with each entry, from the inverted lists. */
#include "lookup/lists.h"
#include "lookup/seeker.h"

enum {
    BLOCK_ENTRIES = 1024 /* overlaps are added up for this many at a time */
};

/* A place in one list. */
typedef struct cursor {
    const unsigned char *at, *end;
    uint32_t entry, count; /* of the posting just read; UINT32_MAX after the last */
    uint32_t in_query;
} cursor;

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
    cursor *cursors;
    size_t count;
    double mass;
} reader;

static bool open_lists(sd_seeker *seeker, const sd_probe *probe, reader *r)
{
    const sd_index *index = seeker->index;
    sd_arena *arena = &seeker->worker->arena;
    sd_numbering grams = {.inherited = &index->lists.grams}, own = {0};
    sd_symbols bag = probe->symbols, local = probe->symbols;
    /* Numbered again from 0, the query's profile needs no table as large as the index's. */
    arena->failed |= sd_make_bags(&index->plan, &grams, &bag, 1, arena) != SD_OK ||
                     !sd_expect_grams(&index->plan, &own, local.length, arena) ||
                     sd_make_bags(&index->plan, &own, &local, 1, arena) != SD_OK;
    sd_tree_free(&grams.own);
    sd_tree_free(&own.own);
    uint64_t *zeros = sd_take_zeroed(arena, probe->size, sizeof *zeros);
    uint32_t *number_in_index = sd_take(arena, probe->size, sizeof *number_in_index);
    sd_tally *profile = sd_take(arena, probe->size, sizeof *profile);
    cursor *cursors = sd_take(arena, probe->size, sizeof *cursors);
    if (arena->failed || !zeros || !number_in_index || !profile || !cursors)
        return false;
    for (size_t i = 0; i < local.length; i++)
        number_in_index[local.data[i]] = bag.data[i];
    size_t distinct = sd_profile(local, zeros, profile);
    *r = (reader){cursors, 0, sd_profile_mass(index->plan.overlap, profile, distinct)};
    for (size_t i = 0; i < distinct; i++) {
        uint32_t gram = number_in_index[profile[i].gram];
        if (gram >= index->lists.grams.count)
            continue;
        const unsigned char *postings = index->lists.postings;
        cursors[r->count] =
            (cursor){postings + index->lists.starts[gram], postings + index->lists.starts[gram + 1],
                     .in_query = profile[i].count};
        step(&cursors[r->count++]);
    }
    return true;
}

/* Adds up the overlaps with the entries from `first` up to `end`, and lists those that have one. */
SD_INLINE size_t add_overlaps(const reader *r, uint32_t first, uint32_t end,
                              uint64_t *restrict shared, uint16_t *restrict met, sd_overlap overlap)
{
    size_t count = 0;
    for (size_t i = 0; i < r->count; i++) {
        cursor c = r->cursors[i];
        for (; c.entry < end; step(&c)) {
            uint32_t slot = c.entry - first;
            met[count] = (uint16_t)slot;
            count += shared[slot] == 0;
            shared[slot] += sd_gram_overlap(overlap, c.in_query, c.count);
        }
        r->cursors[i] = c;
    }
    return count;
}

/* An overlap below this is above the bound, whatever the entry. The entry's mass is at least its
 * bag's size for cosine, and at least the overlap for the others. */
static double least_overlap(sd_overlap overlap, double mass, double size, double bound)
{
    double least = overlap == SD_OVERLAP_FEWER  ? (mass + size - bound) / 2
                   : overlap == SD_OVERLAP_ONCE ? (1 - bound) * mass
                                                : (1 - bound) * sqrt(mass * size);
    return least * (1 - 1e-9);
}

static void search_block(sd_seeker *seeker, sd_probe *probe, const reader *r,
                         const sd_bucket *bucket, uint32_t bucket_start, size_t rank,
                         uint64_t *shared, uint16_t *met)
{
    sd_overlap overlap = seeker->index->plan.overlap;
    uint32_t first = bucket_start + (uint32_t)rank;
    uint32_t end = first + (uint32_t)sd_min(bucket->count - rank, BLOCK_ENTRIES);
    size_t count =
        overlap == SD_OVERLAP_FEWER  ? add_overlaps(r, first, end, shared, met, SD_OVERLAP_FEWER)
        : overlap == SD_OVERLAP_ONCE ? add_overlaps(r, first, end, shared, met, SD_OVERLAP_ONCE)
                                     : add_overlaps(r, first, end, shared, met, SD_OVERLAP_PRODUCT);
    double bound = sd_steps_bound(seeker, probe, bucket->size);
    double least = least_overlap(overlap, r->mass, (double)bucket->size, bound);
    for (size_t i = 0; i < count; i++) {
        double common = (double)(int64_t)shared[met[i]];
        shared[met[i]] = 0;
        if (common >= least)
            sd_offer(seeker, probe, bucket, rank + met[i],
                     sd_overlap_distance(overlap, common, r->mass,
                                         seeker->index->lists.masses[first + met[i]]));
    }
}

bool sd_seek_in_lists(sd_seeker *seeker, sd_probe *probe)
{
    const sd_index *index = seeker->index;
    uint64_t *shared = sd_take_zeroed(&seeker->worker->arena, BLOCK_ENTRIES, sizeof *shared);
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
