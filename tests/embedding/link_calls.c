/* Linking, labels and linkers, on the tour for tables of people. */
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "../support/system.h"
#include "digest.h"
#include "people.h"

/* ---- Linking ---- */

static sd_status link_people(const workload *w, digest *result, sd_keep keep, size_t count)
{
    sd_link_column columns[] = {{BOTH_SIDES(w, NAME), SD_ROLE_COMPARED},
                                {BOTH_SIDES(w, STREET), SD_ROLE_OFFERED},
                                {BOTH_SIDES(w, SERIAL), SD_ROLE_OFFERED},
                                {BOTH_SIDES(w, REGION), SD_ROLE_BLOCK}};
    sd_query query = query_to(keep, w);
    sd_links *links;
    sd_status status = keep == SD_KEEP_ALL
                           ? sd_link_groups(columns, count, ROWS, &query, &links)
                           : sd_link_tables(columns, count, ROWS, ROWS, &query, &links);
    return note_and_free_links(result, status, links);
}

static sd_status link_best(const workload *w, digest *result)
{
    return link_people(w, result, SD_KEEP_BEST, 4);
}

static sd_status link_one_to_one(const workload *w, digest *result)
{
    return link_people(w, result, SD_KEEP_ONE_TO_ONE, 2);
}

static sd_status link_groups(const workload *w, digest *result)
{
    return link_people(w, result, SD_KEEP_ALL, 3);
}

/* ---- Labels and linkers ---- */

/* Each label pairs the rows at one position of the two tables. */
typedef struct labels {
    const sd_str *columns[5];
    sd_table view;
} labels;

static sd_query query_taught(sd_keep keep, const workload *w, strings right, labels *room)
{
    static const sd_str headings[] = {LITERAL("match"), LITERAL("name_left"), LITERAL("name_right"),
                                      LITERAL("street_left"), LITERAL("street_right")},
                        words[] = {LITERAL("yes"), LITERAL("No"), LITERAL(""), LITERAL("y")};
    *room = (labels){{words, column_of(w->a, NAME) + 1, column_of(right, NAME) + 2,
                      column_of(w->a, STREET) + 1, column_of(right, STREET) + 2},
                     {headings, room->columns, COUNT(headings), COUNT(words)}};
    sd_query query = query_to(keep, w);
    query.left_names = NAMES;
    query.labels = &room->view;
    query.label_tables = 1;
    query.review = 5;
    return query;
}

static sd_status link_taught(const workload *w, digest *result)
{
    sd_link_column columns[] = {{BOTH_SIDES(w, NAME), SD_ROLE_COMPARED},
                                {BOTH_SIDES(w, STREET), SD_ROLE_COMPARED}};
    sd_query query = query_taught(SD_KEEP_NEAREST, w, w->b, &(labels){0});
    sd_links *links;
    sd_status status = sd_link_tables(columns, 2, FEW_PEOPLE, FEW_PEOPLE, &query, &links);
    return note_and_free_links(result, status, links);
}

static sd_status link_sources(const workload *w, digest *result)
{
    sd_link_column columns[] = {{BOTH_SIDES(w, NAME), SD_ROLE_COMPARED},
                                {BOTH_SIDES(w, STREET), SD_ROLE_OFFERED}};
    sd_query query = query_taught(SD_KEEP_ONE_TO_ONE, w, w->a, &(labels){0});
    query.source_rows = (size_t[]){2, FEW_PEOPLE - 2, FEW_PEOPLE};
    query.source_count = 3;
    sd_links *links;
    sd_status status = sd_link_groups(columns, 2, 2 * FEW_PEOPLE, &query, &links);
    return note_and_free_links(result, status, links);
}

sd_status make_linker(const workload *w, size_t left_rows, size_t right_rows, sd_linker **out)
{
    sd_options streets;
    *out = NULL;
    TRY(sd_options_init(&streets, "tfidf"));
    sd_link_column columns[] = {{BOTH_SIDES(w, NAME), SD_ROLE_COMPARED},
                                {BOTH_SIDES(w, STREET), SD_ROLE_COMPARED},
                                {BOTH_SIDES(w, REGION), SD_ROLE_BLOCK}};
    sd_query query = query_taught(SD_KEEP_BEST, w, w->b, &(labels){0});
    query.column_options = (const sd_options *[]){NULL, &streets, NULL};
    sd_table kept = {NAMES, &columns[0].right, 1, right_rows};
    return sd_linker_new(columns, COUNT(columns), left_rows, &kept, &query, out);
}

#define LEFT_VALUES(w)                                                                             \
    ((const sd_str *[]){column_of((w)->a, NAME), column_of((w)->a, STREET),                        \
                        column_of((w)->a, REGION)})

static sd_status use_linker(const workload *w, digest *result, const sd_linker *linker, size_t rows)
{
    sd_query query = query_to(SD_KEEP_NEAREST, w);
    query.review = 5;
    sd_links *links;
    sd_status status = sd_linker_link(linker, LEFT_VALUES(w), rows, &query, &links);
    return note_and_free_links(result, status, links);
}

static sd_status use_and_free_linker(const workload *w, digest *result, sd_status status,
                                     sd_linker *linker)
{
    if (status == SD_OK) {
        note_text(result, sd_linker_bytes(linker));
        note_count(result, sd_linker_contents_of(linker)->labels.row_count);
        status = use_linker(w, result, linker, 1);
    }
    sd_linker_free(linker);
    return status;
}

static sd_status new_linker(const workload *w, digest *result)
{
    sd_linker *linker;
    sd_status status = make_linker(w, BRIDGES, FEW_PEOPLE, &linker);
    return use_and_free_linker(w, result, status, linker);
}

static sd_status link_by_linker(const workload *w, digest *result)
{
    return use_linker(w, result, w->linker, ROWS);
}

static sd_status teach_linker(const workload *w, digest *result)
{
    sd_query query = query_taught(SD_KEEP_BEST, w, w->a, &(labels){0});
    sd_linker *linker;
    sd_status status = sd_linker_teach(w->linker, LEFT_VALUES(w), BRIDGES, &query, &linker);
    return use_and_free_linker(w, result, status, linker);
}

static sd_status copy_linker(const workload *w, digest *result)
{
    sd_query query = query_to(SD_KEEP_BEST, w);
    sd_linker *linker;
    sd_status status = sd_linker_from_bytes(sd_linker_bytes(w->linker), &query, &linker);
    return use_and_free_linker(w, result, status, linker);
}

static sd_status save_linker(const workload *w, digest *result)
{
    static atomic_uint saves;
    char path[64];
    (void)snprintf(path, sizeof path, "tour-%u-%u.linker", process_number(), saves++);
    TRY(sd_linker_save(w->linker, path));
    sd_query query = query_to(SD_KEEP_BEST, w);
    sd_linker *linker;
    sd_status status = sd_linker_load(path, &query, &linker);
    unlink(path);
    return use_and_free_linker(w, result, status, linker);
}

const call LINK_CALLS[] = {
    {"sd_link_tables", link_best, READS_A | READS_B},
    {"sd_link_tables, one to one", link_one_to_one, READS_A | READS_B},
    {"sd_link_groups", link_groups, READS_A},
    {"sd_link_tables with labels", link_taught, READS_A | READS_B},
    {"sd_link_groups with sources", link_sources, READS_A},
    {"sd_linker_new", new_linker, READS_A | READS_B},
    {"sd_linker_link", link_by_linker, READS_A},
    {"sd_linker_teach", teach_linker, READS_A},
    {"sd_linker_from_bytes", copy_linker, 0},
    {"sd_linker_save, sd_linker_load", save_linker, 0},
    {0},
};
