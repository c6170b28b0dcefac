/* The stages of linking, in their order. */
#ifndef SD_LINK_STAGES_H
#define SD_LINK_STAGES_H

#include "link/linking.h"

/* Copies and checks the caller's query, which may be NULL. The tables have their sides and rows. */
sd_status sd_read_link_query(const sd_query *given, sd_tables *tables);

/* Starts the job, and finds what the columns hold. The linking is all zeros, but for its tables'
 * sides, rows and query, the count of columns, the coefficients and the observer. */
sd_status sd_open_linking(sd_linking *linking, const sd_link_column *columns);

/* Reads and indexes the tables, and fits the model to them. */
sd_status sd_fit_linking(sd_linking *linking);

/* Scores and decides. Free *out in any case. */
sd_status sd_find_links(sd_linking *linking, sd_links **out);

/* Frees it and finishes its job, after any of the others. */
sd_status sd_close_linking(sd_linking *linking, sd_status status);

/* The same, and hands out the links unless it has failed. */
sd_status sd_deliver_links(sd_linking *linking, sd_status status, sd_links *links, sd_links **out);

/* All of them, as the public functions. */
sd_status sd_run_linking(sd_linking *linking, const sd_link_column *columns, const sd_query *query,
                         sd_links **out);

#endif
