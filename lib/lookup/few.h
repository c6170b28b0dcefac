/* Lookups in so few pairs that no index would pay. */
#ifndef SD_LOOKUP_FEW_H
#define SD_LOOKUP_FEW_H

#include "lookup/collector.h"

/* Gives each query its matches by measuring every entry, and then sets *done. It leaves the lookup
 * to an index if that is quicker, or if a string is missing or has a fault for a message to name.
 */
sd_status sd_look_up_in_few(const sd_plan *plan, const sd_selection *selection, const sd_str *x,
                            size_t nx, const sd_str *table, size_t nt, sd_job *job,
                            sd_row_fn receive, void *user, bool *done);

#endif
