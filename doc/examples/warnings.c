/* Prints the warnings about a bound and about a column of zip codes. */
#include <stdio.h>
#include <stringdist.h>

static int print_warning(void *headings, const sd_problem *warning)
{
    if (warning->value.data)
        printf("%s, row %zu: '%.*s' ", ((const char **)headings)[warning->at.column],
               warning->at.row + 1, (int)warning->value.size, warning->value.data);
    printf("%s", warning->what);
    if (warning->other_value.data)
        printf(" '%.*s'", (int)warning->other_value.size, warning->other_value.data);
    printf("\n");
    return 0;
}

int main(void)
{
    const char *headings[] = {"name", "zip"};
    sd_str names[] = {sd_cstr("Ann Lee"), sd_cstr("Anne Lee")};
    sd_str zips[] = {sd_cstr("02139"), sd_cstr("2139")};
    sd_options options;
    sd_column columns[] = {{&options, names, NULL}, {NULL, zips, NULL}};
    sd_query query;
    size_t group[2];
    if (sd_options_init(&options, "osa:max=0.8") != SD_OK ||
        sd_query_init(&query, SD_KEEP_ALL) != SD_OK)
        return 1;
    query.warn = print_warning;
    query.warn_user = headings;
    return sd_records_groups(columns, 2, 2, &query, group, NULL) != SD_OK;
}
