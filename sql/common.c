#include "common.h"

sd_status sql_options(const char *spec, sd_progress_fn progress, void *user, sd_options *out)
{
    sd_status status = sd_options_init(out, spec);
    out->threads = 1;
    out->progress = progress;
    out->progress_user = user;
    return status;
}

sd_query sql_query(const sd_options *options, int64_t k)
{
    sd_query query;
    bool is_all = (uint64_t)k >= SD_MAX_STRINGS;
    sd_query_init(&query, is_all ? SD_KEEP_ALL : SD_KEEP_NEAREST);
    query.k = is_all ? 1 : (size_t)k;
    query.threads = options->threads;
    query.progress = options->progress;
    query.progress_user = options->progress_user;
    return query;
}
