/* Takes many queries through threads and hands back their matches in order, a window of rows at a
 * time. A window that finds too many matches is done again in smaller ones, which bounds memory. */
#ifndef SD_LOOKUP_ROWS_H
#define SD_LOOKUP_ROWS_H

#include "lookup/collector.h"

typedef struct sd_rows sd_rows;

/* Some rows, in order of block and length, and their collectors. */
typedef struct sd_row_batch {
    size_t first_row; /* of the window */
    const uint32_t *members;
    size_t count;
    sd_collector *collectors; /* by member */
} sd_row_batch;

struct sd_rows {
    size_t count;
    const sd_str *texts; /* or NULL, and then `length_of` is set */
    sd_source source;    /* of the texts */
    size_t (*length_of)(const sd_rows *rows, size_t row);
    const uint32_t *blocks; /* NULL, or a number for each row: equal ones are answered together */
    bool later_only;        /* row i matches only positions after i */
    /* What is delivered may spare the rows to come, so windows start small and hold less. */
    bool looks_early;
    sd_selection selection;
    /* Fills and finishes the batch's collectors. */
    sd_status (*answer)(const sd_rows *rows, const sd_row_batch *batch, sd_worker *worker);
    const void *context;
    double nanoseconds_a_row; /* roughly */
    uint64_t progress_a_row;
};

/* Gets a row's finished collector, which it may spoil. */
typedef sd_status (*sd_deliver_fn)(void *context, sd_collector *found);

sd_status sd_deliver_rows(const sd_rows *rows, sd_job *job, sd_deliver_fn deliver, void *context);

/* The same, to the caller's function. */
sd_status sd_answer_rows(const sd_rows *rows, sd_job *job, sd_row_fn receive, void *user);

/* The same, into results. It finishes the job. */
sd_status sd_gather_rows(const sd_rows *rows, sd_job *job, sd_results **out);

/* Checks the caller's query, and gives the fields that it lacks their defaults. */
sd_status sd_copy_query(const sd_query *given, sd_query *out);

/* What SD_RANK_AS_BOUNDED stands for, where some distance or some similarity has a bound. */
SD_INLINE void sd_settle_ranking(sd_query *query, bool bounds_distance, bool bounds_similarity)
{
    if (query->ranking == SD_RANK_AS_BOUNDED)
        query->ranking =
            bounds_similarity && !bounds_distance ? SD_RANK_BY_SIMILARITY : SD_RANK_BY_DISTANCE;
}

/* As sd_copy_query, for a lookup: it takes from `options` what the query leaves open. */
sd_status sd_read_query(const sd_query *given, const sd_options *options, sd_query *out);

SD_INLINE sd_status sd_start_query_job(sd_job *job, const sd_query *query, uint64_t rows)
{
    return sd_job_start(job, query->threads, query->progress, query->progress_user, rows);
}

#endif
