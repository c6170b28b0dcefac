/* The methods that the program has added, for the registry. */
#ifndef SD_METRICS_REGISTERED_H
#define SD_METRICS_REGISTERED_H

#include "metrics/method.h"

/* NULL past the end. */
const sd_method *sd_registered_at(size_t position);

/* A built-in method, under another name if the program has taken its own. */
const sd_method *sd_as_listed(const sd_method *built_in);

sd_status sd_check_metric(const sd_metric *metric);

/* For a checked metric, one call at a time. `namesake` is the built-in method that gives up its
 * name, or NULL. */
sd_status sd_add_registered(const sd_metric *metric, const sd_method *namesake);

#endif
