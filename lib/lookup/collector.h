/* The matches of one query. As they come in, the bound falls to what could still be kept. */
#ifndef SD_LOOKUP_COLLECTOR_H
#define SD_LOOKUP_COLLECTOR_H

#include "lookup/index.h"

typedef struct sd_selection {
    size_t k;         /* how many distances the bound follows: SIZE_MAX for all */
    size_t most;      /* matches that a query is given */
    size_t copies;    /* positions that one entry is given at */
    bool any_will_do; /* the first match found ends the search */
    bool match_missing;
    double bound;          /* with its tolerance */
    double min_similarity; /* or NaN */
} sd_selection;

/* For a query that sd_read_query has completed. */
sd_selection sd_selection_of(const sd_query *query);

/* The bytes that some collectors may hold together. Past that, they give up their search. */
typedef struct sd_quota {
    size_t limit;
    atomic_size_t used;
} sd_quota;

SD_INLINE bool sd_is_exceeded(sd_quota *quota)
{
    return atomic_load(&quota->used) > quota->limit;
}

/* It points into itself, so it must stay where it was started. */
typedef struct sd_collector {
    double bound; /* negative once the search is over */
    sd_quota *quota;
    size_t first_position; /* earlier ones are passed over */
    sd_buffer matches;
    size_t count, next_pruning;
    sd_match few[2];
} sd_collector;

SD_INLINE void sd_restart_collector(sd_collector *found, const sd_selection *selection)
{
    found->count = 0;
    found->next_pruning = selection->k;
}

SD_INLINE void sd_start_collector(sd_collector *found, const sd_selection *selection,
                                  size_t first_position, sd_quota *quota)
{
    found->quota = quota;
    found->bound = selection->bound;
    found->first_position = first_position;
    found->matches = (sd_buffer){found->few, sizeof found->few, false};
    sd_restart_collector(found, selection);
}

SD_INLINE bool sd_is_wanted(const sd_collector *found, sd_positions positions)
{
    return positions.count > 0 && positions.at[positions.count - 1] >= found->first_position;
}

/* Adds an entry whose distance is within found->bound. False: out of memory. */
bool sd_collect(sd_collector *found, const sd_selection *selection, sd_positions positions,
                double distance);

/* Brings found->bound up to date. */
void sd_prune(sd_collector *found, const sd_selection *selection);

/* Leaves just the matches that the query is given, in their order. */
void sd_finish_collector(sd_collector *found, const sd_selection *selection);

#endif
