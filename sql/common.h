/* What the two SQL extensions agree on. */
#ifndef SQL_COMMON_H
#define SQL_COMMON_H

#include <stringdist.h>

#define SQL_BAD_K "k must be a whole number from 0, or NULL for all matches"
#define SQL_ALL_MATCHES INT64_MAX

/* sd_compare or sd_compare_similarity. */
typedef sd_status (*sql_measure_fn)(const sd_options *options, sd_str a, sd_str b, double *out);

/* For pairs. All work stays on the database's own thread. */
sd_status sql_options(const char *spec, sd_progress_fn progress, void *user, sd_options *out);

/* For the k nearest within the bounds of those options. */
sd_query sql_query(const sd_options *options, int64_t k);

#endif
