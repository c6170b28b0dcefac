/* A linker is always opened from its bytes, so a new one and a loaded one cannot differ. */
#ifndef SD_LINK_LINKER_H
#define SD_LINK_LINKER_H

#include "link/linker/format.h"
#include "link/linking.h"

struct sd_linker {
    sd_str bytes;
    sd_stored_linker stored;
    sd_arena arena; /* of that */
    sd_linking fitted;
};

/* Takes over the bytes, which are from sd_allocate, even if it fails. Of the query it reads the
 * threads and the progress callback. `origins` is NULL, or has for each stored label the one that
 * the caller gave, and then the query's `warn` hears of their contradictions. */
sd_status sd_open_linker(sd_str bytes, const sd_query *query, const sd_label *origins,
                         sd_linker **out);

/* `count` of the values, evenly spread, in the arena. NULL: out of memory. */
const sd_str *sd_sample_rows(const sd_str *values, size_t rows, size_t count, sd_arena *arena);

#endif
