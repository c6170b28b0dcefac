/* For a method whose distance is 0 or 1: the entries under each of their keys. */
#include "lookup/sorted.h"

typedef struct key_table {
    sd_sorted by_key, by_position;
} key_table;

static size_t keys_of(const void *method, sd_symbols entry, uint64_t keys[SD_MOST_KEYS])
{
    return ((const sd_method *)method)->keys(entry, keys);
}

static sd_status build(sd_index *index, size_t budget, sd_job *job, const void **data)
{
    (void)budget; /* it always fits */
    key_table *table = sd_take(&index->memory, 1, sizeof *table);
    if (!table)
        return SD_ERROR_MEMORY;
    *data = table;
    SD_TRY(sd_sort_entries(index, keys_of, index->plan.options.method, job, &table->by_key));
    return sd_list_positions(index, &table->by_position);
}

static bool has_key(const sd_index *index, sd_entry entry, uint64_t key)
{
    uint32_t symbols[SD_PARSED_SYMBOLS];
    uint64_t keys[SD_MOST_KEYS];
    size_t count = index->plan.options.method->keys(sd_load_value(index, entry, symbols), keys);
    return keys[0] == key || keys[count - 1] == key;
}

/* The matches so far are at distance 0, so where one is wanted, only an earlier entry can win. */
static bool comes_too_late(const sd_seeker *seeker, const sd_collector *found, sd_entry entry)
{
    if (seeker->selection->most != 1 || seeker->selection->refiner || found->count == 0)
        return false;
    const sd_ranked *latest = (const sd_ranked *)found->matches.data + found->count - 1;
    return *sd_positions_of(&seeker->index->buckets[entry.bucket], entry.rank).at >
           latest->match.index;
}

static bool search(const void *data, sd_seeker *seeker, sd_probe *probe)
{
    _Static_assert(SD_MOST_KEYS == 2, "an entry can have been met only under the first key");
    const key_table *table = data;
    const sd_sorted *list = &table->by_key;
    const sd_plan *plan = &seeker->index->plan;
    uint64_t keys[SD_MOST_KEYS];
    size_t count = plan->options.method->keys(probe->symbols, keys);
    for (size_t k = 0; k < count; k++) {
        for (size_t i = sd_first_with_key(list, keys[k]);
             i < list->count && list->items[i].key == keys[k]; i++) {
            sd_entry entry = list->items[i].entry;
            if (comes_too_late(seeker, probe->found, entry) ||
                (k > 0 && has_key(seeker->index, entry, keys[0])))
                continue;
            if (!sd_offer_value(seeker, probe, entry, true))
                return true;
        }
    }
    if (!sd_wants_far(seeker, probe) || (count == 0 && !plan->options.normalized))
        return true;
    /* A refiner gets every entry, and is quicker with all of an entry's positions at once. */
    if (seeker->selection->refiner)
        return false;
    sd_offer_far(seeker, probe, &table->by_position);
    return true;
}

static void fetch(const void *data, const sd_index *index, const sd_probe *probes, size_t count)
{
    uint64_t keys[SD_PROBES_FETCHED * SD_MOST_KEYS];
    size_t used = 0;
    for (size_t i = 0; i < count; i++)
        if (probes[i].symbols.data)
            used += index->plan.options.method->keys(probes[i].symbols, keys + used);
    sd_fetch_near(index, &((const key_table *)data)->by_key, keys, used);
}

const sd_filter sd_filter_keys = {build, search, 0, fetch};
