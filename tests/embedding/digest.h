/* For the tour's calls: starts a query, and adds each kind of result to a digest. */
#ifndef TESTS_DIGEST_H
#define TESTS_DIGEST_H

#include "tour.h"

#define TRY(call)                                                                                  \
    do {                                                                                           \
        sd_status tried = (call);                                                                  \
        if (tried != SD_OK)                                                                        \
            return tried;                                                                          \
    } while (0)

static inline sd_query query_to(sd_keep keep, const workload *w)
{
    sd_query query;
    (void)sd_query_init(&query, keep);
    query.k = 3;
    query.threads = w->threads;
    return query;
}

static inline void note_count(digest *result, uint64_t count)
{
    *result = (*result ^ *result >> 29 ^ count) * 0x9E3779B97F4A7C15 + 1;
}

/* Two paths may differ in the last bits of a double. */
static inline void note_number(digest *result, double number)
{
    float rounded = isnan(number) ? -1 : (float)number;
    uint32_t bits;
    memcpy(&bits, &rounded, sizeof bits);
    note_count(result, bits);
}

static inline void note_text(digest *result, sd_str text)
{
    note_count(result, text.size);
    for (size_t i = 0; i < text.size; i++)
        note_count(result, (unsigned char)text.data[i]);
}

static inline int note_row(void *result, size_t row, const sd_match *matches, size_t count)
{
    note_count(result, row);
    for (size_t i = 0; i < count; i++) {
        note_count(result, matches[i].index);
        note_number(result, matches[i].distance);
    }
    return 0;
}

static inline int note_records(void *result, size_t row, const sd_record_match *matches,
                               size_t count)
{
    for (size_t i = 0; i < count; i++)
        note_row(result, row, &(sd_match){matches[i].index, matches[i].distance}, 1);
    return 0;
}

static inline int note_warning(void *result, const sd_problem *warning)
{
    note_count(result, warning->slip);
    note_count(result, warning->at.row);
    note_count(result, warning->count);
    note_text(result, sd_cstr(warning->what));
    return 0;
}

static inline void note_and_free_results(digest *result, sd_results *results)
{
    for (size_t i = 0; i < results->count; i++) {
        size_t count = results->starts[i + 1] - results->starts[i];
        note_row(result, i, count ? results->matches + results->starts[i] : NULL, count);
    }
    sd_results_free(results);
}

static inline sd_status note_and_free_links(digest *result, sd_status status, sd_links *links)
{
    for (size_t i = 0; status == SD_OK && i < links->count; i++) {
        note_count(result, links->group ? links->group[i] : links->rows[i].index);
        note_number(result, links->rows[i].score);
        note_number(result, links->rows[i].runner_up);
    }
    for (size_t i = 0; status == SD_OK && links->top_starts && i < links->top_starts[links->count];
         i++)
        note_count(result, links->top[i].index);
    for (size_t i = 0; status == SD_OK && i < links->review_count; i++)
        note_count(result, links->review[i].left * links->count + links->review[i].right);
    sd_links_free(links);
    return status;
}

/* calls.c has these, and table_calls.c takes them too. */
sd_status ask_column_index(const sd_column_index *index, strings values, const workload *w,
                           digest *result);
sd_status look_up_in_column(const workload *w, digest *result);

#endif
