/* A signature has a bit for each class of symbols that a string has. It thins out the entries that
 * the segments or a scan come upon. */
#ifndef SD_LOOKUP_SIGNATURES_H
#define SD_LOOKUP_SIGNATURES_H

#include "lookup/seeker.h"

/* Some entries of one bucket. */
typedef struct sd_run {
    const uint32_t *signatures;
    const uint32_t *ranks; /* NULL: from `first` on */
    size_t first, count;
} sd_run;

/* How many symbols of the probe an entry may lack, and how many others it may have. */
typedef struct sd_slack {
    size_t lack, add;
} sd_slack;

/* The probe may match the bucket. */
sd_slack sd_slack_for(const sd_seeker *seeker, const sd_probe *probe, const sd_bucket *bucket);

/* Writes the ranks of the run's entries whose signatures allow a match. Returns how many. */
size_t sd_sieve_run(const sd_probe *probe, sd_run run, sd_slack slack, uint32_t *ranks);

#endif
