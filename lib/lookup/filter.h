/* A filter rules out most entries for a query without measuring them, and has the rest
 * measured exactly. So it may only say no. seek.c chooses among the filters. */
#ifndef SD_LOOKUP_FILTER_H
#define SD_LOOKUP_FILTER_H

#include "lookup/seeker.h"

enum { SD_PROBES_FETCHED = 32 /* at most, in one call */ };

typedef struct sd_filter {
    /* Sets *data to what a search needs, in at most `budget` bytes of the index's memory. It stays
     * NULL if the filter would not pay on this table. */
    sd_status (*build)(sd_index *index, size_t budget, sd_job *job, const void **data);

    /* Whether it verified, once, every entry that the probe is to keep. It gives up where a scan
     * would be quicker, and may have lowered the bound by then. */
    bool (*search)(const void *data, sd_seeker *seeker, sd_probe *probe);

    double nanoseconds_an_entry; /* of the table, for a search; roughly */

    /* Optional. Brings into the cache what the searches for the next few probes will read. */
    void (*fetch)(const void *data, const sd_index *index, const sd_probe *probes, size_t count);
} sd_filter;

/* Each is in the file of its name. */
extern const sd_filter sd_filter_segments, sd_filter_counts, sd_filter_lists, sd_filter_keys,
    sd_filter_lines;

/* What seeker->spent may reach before a filter gives up. Each entry that the filter has dealt with
 * adds its cost in a scan. */
SD_INLINE double sd_allowance(const sd_seeker *seeker)
{
    return seeker->spent + (double)seeker->index->distinct * seeker->scan_cost / 4;
}

/* Of a search by the count filter that lets little pass, for so many entries within reach. */
SD_INLINE size_t sd_counts_cost(size_t entries)
{
    return 800 + entries / 16;
}

/* The most edits by which a query can be away from an entry of this length, within the plan's own
 * bounds. The method has `most_edits`. */
SD_INLINE size_t sd_edits_planned(const sd_plan *plan, size_t length)
{
    double least = plan->options.min_similarity;
    if (plan->options.normalized)
        least = sd_fmax(least, 1 - plan->bound);
    size_t longest_query = sd_floor_within((double)length / least, 2 * length);
    double bound = sd_fmin(
        plan->bound, sd_similarity_bound(plan, least, sd_divisor_of(plan, longest_query, length)));
    return plan->options.method->most_edits(plan,
                                            sd_steps_within(plan, bound, longest_query, length));
}

#endif
