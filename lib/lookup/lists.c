/* Builds the inverted lists. */
#include "lookup/lists.h"

enum { ENTRIES_WORTH_LISTS = 256, BYTES_A_NODE = sizeof(sd_node) + sizeof(uint32_t) };

typedef struct list_end {
    uint32_t entry, at;
} list_end;

/* The table is read twice: to measure the lists, and then to write them. */
typedef struct writer {
    sd_index *index;
    sd_numbering grams;
    sd_buffer ends, zeros; /* by q-gram */
    size_t known, bytes, budget;
    sd_worker worker;
} writer;

static bool cover_new_grams(writer *w)
{
    size_t count = sd_needs_bags(&w->index->plan) ? sd_numbering_size(&w->grams)
                                                  : sd_decoder_alphabet(&w->index->decoder).size;
    size_t fresh = count - w->known;
    if (!sd_buffer_reserve(&w->ends, count, sizeof(list_end)) ||
        !sd_buffer_reserve(&w->zeros, count, sizeof(uint64_t)))
        return false;
    memset((list_end *)w->ends.data + w->known, 0, fresh * sizeof(list_end));
    memset((uint64_t *)w->zeros.data + w->known, 0, fresh * sizeof(uint64_t));
    w->known = count;
    return true;
}

static sd_status post_entry(writer *w, const sd_bucket *bucket, size_t rank, uint32_t entry)
{
    sd_gram_index *lists = &w->index->lists;
    const sd_plan *plan = &w->index->plan;
    uint32_t *symbols = sd_take(&w->worker.arena, bucket->length, sizeof *symbols);
    sd_tally *profile = sd_take(&w->worker.arena, bucket->size, sizeof *profile);
    if (!symbols || !profile)
        return SD_ERROR_MEMORY;
    sd_load_entries(bucket, rank, 1, symbols);
    sd_symbols bag = {symbols, bucket->length};
    SD_TRY(sd_make_bags(plan, &w->grams, &bag, 1, &w->worker.arena));
    if (!cover_new_grams(w))
        return SD_ERROR_MEMORY;
    size_t distinct = sd_profile(bag, w->zeros.data, profile);
    if (lists->masses)
        lists->masses[entry] = sd_profile_mass(plan, profile, distinct);
    for (size_t i = 0; i < distinct; i++) {
        list_end *end = (list_end *)w->ends.data + profile[i].gram;
        bool repeats = profile[i].count > 1;
        size_t size = sd_put_number(lists->postings, end->at, (entry - end->entry) * 2 + repeats);
        if (repeats)
            size += sd_put_number(lists->postings, end->at + size, profile[i].count);
        *end = (list_end){entry, end->at + (uint32_t)size};
        w->bytes += size;
    }
    return SD_OK;
}

static bool over_budget(const writer *w)
{
    size_t tables = w->known * sizeof(uint32_t) + w->grams.own.count * (size_t)BYTES_A_NODE +
                    w->grams.own.bytes_used + w->index->distinct * sizeof(double);
    return w->bytes > INT32_MAX || w->bytes + tables + 1024 > w->budget;
}

static sd_status post_entries(writer *w)
{
    sd_arena_mark mark = sd_mark(&w->worker.arena);
    uint32_t entry = 0;
    w->bytes = 0;
    for (size_t b = 0; b < w->index->bucket_count; b++) {
        const sd_bucket *bucket = &w->index->buckets[b];
        for (size_t rank = 0; rank < bucket->count && !over_budget(w); rank++) {
            SD_TRY(post_entry(w, bucket, rank, entry++));
            sd_rewind(&w->worker.arena, mark);
            if (entry % 256 == 0 && !sd_advance(&w->worker, 0))
                return sd_worker_status(&w->worker);
        }
    }
    return SD_OK;
}

static sd_status write_lists(writer *w)
{
    sd_gram_index *lists = &w->index->lists;
    if (!sd_take(&w->worker.arena, 0, 1))
        return SD_ERROR_MEMORY;
    SD_TRY(post_entries(w));
    if (over_budget(w))
        return SD_OK;
    lists->memory.exact = true;
    lists->postings = sd_take(&lists->memory, w->bytes, 1);
    lists->masses = sd_take(&lists->memory, w->index->distinct, sizeof *lists->masses);
    uint32_t *starts = lists->starts = sd_take(&lists->memory, w->known + 1, sizeof *starts);
    if (lists->memory.failed || !starts)
        return SD_ERROR_MEMORY;
    starts[0] = 0;
    for (size_t gram = 0; gram < w->known; gram++) {
        list_end *end = (list_end *)w->ends.data + gram;
        starts[gram + 1] = starts[gram] + end->at;
        *end = (list_end){0, starts[gram]};
    }
    SD_TRY(post_entries(w));
    lists->count = w->known;
    lists->grams = w->grams.own;
    w->grams.own = (sd_tree){0};
    return sd_tree_shrink(&lists->grams) ? SD_OK : SD_ERROR_MEMORY;
}

sd_status sd_build_lists(sd_index *index, size_t budget, sd_job *job)
{
    if (index->distinct < ENTRIES_WORTH_LISTS)
        return SD_OK;
    writer w = {.index = index, .budget = budget, .worker = {.job = job, .is_caller = true}};
    sd_status status = write_lists(&w);
    sd_tree_free(&w.grams.own);
    sd_buffer_free(&w.ends);
    sd_buffer_free(&w.zeros);
    sd_arena_free(&w.worker.arena);
    return status;
}

void sd_free_lists(sd_gram_index *lists)
{
    sd_tree_free(&lists->grams);
    sd_arena_free(&lists->memory);
}
