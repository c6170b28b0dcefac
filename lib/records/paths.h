/* Ships goods from sources to sinks along shortest augmenting paths. */
#ifndef SD_RECORDS_PATHS_H
#define SD_RECORDS_PATHS_H

#include "core/job.h"
#include "core/status.h"

typedef struct sd_network {
    size_t sources, sinks;
    const uint32_t *supply, *room; /* by source, and by sink; 0 leaves one out */
    const uint32_t *starts;        /* a source's arcs run from its start to the next one's */
    const uint32_t *heads;         /* by arc: its sink, */
    const double *costs;           /* and its cost for each unit, which is not negative */
} sd_network;

typedef struct sd_shipment {
    uint32_t source, sink, amount;
    uint32_t next; /* to the same sink, while the paths are sought */
    double cost;
} sd_shipment;

typedef struct sd_shipments {
    sd_buffer items; /* sd_shipment */
    size_t count;
} sd_shipments;

typedef struct sd_crowding {
    bool *sources, *sinks;
} sd_crowding;

/* Ships as much as it can at any cost, and marks all that the sources with something left can
 * reach, by arcs and back along shipments. */
sd_status sd_find_crowding(const sd_network *network, sd_worker *worker, const sd_crowding *out);

/* For a network whose sources can all be emptied: appends the cheapest shipments that do so. */
sd_status sd_ship_all(const sd_network *network, sd_worker *worker, sd_shipments *out);

#endif
