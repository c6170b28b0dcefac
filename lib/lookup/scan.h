/* The way that always works: every entry of a length within reach. */
#ifndef SD_LOOKUP_SCAN_H
#define SD_LOOKUP_SCAN_H

#include "lookup/seeker.h"

void sd_scan(sd_seeker *seeker, sd_probe *probes, size_t count);

/* What an entry costs each of this many probes, which share its packing. */
SD_INLINE double sd_scan_cost(const sd_plan *plan, size_t probes)
{
    enum { PACKING_COST = 16, BAG_PACKING_COST = 64 };
    double packing = plan->overlap != SD_OVERLAP_NONE ? BAG_PACKING_COST : PACKING_COST;
    return 1 + packing / (double)sd_max(probes, 1);
}

#endif
