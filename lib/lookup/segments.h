/* An entry is cut into k + r segments. After k edits r of them are still whole, so for each choice
 * of r segments there is a table of the entries, keyed by those. With r = 1 this is Pass-Join (Li,
 * Deng, Wang and Feng, 2011). A larger r takes more tables for longer keys, which short strings and
 * small alphabets need: at the extreme, a key is the entry with k symbols deleted.
 *
 * Calls go from filter_segments.c to segment_cuts.c and segment_tables.c, which build, and to
 * segment_keys.c, which searches. */
#ifndef SD_LOOKUP_SEGMENTS_H
#define SD_LOOKUP_SEGMENTS_H

#include "lookup/index.h"

enum { SD_MOST_SEGMENTS = 8, SD_RECIPE_BYTES_AN_ENTRY = 16 };

/* How the entries of one bucket are cut. Without `kept` segments it has no tables. */
typedef struct sd_segmentation {
    const sd_bucket *bucket;
    uint32_t *numbers;                   /* of all its tables */
    const struct sd_key_recipe *recipes; /* for every query; or NULL */
    uint32_t edits, kept;                /* k and r */
    uint32_t slot_bits, rank_bits;
    uint32_t starts[SD_MOST_SEGMENTS + 1]; /* of the segments; then the length */
} sd_segmentation;

/* The entries, sorted by a hash of their keys and then by rank. A posting is a rank, under a tag of
 * more bits of the hash. */
typedef struct sd_key_table {
    uint32_t *starts; /* by slot */
    uint32_t *postings;
    uint32_t *signatures; /* by posting, where r is 1; else NULL, as few entries share a key */
} sd_key_table;

/* In how many ways k of n can be chosen. The table of the segments s1 < s2 < ... has the number
 * choose(s1, 1) + choose(s2, 2) + ..., so that those of the first segments come first. */
SD_INLINE size_t sd_choose(size_t n, size_t k)
{
    static const uint8_t ways[SD_MOST_SEGMENTS + 1][SD_MOST_SEGMENTS + 1] = {
        {1},
        {1, 1},
        {1, 2, 1},
        {1, 3, 3, 1},
        {1, 4, 6, 4, 1},
        {1, 5, 10, 10, 5, 1},
        {1, 6, 15, 20, 15, 6, 1},
        {1, 7, 21, 35, 35, 21, 7, 1},
        {1, 8, 28, 56, 70, 56, 28, 8, 1}};
    return ways[n][k];
}

SD_INLINE size_t sd_table_count(const sd_segmentation *cut)
{
    return cut->kept > 0 ? sd_choose(cut->edits + cut->kept, cut->kept) : 0;
}

SD_INLINE size_t sd_start_count(const sd_segmentation *cut)
{
    return ((size_t)1 << cut->slot_bits) + 1;
}

SD_INLINE size_t sd_table_numbers(const sd_segmentation *cut)
{
    return sd_start_count(cut) + (cut->kept == 1 ? 2 : 1) * cut->bucket->count;
}

SD_INLINE uint64_t sd_all_numbers(const sd_segmentation *cut)
{
    return (uint64_t)sd_table_count(cut) * sd_table_numbers(cut);
}

SD_INLINE const uint32_t *sd_signatures_beside(const sd_segmentation *cut, const uint32_t *postings)
{
    return postings + cut->bucket->count;
}

SD_INLINE sd_key_table sd_table_of(const sd_segmentation *cut, size_t number)
{
    uint32_t *starts = cut->numbers + number * sd_table_numbers(cut);
    uint32_t *postings = starts + sd_start_count(cut);
    return (sd_key_table){starts, postings, cut->kept == 1 ? postings + cut->bucket->count : NULL};
}

/* A key is the sum of its symbols, each times SD_KEY_BASE to the power of its position in the
 * entry. So a query gets the sum of any stretch, at any shift, from the sums of its prefixes. */
#define SD_KEY_BASE 0x01000193U
#define SD_KEY_BASE_INVERSE 0x359c449bU
_Static_assert(1 == (uint32_t)SD_KEY_BASE * SD_KEY_BASE_INVERSE, "their product is 1");

/* The slot is in its high bits. */
SD_INLINE uint32_t sd_hash_key(uint32_t key)
{
    return (uint32_t)(sd_scatter(key ^ key >> 15) >> 32);
}

SD_INLINE uint32_t sd_slot_of(const sd_segmentation *cut, uint32_t hash)
{
    return hash >> (32 - cut->slot_bits);
}

SD_INLINE uint32_t sd_tag_of(const sd_segmentation *cut, uint32_t hash)
{
    return hash << cut->rank_bits;
}

/* Sets all but `numbers` and `recipes`. False: out of memory. */
bool sd_choose_cut(const sd_index *index, const sd_bucket *bucket, sd_arena *scratch,
                   sd_segmentation *out);

/* For every `stride`th entry, `count` in all: the sum of each segment, a segment at a time. */
void sd_sum_segments(const sd_segmentation *cut, size_t stride, size_t count, uint32_t *sums);

/* From those sums, the hashes of the keys that have a set of segments, a bit for each. */
void sd_hash_keys(const uint32_t *sums, size_t count, unsigned segments, uint32_t *hashes);

/* False: out of memory. */
bool sd_fill_tables(const sd_segmentation *cut, sd_arena *scratch);

#endif
