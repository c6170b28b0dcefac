/* A crowd is the many records that share one value of the lead, as those of a common surname do.
 * The queries that reach it are put off, and then go through its second field together, in lanes.
 */
#ifndef SD_RECORDS_CROWDS_H
#define SD_RECORDS_CROWDS_H

#include "records/visit.h"

/* All zeros is an empty one. The caller frees `items`. */
typedef struct sd_crowds {
    sd_buffer items;
    size_t count;
} sd_crowds;

/* False if these records are better tried at once. */
bool sd_put_off(sd_crowds *crowds, const sd_visit *visit, sd_collector *found,
                sd_positions positions, sd_score lead);

/* Tries all that were put off. */
sd_status sd_meet_crowds(sd_crowds *crowds, sd_visit *visit);

#endif
