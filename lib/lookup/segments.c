#include "lookup/segments.h"

#include "kernels/lane_access.h"

enum {
    SHORTEST_SEGMENT = 2,         /* dl's gaps need 2, and 1 would select little */
    ENTRIES_WORTH_SEGMENTS = 128, /* fewer are quicker to sieve */
    ENTRIES_A_HASH = 4
};

/* The entries, sorted by a hash of one stretch of their symbols. */
typedef struct segment_view {
    uint32_t *signatures, *ranks;
    uint32_t *starts; /* by hash */
} segment_view;

static size_t segment_numbers(const sd_bucket *bucket)
{
    return 2 * bucket->standing + ((size_t)1 << bucket->hash_bits) + 1;
}

static segment_view view_segment(const sd_bucket *bucket, size_t segment)
{
    uint32_t *numbers = bucket->segments + segment * segment_numbers(bucket);
    return (segment_view){numbers, numbers + bucket->standing, numbers + 2 * bucket->standing};
}

/* Later segments are the longer ones, since words tend to end alike. */
static size_t segment_start(const sd_bucket *bucket, size_t segment)
{
    size_t count = bucket->segment_count, shorter = count - bucket->length % count;
    return bucket->length / count * segment + sd_excess(segment, shorter);
}

SD_INLINE uint64_t extend_hash(uint64_t hash, uint32_t symbol)
{
    return sd_scatter(hash + symbol + 1);
}

SD_INLINE uint32_t finish_hash(const sd_bucket *bucket, uint64_t hash)
{
    return (uint32_t)(sd_scatter(hash ^ hash >> 32) >> (64 - bucket->hash_bits));
}

size_t sd_plan_segments(sd_bucket *bucket, size_t wanted)
{
    size_t entries = bucket->standing, possible = sd_max(bucket->length / SHORTEST_SEGMENT, 1);
    if (entries < ENTRIES_WORTH_SEGMENTS)
        return 0;
    while ((size_t)ENTRIES_A_HASH << bucket->hash_bits < entries)
        bucket->hash_bits++;
    bucket->segment_count = (uint32_t)sd_min(wanted, possible);
    return bucket->segment_count * segment_numbers(bucket);
}

SD_INLINE bool hash_entries(const sd_bucket *bucket, size_t segment, uint32_t *hashes, int bits)
{
    size_t start = segment_start(bucket, segment), end = segment_start(bucket, segment + 1);
    for (size_t rank = 0; rank < bucket->count; rank++) {
        uint64_t hash = 0;
        for (size_t i = start; i < end; i++)
            hash = extend_hash(hash,
                               (uint32_t)lane_of(bucket->symbols, rank * bucket->length + i, bits));
        hashes[rank] = finish_hash(bucket, hash);
    }
    return true;
}

bool sd_fill_segments(sd_bucket *given, sd_arena *scratch)
{
    const sd_bucket bucket = *given; /* a copy, which the stores cannot alias */
    uint32_t *hashes =
        sd_take(scratch, bucket.segment_count > 0 ? bucket.count : 0, sizeof *hashes);
    size_t hash_count = (size_t)1 << bucket.hash_bits;
    for (size_t s = 0; hashes && s < bucket.segment_count; s++) {
        segment_view segment = view_segment(&bucket, s);
        WITH_BITS(bucket.width * 8, hash_entries, &bucket, s, hashes);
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
    return hashes != NULL;
}

SD_INLINE sd_run run_for(const sd_bucket *bucket, segment_view segment, uint64_t hash,
                         const uint32_t *rest, size_t length)
{
    for (size_t i = 0; i < length; i++)
        hash = extend_hash(hash, rest[i]);
    const uint32_t *limits = segment.starts + finish_hash(bucket, hash);
    __builtin_prefetch(limits);
    return (sd_run){segment.signatures, segment.ranks, .limits = limits};
}

size_t sd_find_runs(const sd_bucket *bucket, sd_symbols query, size_t edits, bool transposes,
                    sd_run *runs)
{
    size_t count = 0, start = 0;
    ptrdiff_t growth = (ptrdiff_t)query.length - (ptrdiff_t)bucket->length;
    for (size_t s = 0; s <= edits; s++) {
        segment_view segment = view_segment(bucket, s);
        size_t length = segment_start(bucket, s + 1) - start;
        ptrdiff_t before = (ptrdiff_t)s, after = (ptrdiff_t)(edits - s);
        for (ptrdiff_t shift = -before; shift <= before; shift++) {
            size_t at = start + (size_t)shift;
            if (shift < growth - after || shift > growth + after || at + length > query.length)
                continue;
            const uint32_t *symbols = query.data + at;
            runs[count++] = run_for(bucket, segment, 0, symbols, length);
            /* The transposition is one of the edits before, and shifts nothing. */
            if (transposes && shift > -before && shift < before && symbols[-1] != symbols[0])
                runs[count++] =
                    run_for(bucket, segment, extend_hash(0, symbols[-1]), symbols + 1, length - 1);
        }
        start += length;
    }
    return count;
}
