/* The transportation problem on a sparse network: ship as much as can be, at the least cost. */
#ifndef SD_RECORDS_TRANSPORT_H
#define SD_RECORDS_TRANSPORT_H

#include "core/job.h"

typedef struct sd_network {
    size_t sources, sinks;
    const uint32_t *supply, *room; /* by source, and by sink; none is 0 */
    const uint32_t *starts;        /* a source's arcs run from its start to the next one's */
    const uint32_t *heads;         /* by arc: its sink, */
    const double *costs;           /* and its cost for each unit, which is not negative */
} sd_network;

/* `flows` has a zero for each arc, and gets what is shipped on it. */
sd_status sd_transport(const sd_network *network, sd_worker *worker, uint32_t *flows);

#endif
