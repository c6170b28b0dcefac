/* The public functions that link in one call. */
#include "link/stages.h"

sd_status sd_link_tables(const sd_link_column *columns, size_t column_count, size_t nl, size_t nr,
                         const sd_query *query, sd_links **out)
{
    sd_linking linking = {.records.tables = {.sides = 2, .rows = {nl, nr}},
                          .column_count = column_count,
                          .coefficients = &sd_fitted_coefficients};
    return sd_run_linking(&linking, columns, query, out);
}

sd_status sd_link_groups(const sd_link_column *columns, size_t column_count, size_t n,
                         const sd_query *query, sd_links **out)
{
    sd_linking linking = {.records.tables = {.sides = 1, .rows = {n, n}},
                          .column_count = column_count,
                          .coefficients = &sd_fitted_coefficients};
    return sd_run_linking(&linking, columns, query, out);
}
