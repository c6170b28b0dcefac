/* An index: the distinct entries of a table in buckets of one length, and the filters over them. */
#ifndef SD_LOOKUP_INDEX_H
#define SD_LOOKUP_INDEX_H

#include "batch/engine.h"
#include "qgram/bag.h"
#include "text/decoder.h"

/* Where in the table an entry stands, in ascending order. */
typedef struct sd_positions {
    const uint32_t *at;
    size_t count;
} sd_positions;

/* An entry's rank is its place in its bucket. */
typedef struct sd_bucket {
    size_t length;   /* in symbols */
    size_t size;     /* the length that the method sees: for a q-gram method, the bag's */
    size_t width;    /* bytes a symbol: 1, 2 or 4 */
    size_t count;    /* of distinct entries */
    size_t standing; /* of positions */
    unsigned char *symbols;
    uint32_t *signatures;
    uint32_t *positions;
    uint32_t *position_starts; /* by rank; read only where entries repeat */
    uint32_t *segments;
    uint32_t segment_count, hash_bits;
} sd_bucket;

typedef struct sd_entry {
    uint32_t bucket, rank;
} sd_entry;

/* For each q-gram, the entries that have it. Entries are numbered bucket after bucket. */
typedef struct sd_gram_index {
    sd_tree grams; /* empty where the entries are bags already */
    size_t count;
    uint32_t *starts; /* by q-gram, into `postings`; NULL if there are no lists */
    unsigned char *postings;
    double *masses; /* by entry */
    sd_arena memory;
} sd_gram_index;

struct sd_index {
    sd_plan plan;
    sd_costs *costs; /* copies of what the plan's options point to */
    sd_sift4_callbacks callbacks;
    sd_corpus *corpus; /* shared with the caller */
    sd_decoder decoder;
    size_t count, distinct;
    sd_bucket *buckets; /* from short to long */
    size_t bucket_count;
    sd_positions missing;
    /* The entries that one tile holds run from one section's start to the next. */
    sd_entry *sections;
    size_t section_count;
    size_t most_segments;
    sd_gram_index lists;
    sd_arena memory;
};

/* With fewer queries than this, building filters costs more than it saves. */
enum { SD_QUERIES_WORTH_FILTERS = 12 };

/* As sd_index_new, on a plan and within a job that counts each entry as 1. */
sd_status sd_build_index(const sd_plan *plan, const sd_str *table, size_t nt, bool with_filters,
                         sd_job *job, sd_index **out);

/* Decodes the table into buckets, whose entries may still repeat. */
sd_status sd_store_table(sd_index *index, const sd_str *table, sd_job *job);

/* Keeps one of each entry. False: out of memory. */
bool sd_merge_repeats(sd_bucket *bucket, sd_arena *scratch);

SD_INLINE const unsigned char *sd_stored_symbols(const sd_bucket *bucket, size_t rank)
{
    return bucket->symbols + rank * bucket->length * bucket->width;
}

/* Writes the symbols of `count` entries, back to back. */
void sd_load_entries(const sd_bucket *bucket, size_t rank, size_t count, uint32_t *symbols);

SD_INLINE sd_positions sd_positions_of(const sd_bucket *bucket, size_t rank)
{
    if (bucket->count == bucket->standing)
        return (sd_positions){bucket->positions + rank, 1};
    const uint32_t *start = bucket->position_starts + rank;
    return (sd_positions){bucket->positions + start[0], start[1] - start[0]};
}

/* A bit for each class of symbols that occurs. */
SD_INLINE uint32_t sd_signature_bit(uint32_t symbol)
{
    return (uint32_t)1 << symbol % 32;
}

#endif
