/* What the filters for values and for codes share: entries in the order of a key, and the entries
 * that are as far from a query as any can be. */
#ifndef SD_LOOKUP_SORTED_H
#define SD_LOOKUP_SORTED_H

#include "lookup/filter.h"

typedef struct sd_keyed {
    uint64_t key;
    sd_entry entry;
} sd_keyed;

typedef struct sd_sorted {
    sd_keyed *items;
    size_t count;
    uint64_t *fences; /* the last key of each whole run of items. They stay in the cache */
} sd_sorted;

/* Writes the keys under which a list has this entry, and returns how many they are. */
typedef size_t (*sd_keys_fn)(const void *context, sd_symbols entry, uint64_t keys[SD_MOST_KEYS]);

/* These two live in the index's memory. The keys of the second are the positions of the entries
 * whose distance is defined. */
sd_status sd_sort_entries(sd_index *index, sd_keys_fn keys_of, const void *context, sd_job *job,
                          sd_sorted *out);
sd_status sd_list_positions(sd_index *index, sd_sorted *out);

/* The first item whose key is no less; or the count. */
size_t sd_first_with_key(const sd_sorted *list, uint64_t key);

/* For a filter's `fetch`: the items around each key, and the entry of the nearest. */
void sd_fetch_near(const sd_index *index, const sd_sorted *list, const uint64_t *keys,
                   size_t count);

/* An entry of a method with `keys` or `stretch`. */
SD_INLINE sd_symbols sd_load_value(const sd_index *index, sd_entry entry,
                                   uint32_t symbols[SD_PARSED_SYMBOLS])
{
    const sd_bucket *bucket = &index->buckets[entry.bucket];
    sd_load_entries(bucket, entry.rank, 1, symbols);
    return (sd_symbols){symbols, bucket->length};
}

/* An entry is far if its similarity is 0, but for rounding. Where the collector's key cannot pass
 * 1, all far entries tie, and their positions decide. */
#define SD_FAR (1 - 1e-12)

/* Measures an entry and offers it, unless it is far and far ones are left out. False: the search is
 * over. */
bool sd_offer_value(sd_seeker *seeker, sd_probe *probe, sd_entry entry, bool leaves_far);

/* Whether the probe, which was offered all other entries, can still keep a far one. */
SD_INLINE bool sd_wants_far(const sd_seeker *seeker, const sd_probe *probe)
{
    double bound = probe->found->bound;
    return bound >= SD_FAR &&
           sd_wanted_distance(bound, seeker->selection, &seeker->index->plan, 1) >= SD_FAR;
}

/* Offers the far entries, from the first position on, until no later one could be kept. */
void sd_offer_far(sd_seeker *seeker, sd_probe *probe, const sd_sorted *positions);

#endif
