/* A record's lists are walked from the shortest, until a budget is spent. So its time does not grow
 * with the table, and the terms that it skips are those that say least. */
#include "link/block/search.h"

#include "core/sort.h"
#include "link/block/terms.h"

enum {
    POSTINGS_A_RECORD = 4000,
    PLACE_BITS = 14, /* so that few of the records of a walk hash to one place */
    AHEAD = 16 /* postings, for prefetching */,
    NANOSECONDS_A_WALK = 20000
};

typedef struct list {
    const uint32_t *records;
    uint32_t length;
    float weight;
} list;

typedef struct hit {
    float sum;
    uint32_t record;
} hit;

typedef struct search {
    const sd_candidate_index *index;
    const sd_link_records *records;
    size_t left;
    const uint32_t *groups, *block;
    sd_worker *worker;
    /* A right record's place is its number, or else is from its hash, and then has an owner. */
    float *sums;      /* by place; all 0 between walks */
    uint32_t *owners; /* by place, or NULL */
    uint32_t *touched;
} search;

static size_t count_below(const uint32_t *records, size_t count, uint32_t limit)
{
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        if (records[middle] < limit)
            low = middle + 1;
        else
            count = middle;
    }
    return low;
}

static bool is_shorter(const void *first, const void *second)
{
    const list *x = first, *y = second;
    return x->length != y->length ? x->length < y->length : x->records < y->records;
}

static size_t gather_lists(const search *s, sd_term *terms, list *lists)
{
    const sd_candidate_index *index = s->index;
    size_t term_count = sd_list_terms(s->records, SD_LEFT, s->left, terms), count = 0;
    size_t records = s->records->lists[SD_RIGHT].count;
    for (size_t t = 0; t < term_count; t++)
        __builtin_prefetch(index->starts + (terms[t].hash >> index->shift));
    for (size_t t = 0; t < term_count; t++) {
        const size_t *start = index->starts + (terms[t].hash >> index->shift);
        const uint32_t *members = index->records + start[0];
        size_t all = start[1] - start[0], first = 0, end = all;
        if (s->block[1] - s->block[0] < records) {
            first = count_below(members, all, s->block[0]);
            end = count_below(members, all, s->block[1]);
        }
        __builtin_prefetch(members + first);
        if (first < end)
            lists[count++] = (list){members + first, (uint32_t)sd_min(end - first, UINT32_MAX),
                                    terms[t].share * log1pf((float)records / (float)all)};
    }
    sd_sort(lists, count, sizeof *lists, is_shorter);
    return count;
}

SD_INLINE uint32_t place_of(const search *s, uint32_t record, bool is_hashed)
{
    if (!is_hashed)
        return record;
    uint32_t place = (uint32_t)(sd_scatter(record) >> (64 - PLACE_BITS));
    while (SD_UNLIKELY((s->owners[place] != record) & (s->sums[place] != 0)))
        place = (place + 1) % (1U << PLACE_BITS);
    s->owners[place] = record;
    return place;
}

SD_INLINE size_t walk_lists(const search *s, const list *lists, size_t count, bool is_hashed)
{
    size_t touched = 0, budget = POSTINGS_A_RECORD;
    for (const list *l = lists; l < lists + count; l++) {
        if (l->length > budget && touched > SD_CANDIDATES && !s->groups)
            break;
        size_t length = sd_min(l->length, budget);
        for (size_t i = 0; i < length; i++) {
            if (!is_hashed)
                __builtin_prefetch(&s->sums[l->records[sd_min(i + AHEAD, length - 1)]]);
            uint32_t place = s->touched[touched] = place_of(s, l->records[i], is_hashed);
            touched += s->sums[place] == 0;
            s->sums[place] += l->weight;
        }
        budget -= length;
    }
    return touched;
}

static bool is_better(const void *first, const void *second)
{
    const hit *x = first, *y = second;
    return x->sum != y->sum ? x->sum > y->sum : x->record < y->record;
}

static bool has_same_values(const sd_link_records *records, size_t left, size_t right)
{
    for (size_t f = 0; f < records->field_count; f++)
        if (sd_number_in(records, SD_LEFT, left, f) != sd_number_in(records, SD_RIGHT, right, f))
            return false;
    return true;
}

