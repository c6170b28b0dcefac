/* Prepares a table for linking, and then links one new row to it. */
#include <stdio.h>
#include <stringdist.h>

int main(void)
{
    sd_str name = sd_cstr("name"), known[] = {sd_cstr("Carl Oxlow"), sd_cstr("Ann Tarnwick")};
    sd_link_column column = {NULL, known, SD_ROLE_COMPARED};
    sd_query query;
    sd_query_init(&query, SD_KEEP_BEST);
    query.left_names = &name;
    sd_linker *linker;
    if (sd_linker_new(&column, 1, 0, &(sd_table){.row_count = 2}, &query, &linker) != SD_OK)
        return 1;

    sd_str asked = sd_cstr("Ann Tarnwik");
    sd_links *links;
    if (sd_linker_link(linker, (const sd_str *[]){&asked}, 1, NULL, &links) == SD_OK &&
        links->rows[0].linked)
        printf("%s\n", known[links->rows[0].index].data);
    sd_links_free(links);
    sd_linker_free(linker);
    return 0;
}
