/* A heavy hitter is a value of the driver that many records share, such as a common surname. The
 * queries that reach it are put off, and then go through those records' second field together, in
 * lanes. */
#ifndef SD_RECORDS_HEAVY_HITTERS_H
#define SD_RECORDS_HEAVY_HITTERS_H

#include "records/visit.h"

/* All zeros is an empty one. The caller frees `items`. */
typedef struct sd_heavy_hitters {
    sd_buffer items;
    size_t count;
} sd_heavy_hitters;

/* False if these records are better tried at once. */
bool sd_put_off(sd_heavy_hitters *hitters, const sd_visit *visit, sd_collector *found,
                sd_positions positions, sd_score driver);

/* Tries all that were put off. */
sd_status sd_meet_heavy_hitters(sd_heavy_hitters *hitters, sd_visit *visit);

#endif
