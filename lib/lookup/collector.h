/* The matches of one query, ranked by a key: their distance, or 1 less their similarity. As they
 * come in, the bound on the key falls to what could still be kept. */
#ifndef SD_LOOKUP_COLLECTOR_H
#define SD_LOOKUP_COLLECTOR_H

#include "lookup/index.h"

struct sd_collector;

/* Stands between an index and its collectors, where an entry is only a part of what is to match. It
 * gets each entry that is within the bounds, and may collect anything under a key that is no lower.
 * False: out of memory. */
typedef struct sd_refiner {
    bool (*refine)(const struct sd_refiner *self, struct sd_collector *found,
                   sd_positions positions, double key, double distance);
} sd_refiner;

typedef struct sd_selection {
    size_t k;         /* how many distances the bound follows: SIZE_MAX for all */
    size_t most;      /* matches that a query is given */
    size_t copies;    /* positions that one entry is given at */
    bool any_will_do; /* the first match found ends the search */
    bool match_missing, by_similarity;
    /* For groups under a symmetric method: either row of a pair may report it, or neither if a
     * chain of other pairs implies it. */
    bool either_row;
    double bound;              /* on the distance, with its tolerance */
    double min_similarity;     /* or NaN */
    const size_t *excluded;    /* by row, or NULL */
    const sd_refiner *refiner; /* or NULL */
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

typedef struct sd_ranked {
    double key;
    sd_match match;
} sd_ranked;

/* It points into itself, so it must stay where it was started. */
typedef struct sd_collector {
    double bound; /* on the key; negative once the search is over */
    sd_quota *quota;
    size_t row;
    size_t first_position; /* earlier ones are passed over */
    size_t excluded;       /* and so is this one */
    sd_buffer matches;     /* sd_ranked */
    size_t count, next_pruning;
    size_t restarts; /* after one, every entry is offered again */
    sd_ranked few[2];
} sd_collector;

SD_INLINE void sd_restart_collector(sd_collector *found, const sd_selection *selection)
{
    found->count = 0;
    found->restarts++;
    found->next_pruning = selection->k;
}

SD_INLINE void sd_start_collector(sd_collector *found, const sd_selection *selection, size_t row,
                                  size_t first_position, sd_quota *quota)
{
    found->quota = quota;
    found->row = row;
    found->restarts = 0;
    found->bound = selection->by_similarity && selection->k > 0 ? INFINITY : selection->bound;
    found->first_position = first_position;
    found->excluded = selection->excluded ? selection->excluded[row] : SD_NO_MATCH;
    found->matches = (sd_buffer){found->few, sizeof found->few, false};
    sd_restart_collector(found, selection);
}

/* The largest distance within the selection and a bound on the key, for strings with up to this
 * divisor. */
SD_INLINE double sd_wanted_distance(double bound, const sd_selection *selection,
                                    const sd_plan *plan, double divisor)
{
    double least = selection->min_similarity;
    if (selection->by_similarity && bound >= 0) {
        least = sd_fmax(least, 1 - bound);
        bound = INFINITY;
    }
    return sd_fmin(sd_fmin(bound, selection->bound), sd_similarity_bound(plan, least, divisor));
}

SD_INLINE double sd_key_of(const sd_selection *selection, const sd_plan *plan, double distance,
                           double divisor)
{
    return selection->by_similarity ? 1 - sd_similarity_of(plan, distance, divisor) : distance;
}

/* Adds an entry whose key is within found->bound. False: out of memory. */
bool sd_collect(sd_collector *found, const sd_selection *selection, sd_positions positions,
                double key, double distance);

/* The same for one that was measured, if it is within the bounds. */
SD_INLINE bool sd_consider(sd_collector *found, const sd_selection *selection, const sd_plan *plan,
                           sd_positions positions, double steps, double divisor)
{
    double distance = sd_distance_of(plan, steps, divisor),
           key = sd_key_of(selection, plan, distance, divisor);
    bool within = distance <= sd_wanted_distance(found->bound, selection, plan, divisor) &&
                  distance < INFINITY && key <= found->bound;
    const sd_refiner *refiner = selection->refiner;
    return !within || (refiner ? refiner->refine(refiner, found, positions, key, distance)
                               : sd_collect(found, selection, positions, key, distance));
}

/* And for the missing entries, where the query is missing too. */
SD_INLINE bool sd_consider_missing(sd_collector *found, const sd_selection *selection,
                                   sd_positions positions)
{
    return !selection->match_missing || found->bound < 0 ||
           sd_collect(found, selection, positions, 0, 0);
}

/* Brings found->bound up to date. */
void sd_prune(sd_collector *found, const sd_selection *selection);

/* Leaves just the matches that the query is given, in their order. */
void sd_finish_collector(sd_collector *found, const sd_selection *selection);

/* Drops the keys, in place. After that the collector can only be freed. */
const sd_match *sd_bare_matches(sd_collector *found);

#endif
