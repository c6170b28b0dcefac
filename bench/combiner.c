/* Runs the library's linking under any coefficients, and hands out the features of its pairs. */
#include "link/stages.h"

/* For one candidate. A slot that is not used keeps its zeros. */
typedef struct observation {
    uint32_t left, right; /* the first rows of the two records, plus 1 */
    float is_exact, text_share, features[SD_FEATURES];
} observation;

typedef struct observed_linking {
    sd_linking linking;
    observation *out;
} observed_linking;

static void observe(const sd_linking *linking, size_t left, const uint32_t *rights,
                    const sd_evidence *evidence, size_t count)
{
    const sd_record_list *lists = linking->records.lists;
    observation *out = ((const observed_linking *)linking)->out + left * SD_CANDIDATES;
    for (size_t k = 0; k < count; k++) {
        if (evidence[k].is_alien)
            continue;
        out[k].left = sd_rows_of(&lists[SD_LEFT], left).at[0] + 1;
        out[k].right = sd_rows_of(&lists[SD_RIGHT], rights[k]).at[0] + 1;
        out[k].is_exact = evidence[k].is_exact;
        out[k].text_share = (float)linking->model.text_share;
        sd_list_features(&linking->model, &evidence[k], &linking->rivals[left], out[k].features);
    }
}

#pragma GCC visibility push(default)

extern const int bench_candidates;
const int bench_candidates = SD_CANDIDATES;

/* `rows` has the count of each of the `sides` tables. `observations` is NULL, or has SD_CANDIDATES
 * for each left row. `links` and `groups` get one element for each. NULL, or the error. */
const char *bench_link(const sd_link_column *columns, const sd_str *headings, size_t column_count,
                       const size_t *rows, size_t sides, bool one_to_one,
                       const sd_coefficients *coefficients, observation *observations,
                       sd_link *links, size_t *groups);

const char *bench_link(const sd_link_column *columns, const sd_str *headings, size_t column_count,
                       const size_t *rows, size_t sides, bool one_to_one,
                       const sd_coefficients *coefficients, observation *observations,
                       sd_link *links, size_t *groups)
{
    observed_linking job = {{.records.tables = {.sides = sides, .rows = {rows[0], rows[sides - 1]}},
                             .column_count = column_count,
                             .coefficients = coefficients,
                             .observer = observations ? observe : NULL},
                            observations};
    sd_query query;
    sd_links *found;
    if (sd_query_init(&query, one_to_one ? SD_KEEP_ONE_TO_ONE : SD_KEEP_BEST) != SD_OK)
        return sd_last_error();
    query.headings = headings;
    query.threads = 1;
    query.min_similarity = observations ? 1 : NAN; /* which spares most of the deciding */
    if (sd_run_linking(&job.linking, columns, &query, &found) != SD_OK)
        return sd_last_error();
    memcpy(links, found->rows, found->count * sizeof *links);
    if (found->group)
        memcpy(groups, found->group, found->count * sizeof *groups);
    sd_links_free(found);
    return NULL;
}

#pragma GCC visibility pop
