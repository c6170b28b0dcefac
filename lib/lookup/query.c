/* The caller's sd_query. */
#include "lookup/rows.h"
#include "options/options.h"

#define FIRST_QUERY_SIZE (offsetof(sd_query, progress_user) + sizeof(void *))

static const sd_query defaults = {
    .size = sizeof defaults, .k = 1, .max_dist = NAN, .min_similarity = NAN};

static sd_status check_keep(sd_keep keep)
{
    if ((unsigned)keep <= SD_KEEP_ONE_TO_ONE)
        return SD_OK;
    return sd_fail(SD_ERROR_OPTION, "keep is %d: use a value of sd_keep", (int)keep);
}

sd_status sd_query_init_sized(sd_query *query, size_t size, sd_keep keep)
{
    if (!query)
        return sd_fail_null("query");
    sd_query full = defaults;
    full.size = size;
    full.keep = keep;
    memcpy(query, &full, sd_min(size, sizeof full));
    SD_TRY(sd_check_struct_size("sd_query", size, FIRST_QUERY_SIZE, sizeof full));
    return check_keep(keep);
}

sd_status(sd_query_init)(sd_query *query, sd_keep keep)
{
    return sd_query_init_sized(query, FIRST_QUERY_SIZE, keep);
}

sd_status sd_copy_query(const sd_query *given, sd_query *out)
{
    if (!given)
        return sd_fail_null("query");
    SD_TRY(sd_check_struct_size("sd_query", given->size, FIRST_QUERY_SIZE, sizeof *out));
    *out = defaults;
    memcpy(out, given, given->size);
    if ((unsigned)out->missing > SD_MISSING_UNMATCHED)
        return sd_fail(SD_ERROR_OPTION, "missing is %d: use a value of sd_missing",
                       (int)out->missing);
    if ((unsigned)out->ranking > SD_RANK_AS_BOUNDED)
        return sd_fail(SD_ERROR_OPTION, "ranking is %d: use a value of sd_ranking",
                       (int)out->ranking);
    SD_TRY(check_keep(out->keep));
    return sd_check_job_fields(out->max_dist, out->min_similarity, out->threads);
}

sd_status sd_read_query(const sd_query *given, const sd_options *options, sd_query *out)
{
    SD_TRY(sd_copy_query(given, out));
    if (out->keep == SD_KEEP_ONE_TO_ONE)
        return sd_fail(SD_ERROR_OPTION, "keep is SD_KEEP_ONE_TO_ONE: use sd_records_join");
    if (isnan(out->max_dist) && isnan(out->min_similarity)) {
        out->max_dist = options->max_dist;
        out->min_similarity = options->min_similarity;
    }
    if (out->missing == SD_MISSING_AS_OPTIONS)
        out->missing = options->match_missing ? SD_MISSING_MATCHES : SD_MISSING_UNMATCHED;
    sd_settle_ranking(out, !isnan(out->max_dist), !isnan(out->min_similarity));
    return SD_OK;
}
