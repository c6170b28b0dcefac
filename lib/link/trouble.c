#include "link/trouble.h"

#include <stdio.h>

enum {
    MANY = 20,       /* rows or records, from which on a share of them says something */
    HUGE_ROWS = 50,  /* a huge group has so many, */
    HUGE_RATIO = 20, /* and so many times those of the middle group */
    EQUAL_ROWS = 4   /* for each record, on average, in a table whose rows are not told apart */
};

static const double NEARLY_ALL = 0.9, TIE = 0.9 /* of the score, for a runner-up */;

typedef struct review {
    const sd_link_records *records;
    const sd_links *links;
    sd_listener listener;
    size_t linked, tied;  /* left rows */
    double scores;        /* of the linked ones */
    uint32_t *sizes;      /* the left rows in each group, or for each right row */
    size_t used, largest; /* of those: how many have rows, and which has the most */
} review;

static sd_status tell(const review *r, sd_slip slip, const char *what, const char *advice)
{
    sd_problem warning = sd_warning(slip, SD_NOWHERE, what, advice);
    return sd_tell(&r->listener, &warning);
}

static void count_links(review *r)
{
    for (size_t row = 0; row < r->links->count; row++) {
        const sd_link *link = &r->links->rows[row];
        r->linked += link->linked;
        r->tied += link->linked && link->runner_up >= TIE * link->score;
        r->scores += link->linked ? link->score : 0;
        if (!r->links->group && !link->linked)
            continue;
        size_t at = r->links->group ? r->links->group[row] : link->index;
        r->used += r->sizes[at]++ == 0;
        r->largest = r->sizes[at] > r->sizes[r->largest] ? at : r->largest;
    }
}

static bool are_indistinct(const review *r)
{
    if (!r->links->group)
        return r->tied >= 2 && 2 * r->tied > r->linked;
    const sd_record_list *list = r->records->lists;
    size_t rows = list->row_starts[list->count];
    return rows >= MANY && list->count * EQUAL_ROWS <= rows;
}

/* That every left row has a match is usual. That they all have the same few, or poor ones, is not.
 */
static bool is_all_linked(const review *r)
{
    size_t records = r->records->lists[SD_LEFT].count;
    double rows = (double)r->links->count;
    return records >= MANY && (double)r->linked >= NEARLY_ALL * rows &&
           (r->used * MANY <= records || r->sizes[r->largest] > rows / 2 ||
            r->scores < (double)r->linked / 2);
}

static sd_status warn_of_huge_group(review *r)
{
    size_t size = r->sizes[r->largest], row = 0, smaller = 0, f = 0;
    for (size_t group = 0; group < r->links->group_count; group++)
        smaller += r->sizes[group] * (uint64_t)HUGE_RATIO <= size;
    if (size < HUGE_ROWS || 2 * smaller <= r->links->group_count)
        return SD_OK;
    while (r->links->group[row] != r->largest)
        row++;
    while (f + 1 < r->records->field_count && /* a label may have grouped a blank row */
           sd_number_in(r->records, SD_LEFT, r->records->lists->record_of[row], f) == 0)
        f++;
    char what[SD_WHAT_SIZE];
    snprintf(what, sizeof what, "is in a group of %zu rows, far more than most groups have", size);
    sd_problem warning = sd_warning(SD_SLIP_HUGE_GROUP, SD_NOWHERE, what,
                                    "check that they belong together, or raise min_similarity");
    sd_note_value(&warning, r->records->fields[f].sides[SD_LEFT], row);
    warning.count = 0;
    return sd_tell(&r->listener, &warning);
}

sd_status sd_warn_of_trouble(sd_link_records *records, const sd_links *links)
{
    sd_tables *tables = &records->tables;
    size_t right_rows = tables->rows[SD_RIGHT];
    if (!tables->query.warn || links->count == 0 || right_rows <= records->is_one_table)
        return SD_OK;
    review r = {records,
                links,
                {tables->query.warn, tables->query.warn_user, ~0U, NULL},
                .sizes = sd_take_zeroed(&tables->worker.arena, right_rows, sizeof *r.sizes)};
    if (!r.sizes)
        return SD_ERROR_MEMORY;
    count_links(&r);
    if (r.linked == 0 && r.used == (links->group ? links->count : 0))
        return tell(&r, SD_SLIP_NOTHING_LINKED, "no rows were linked",
                    "if some should be, check the columns, or lower min_similarity");
    if (are_indistinct(&r))
        SD_TRY(
            tell(&r, SD_SLIP_INDISTINCT_ROWS,
                 links->group
                     ? "most rows are equal in the compared columns, which may not tell them apart"
                     : "the compared columns cannot tell rows apart: most links have a runner-up "
                       "that is as good",
                 "compare more columns"));
    if (is_all_linked(&r))
        return tell(&r, SD_SLIP_ALL_LINKED,
                    links->group ? "nearly all rows were linked, into a few groups"
                                 : "nearly all rows were linked, to a few rows or with low scores",
                    "check the columns, or raise min_similarity");
    return links->group ? warn_of_huge_group(&r) : SD_OK;
}
