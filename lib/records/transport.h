/* The transportation problem on a sparse network: ship as much as can be, at the least cost. */
#ifndef SD_RECORDS_TRANSPORT_H
#define SD_RECORDS_TRANSPORT_H

#include "records/paths.h"

/* Appends to *out, whose items the caller frees. */
sd_status sd_transport(const sd_network *network, sd_worker *worker, sd_shipments *out);

#endif
