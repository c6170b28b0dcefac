/* A record's lists are walked from the shortest, until a budget is spent. So its time does not grow
 * with the table, and the terms that it skips are those that say least. */
#include "link/candidates.h"

#include <math.h>

#include "core/sort.h"
#include "link/postings.h"

enum {
    POSTINGS_A_RECORD = 4000,
    AHEAD = 16, /* postings, for prefetching */
    RECORDS_A_TASK = 64,
    NANOSECONDS_A_RECORD = 50000
};

typedef struct search {
    const sd_linker *linker;
    sd_postings index;
    sd_candidates *out;
} search;

typedef struct list {
    const uint32_t *records;
    uint32_t length;
    float weight;
} list;

typedef struct hit {
    float sum;
    uint32_t record;
} hit;

typedef struct walker {
    sd_term *terms;
    list *lists;
    float *sums; /* by right record; all 0 between walks */
    uint32_t *touched;
} walker;

static walker *walker_of(const search *s, sd_worker *worker)
{
    if (worker->state)
        return worker->state;
    sd_arena *arena = &worker->arena;
    walker made = {sd_take(arena, s->index.most_terms, sizeof(sd_term)),
                   sd_take(arena, s->index.most_terms, sizeof(list)),
                   sd_take_zeroed(arena, s->linker->rosters[SD_RIGHT].count, sizeof(float)),
                   sd_take(arena, POSTINGS_A_RECORD + 1, sizeof(uint32_t))};
    walker *kept = sd_take(arena, 1, sizeof *kept);
    if (arena->failed)
        return NULL;
    *kept = made;
    return worker->state = kept;
}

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

/* The first right record of the left one's block, and the first after it. */
static const uint32_t *block_around(const sd_linker *linker, size_t left)
{
    return linker->rosters[SD_RIGHT].block_starts + linker->rosters[SD_LEFT].block_of[left];
}

static size_t gather_lists(const search *s, walker *w, size_t left)
{
    const sd_roster *right = &s->linker->rosters[SD_RIGHT];
    const uint32_t *block = block_around(s->linker, left);
    size_t terms = sd_list_terms(s->linker, SD_LEFT, left, w->terms), count = 0;
    for (size_t t = 0; t < terms; t++)
        __builtin_prefetch(s->index.starts + (w->terms[t].hash >> s->index.shift));
    for (size_t t = 0; t < terms; t++) {
        const size_t *start = s->index.starts + (w->terms[t].hash >> s->index.shift);
        const uint32_t *records = s->index.records + start[0];
        size_t all = start[1] - start[0], first = 0, end = all;
        if (block[1] - block[0] < right->count) {
            first = count_below(records, all, block[0]);
            end = count_below(records, all, block[1]);
        }
        __builtin_prefetch(records + first);
        if (first < end)
            w->lists[count++] =
                (list){records + first, (uint32_t)sd_min(end - first, UINT32_MAX),
                       w->terms[t].share * log1pf((float)right->count / (float)all)};
    }
    sd_sort(w->lists, count, sizeof *w->lists, is_shorter);
    return count;
}

static size_t walk_lists(walker *w, size_t lists)
{
    size_t touched = 0, budget = POSTINGS_A_RECORD;
    for (const list *l = w->lists; l < w->lists + lists; l++) {
        if (l->length > budget && touched > SD_CANDIDATES)
            break;
        size_t length = sd_min(l->length, budget);
        for (size_t i = 0; i < length; i++) {
            __builtin_prefetch(&w->sums[l->records[sd_min(i + AHEAD, length - 1)]]);
            uint32_t record = w->touched[touched] = l->records[i];
            touched += w->sums[record] == 0;
            w->sums[record] += l->weight;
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

/* `skipped` is not picked. */
static void pick_best(const search *s, walker *w, size_t touched, uint32_t skipped, hit *best)
{
    for (size_t k = 0; k < SD_CANDIDATES; k++)
        best[k] = (hit){0, SD_NOBODY};
    for (size_t t = 0; t < touched; t++) {
        __builtin_prefetch(&s->index.scales[w->touched[sd_min(t + AHEAD, touched - 1)]]);
        uint32_t record = w->touched[t];
        hit found = {w->sums[record] * s->index.scales[record], record};
        w->sums[record] = 0;
        if (found.sum >= best->sum && is_better(&found, best) && record != skipped) {
            *best = found;
            sd_sift_down(best, SD_CANDIDATES, sizeof *best, 0, is_better);
        }
    }
    sd_sort(best, SD_CANDIDATES, sizeof *best, is_better);
}

/* A block that small is compared in full, which also finds what shares no term. */
static void find_hits(const search *s, walker *w, size_t left, uint32_t skipped, hit *best)
{
    const uint32_t *block = block_around(s->linker, left);
    if (block[1] - block[0] > SD_CANDIDATES) {
        pick_best(s, w, walk_lists(w, gather_lists(s, w, left)), skipped, best);
        return;
    }
    for (uint32_t k = 0, record = block[0]; k < SD_CANDIDATES; k++, record++)
        best[k].record = record < block[1] && record != skipped ? record : SD_NOBODY;
}

static void find_for(const search *s, walker *w, size_t left)
{
    const sd_linker *linker = s->linker;
    hit hits[1 + SD_CANDIDATES];
    hits[0].record = linker->twins[left];
    find_hits(s, w, left, sd_is_one_table(linker) ? (uint32_t)left : hits[0].record, hits + 1);
    size_t pair = left * SD_CANDIDATES, end = pair + SD_CANDIDATES;
    for (const hit *h = hits; h <= hits + SD_CANDIDATES && pair < end; h++)
        if (h->record != SD_NOBODY &&
            sd_liken(linker, left, h->record, s->out->likeness + pair * linker->field_count))
            s->out->right[pair++] = h->record;
    while (pair < end)
        s->out->right[pair++] = SD_NOBODY;
}

static sd_status search_some(void *context, sd_worker *worker, size_t task)
{
    const search *s = context;
    const sd_linker *linker = s->linker;
    walker *w = walker_of(s, worker);
    if (!w)
        return SD_ERROR_MEMORY;
    size_t end = sd_min((task + 1) * RECORDS_A_TASK, linker->rosters[SD_LEFT].count);
    for (size_t left = task * RECORDS_A_TASK; left < end && sd_advance(worker, 1); left++)
        find_for(s, w, left);
    return SD_OK;
}

sd_status sd_find_candidates(sd_linker *linker, sd_candidates *out)
{
    sd_tables *tables = &linker->tables;
    size_t records = linker->rosters[SD_LEFT].count, pairs = out->count = records * SD_CANDIDATES;
    out->right = sd_take_last(&tables->worker.arena, pairs, sizeof *out->right);
    out->likeness =
        sd_take_last(&tables->worker.arena, pairs, linker->field_count * sizeof *out->likeness);
    if (tables->worker.arena.failed)
        return SD_ERROR_MEMORY;
    search s = {linker, .out = out};
    sd_arena arena = {0};
    sd_status status = sd_make_postings(linker, &arena, &s.index);
    if (status == SD_OK)
        status = sd_job_run(&tables->job,
                            sd_job_threads(&tables->job, (double)records * NANOSECONDS_A_RECORD),
                            sd_divide_up(records, RECORDS_A_TASK), search_some, &s);
    sd_arena_free(&arena);
    return status;
}
