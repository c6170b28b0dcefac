/* One thread's search of an index for a batch of queries. Each query first tries the filters that
 * skip entries. Those that these cannot settle then go through the table together, in a scan. */
#ifndef SD_LOOKUP_SEEKER_H
#define SD_LOOKUP_SEEKER_H

#include "lookup/collector.h"
#include "lookup/segments.h"

typedef struct sd_probe {
    sd_symbols symbols;
    size_t size; /* the length that the method sees */
    uint32_t signature;
    unsigned sieve_rest; /* sections to go before the sieve, which failed, is tried again */
    sd_collector *found;
} sd_probe;

typedef struct sd_seeker {
    const sd_index *index;
    const sd_selection *selection;
    sd_worker *worker;
    sd_engine engine; /* gets its tables when it first needs them */
    sd_arena tables;
    /* Measuring an entry by itself costs as much as this many do in a scan. */
    size_t entries_a_candidate;
} sd_seeker;

/* Fills and finishes each probe's collector. Only `symbols` and `found` need be set. */
sd_status sd_seek(const sd_index *index, const sd_selection *selection, sd_alphabet alphabet,
                  sd_probe *probes, size_t count, sd_worker *worker);

/* Roughly, to decide on threads. */
SD_INLINE double sd_query_nanoseconds(const sd_index *index)
{
    double an_entry = index->most_segments > 0               ? 0.02
                      : index->plan.kernel != SD_KERNEL_NONE ? 1
                                                             : 100;
    return 500 + an_entry * (double)index->distinct;
}

/* Whether the filter found all that the probe is to keep. If not, it may have lowered the bound. */
bool sd_seek_in_segments(sd_seeker *seeker, sd_probe *probe);
bool sd_seek_in_lists(sd_seeker *seeker, sd_probe *probe);
void sd_scan(sd_seeker *seeker, sd_probe *probes, size_t count);

/* The bound in steps for entries of up to this size. */
SD_INLINE double sd_steps_bound(const sd_seeker *seeker, const sd_probe *probe, size_t size)
{
    const sd_plan *plan = &seeker->index->plan;
    double bound = sd_wanted_distance(probe->found, seeker->selection, plan, probe->size, size);
    return sd_steps_within(plan, bound, probe->size, size);
}

/* Normalized, a distance that is not defined is 1, and so can match. */
SD_INLINE bool sd_steps_may_match(const sd_seeker *seeker, double steps, double bound)
{
    return steps <= bound && (steps < INFINITY || seeker->index->plan.options.normalized);
}

/* Whether an entry of this size may be within the bounds, if it has `common` symbols in common. */
SD_INLINE bool sd_may_match(const sd_seeker *seeker, const sd_probe *probe, size_t size,
                            size_t common)
{
    double fewest = sd_fewest_steps(&seeker->index->plan, probe->size, size, common);
    return sd_steps_may_match(seeker, fewest, sd_steps_bound(seeker, probe, size));
}

/* Hands the collector an entry that was measured, if it is within the bounds. */
void sd_offer(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, size_t rank,
              double steps);

/* How many symbols of the probe an entry may lack, and how many others it may have. */
typedef struct sd_slack {
    size_t lack, add;
} sd_slack;

/* The probe may match the bucket. */
sd_slack sd_slack_for(const sd_seeker *seeker, const sd_probe *probe, const sd_bucket *bucket);

/* Appends the ranks of the run's entries whose signatures allow a match. Returns how many. */
size_t sd_sieve_run(const sd_probe *probe, sd_run run, sd_slack slack, uint32_t *ranks);

/* Measures and offers some entries, none of them twice. */
void sd_verify(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, const uint32_t *ranks,
               size_t count);

/* False: out of memory. */
bool sd_need_tables(sd_seeker *seeker);

#endif
