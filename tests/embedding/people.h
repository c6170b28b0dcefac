/* The tables of people that table_calls.c makes, and link_calls.c works on too. */
#ifndef TESTS_TOUR_PEOPLE_H
#define TESTS_TOUR_PEOPLE_H

#include "tour.h"

enum { NAME, STREET, SURNAME, REGION, SERIAL, FIELDS };
enum { ROWS = 160, TABLES = 2, BRIDGES = 8, FEW_PEOPLE = 30 };

/* Each side of the workload holds a table, one column after another. */
static inline const sd_str *column_of(strings table, size_t field)
{
    return table.items + field * ROWS;
}

#define BOTH_SIDES(w, field) column_of((w)->a, field), column_of((w)->b, field)

static const sd_str NAMES[] = {LITERAL("name"), LITERAL("street"), LITERAL("region")};

extern const call LINK_CALLS[];

sd_status make_linker(const workload *w, size_t left_rows, size_t right_rows, sd_linker **out);

#endif
