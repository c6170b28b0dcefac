#include "link/block/index.h"

#include "link/block/terms.h"

enum { NANOSECONDS_A_TERM = 20, TERMS_A_LIST = 8, FEWEST_BITS = 12, MOST_BITS = 26 };

/* A value is fetched well ahead, and then what it points to. */
static void fetch_before(const sd_link_records *records, size_t record)
{
    enum { AHEAD = 4 };
    for (size_t f = 0; f < records->field_count && record >= 2 * AHEAD; f++) {
        const sd_link_value *later = sd_value_in(records, SD_RIGHT, record - 2 * AHEAD, f),
                            *sooner = sd_value_in(records, SD_RIGHT, record - AHEAD, f);
        __builtin_prefetch(later);
        __builtin_prefetch(&later->hash);
        __builtin_prefetch(sooner->hashes);
        __builtin_prefetch(sooner->grams);
    }
}

/* Counts the lengths of the lists; or, once they have room, fills them from their ends. */
static sd_status visit_terms(const sd_link_records *records, sd_worker *worker,
                             sd_candidate_index *index, sd_term *terms)
{
    for (size_t record = records->lists[SD_RIGHT].count; record-- > 0;) {
        fetch_before(records, record);
        size_t count = sd_list_terms(records, SD_RIGHT, record, terms);
        float mass = 0;
        for (size_t t = 0; t < count; t++)
            __builtin_prefetch(&index->starts[terms[t].hash >> index->shift]);
        for (size_t t = 0; t < count; t++) {
            size_t *start = &index->starts[terms[t].hash >> index->shift];
            mass += terms[t].share;
            if (index->records)
                index->records[--*start] = (uint32_t)record;
            else
                ++*start;
        }
        index->scales[record] = 1 / sqrtf(mass);
        if (!sd_spend(worker, (count + 1) * NANOSECONDS_A_TERM))
            return sd_worker_status(worker);
    }
    return SD_OK;
}

sd_status sd_index_right_records(const sd_link_records *records, sd_worker *worker,
                                 sd_candidate_index *out)
{
    size_t count = records->lists[SD_RIGHT].count, most = 0, bits = FEWEST_BITS;
    uint64_t all = 0;
    for (size_t record = 0; record < count; record++) {
        size_t terms = sd_most_terms(records, SD_RIGHT, record);
        most = sd_max(most, terms);
        all += terms;
    }
    while (bits < MOST_BITS && (size_t)TERMS_A_LIST << bits < all)
        bits++;
    size_t lists = (size_t)1 << bits;
    out->shift = 32 - (int)bits;
    out->starts = sd_take_zeroed(&out->arena, lists + 1, sizeof *out->starts);
    out->scales = sd_take(&out->arena, count, sizeof *out->scales);
    sd_term *terms = sd_take(&out->arena, most, sizeof *terms);
    if (out->arena.failed)
        return SD_ERROR_MEMORY;
    SD_TRY(visit_terms(records, worker, out, terms));
    uint64_t total = 0;
    for (size_t list = 0; list <= lists; list++)
        out->starts[list] = sd_size_within(total += out->starts[list]);
    out->records = sd_take_last(&out->arena, out->starts[lists], sizeof *out->records);
    return out->records ? visit_terms(records, worker, out, terms) : SD_ERROR_MEMORY;
}
