/* Measures the entries that a filter has let through, and offers them to the probe's collector. */
#ifndef SD_LOOKUP_VERIFY_H
#define SD_LOOKUP_VERIFY_H

#include "lookup/seeker.h"

/* None of the entries may have been offered before. It may overwrite `ranks`, and adds its
 * cost to seeker->spent. */
void sd_verify(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, uint32_t *ranks,
               size_t count);

/* Hands the collector an entry that was measured, if it is within the bounds. */
void sd_offer(sd_seeker *seeker, sd_probe *probe, const sd_bucket *bucket, size_t rank,
              double steps);

enum { SD_CANDIDATE_COST = 32, SD_PROFILE_COST = 12 /* of an entry against a profile */ };

/* To verify an entry by itself costs as much as this many do in a scan. */
SD_INLINE size_t sd_entries_a_candidate(const sd_seeker *seeker)
{
    return sd_max((size_t)(SD_CANDIDATE_COST / seeker->scan_cost), 1);
}

/* Gives seeker->engine its tables. False: out of memory. */
bool sd_need_tables(sd_seeker *seeker);

#endif
