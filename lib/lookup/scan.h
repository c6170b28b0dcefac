/* The way that always works: every entry of a length within reach. */
#ifndef SD_LOOKUP_SCAN_H
#define SD_LOOKUP_SCAN_H

#include "lookup/seeker.h"

void sd_scan(sd_seeker *seeker, sd_probe *probes, size_t count);

/* What an entry costs each of this many probes, which share its packing. In a lane it costs 1. */
double sd_scan_cost(const sd_seeker *seeker, size_t probes);

#endif