static bool is_wanted(const search *s, uint32_t record)
{
    const sd_link_records *records = s->records;
    if (records->is_one_table &&
        (s->groups ? s->groups[record] == s->groups[s->left] : record == s->left))
        return false;
    if ((records->sources && (records->sources[s->left] & records->sources[record])) ||
        (records->skips_equals && has_same_values(records, s->left, record)))
        return false;
    return sd_keeps_bounds(records, s->left, record, s->worker);
}

static bool may_link_own_rows(const sd_link_records *records, size_t record, sd_worker *worker)
{
    size_t apart = records->sources ? sd_popcount(records->sources[record])
                                    : sd_rows_of(records->lists, record).count;
    return apart > 1 && sd_keeps_bounds(records, record, record, worker);
}

SD_INLINE size_t pick_best(const search *s, size_t touched, size_t wanted, bool is_hashed,
                           uint32_t *out)
{
    const float *scales = s->index->scales;
    hit best[SD_CANDIDATES];
    for (size_t k = 0; k < wanted; k++)
        best[k] = (hit){0, SD_NO_RECORD};
    for (size_t t = 0; t < touched; t++) {
        uint32_t place = s->touched[t], later = s->touched[sd_min(t + AHEAD, touched - 1)];
        uint32_t record = is_hashed ? s->owners[place] : place;
        __builtin_prefetch(&scales[is_hashed ? s->owners[later] : later]);
        hit found = {s->sums[place] * scales[record], record};
        s->sums[place] = 0;
        if (found.sum >= best->sum && is_better(&found, best) && is_wanted(s, record)) {
            *best = found;
            sd_sift_down(best, wanted, sizeof *best, 0, is_better);
        }
    }
    sd_sort(best, wanted, sizeof *best, is_better);
    size_t count = 0;
    for (; count < wanted && best[count].record != SD_NO_RECORD; count++)
        out[count] = best[count].record;
    return count;
}

/* A sum for each right record is quicker, but a call for a few rows has no time to clear them. */
static size_t search_index(search *s, size_t wanted, uint32_t *out)
{
    sd_worker *worker = s->worker;
    bool is_hashed = s->records->has_few_rows;
    if (!worker->state)
        worker->state = sd_take_zeroed(
            &worker->arena, is_hashed ? 2U << PLACE_BITS : s->records->lists[SD_RIGHT].count,
            sizeof(float));
    sd_arena_mark mark = sd_mark(&worker->arena);
    size_t most = sd_most_terms(s->records, SD_LEFT, s->left), count = 0;
    sd_term *terms = sd_take(&worker->arena, most, sizeof *terms);
    list *lists = sd_take(&worker->arena, most, sizeof *lists);
    s->touched = sd_take(&worker->arena, POSTINGS_A_RECORD + 1, sizeof *s->touched);
    if (sd_spend(worker, NANOSECONDS_A_WALK)) {
        s->sums = worker->state;
        s->owners = is_hashed ? (uint32_t *)worker->state + (1U << PLACE_BITS) : NULL;
        size_t listed = gather_lists(s, terms, lists);
        count = is_hashed ? pick_best(s, walk_lists(s, lists, listed, true), wanted, true, out)
                          : pick_best(s, walk_lists(s, lists, listed, false), wanted, false, out);
    }
    sd_rewind(&worker->arena, mark);
    return count;
}

size_t sd_find_candidates(const sd_candidate_index *index, const sd_link_records *records,
                          size_t left, const uint32_t *groups, sd_worker *worker, uint32_t *out)
{
    search s = {index, records, left, groups, sd_block_around(records, left), .worker = worker};
    size_t count = 0;
    if (records->is_one_table && !groups && may_link_own_rows(records, left, worker))
        out[count++] = (uint32_t)left;
    if (s.block[1] - s.block[0] > SD_CANDIDATES)
        return count + search_index(&s, SD_CANDIDATES - count, out + count);
    /* A block that small is compared in full, which also finds what shares no term. */
    for (uint32_t record = s.block[0]; record < s.block[1]; record++)
        if (is_wanted(&s, record))
            out[count++] = record;
    return count;
}
