/* Finds the two nearest cities for each query, and then groups the near-duplicates. */
#include <stdio.h>
#include <stringdist.h>

enum { CITIES = 5 };
static const char *const cities[CITIES] = {"Bern", "Berlin", "Bergen", "Turin", "Berlim"};

static int print_row(void *queries, size_t row, const sd_match *matches, size_t count)
{
    printf("%s:", ((const sd_str *)queries)[row].data);
    for (size_t i = 0; i < count; i++)
        printf(" %s (%g)", cities[matches[i].index], matches[i].distance);
    printf("\n");
    return 0;
}

static sd_status ask(const sd_index *index)
{
    sd_str typed[] = {sd_cstr("berlni"), sd_cstr("Oslo")};
    sd_query query;
    sd_query_init(&query, SD_KEEP_NEAREST);
    query.k = 2;
    sd_status status = sd_index_join(index, &query, typed, 2, print_row, typed);
    if (status != SD_OK)
        return status;

    size_t group[CITIES];
    query.max_dist = 1;
    status = sd_index_groups(index, &query, group, NULL);
    for (size_t i = 0; status == SD_OK && i < CITIES; i++)
        printf("%s is in group %zu\n", cities[i], group[i]);
    return status;
}

int main(void)
{
    sd_str table[CITIES];
    for (size_t i = 0; i < CITIES; i++)
        table[i] = sd_cstr(cities[i]);
    sd_options options;
    sd_index *index = NULL;
    bool ok = sd_options_init(&options, "osa:max=2,ignore=case") == SD_OK &&
              sd_index_new(&options, table, CITIES, &index) == SD_OK && ask(index) == SD_OK;
    if (!ok)
        fprintf(stderr, "%s\n", sd_last_error());
    sd_index_free(index);
    return !ok;
}
