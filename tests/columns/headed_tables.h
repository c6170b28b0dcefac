/* For the suites that pair columns: tables that are typed, and tables that are generated. */
#ifndef TESTS_HEADED_TABLES_H
#define TESTS_HEADED_TABLES_H

#include <stdio.h>

#include "../support/harness.h"

enum { MOST_COLUMNS = 12, MOST_TYPED_ROWS = 8, CELL_SIZE = 64 };

typedef struct table {
    sd_str headings[MOST_COLUMNS];
    sd_str *columns[MOST_COLUMNS];
    size_t column_count, rows;
} table;

static inline sd_table view_of(const table *t)
{
    return (sd_table){t->headings, (const sd_str *const *)t->columns, t->column_count, t->rows};
}

static inline void append(char *text, size_t room, const char *before, sd_str name)
{
    size_t used = strlen(text);
    snprintf(text + used, room - used, "%s%.*s", before, (int)name.size, name.data);
}

/* A slash after a space parts rows, and | parts cells. A heading of "?" is missing. */
static inline table typed_table(const char *text)
{
    table t = {0};
    for (size_t line = 0, c = 0; *text;) {
        const char *row_end = strstr(text, " / ");
        size_t size = strcspn(text, "|");
        bool ends_row = row_end && row_end <= text + size;
        sd_str cell = {text, ends_row ? (size_t)(row_end - text) : size};
        if (line == 0) {
            t.headings[c] = *text == '?' ? MISSING : cell;
            t.columns[t.column_count++] = test_array(MOST_TYPED_ROWS, sizeof(sd_str));
        } else {
            t.columns[c][line - 1] = cell;
            t.rows = line;
        }
        text += cell.size + (ends_row ? 3 : text[cell.size] == '|');
        c = ends_row ? 0 : c + 1;
        line += ends_row;
    }
    return t;
}

/* One of `choices`, which is the same whenever the person and the fact are. */
static inline unsigned draw(uint64_t person, uint64_t fact, unsigned choices)
{
    uint64_t bits = (person * 1000003 + fact) * 0x9E3779B97F4A7C15U + test_seed();
    for (int round = 0; round < 2; round++)
        bits = (bits ^ bits >> 31) * 0xBF58476D1CE4E5B9U;
    return (unsigned)((bits >> 32) % choices);
}

/* One of `choices` made-up words. */
static inline const char *word(uint64_t person, uint64_t fact, unsigned choices, char text[8])
{
    uint64_t which = draw(person, fact, choices);
    for (size_t at = 0; at < 7; at++)
        text[at] = (char)('a' + draw(which, 100 * fact + at + 5000, 26));
    text[7] = '\0';
    return text;
}

enum { FIRST = 1, LAST, TOWN, VILLAGE, YEAR, MONTH, DAY, PHONE, SUM, NOTE };

/* The heading says what the cell holds. `stray` differs between any two rows of any tables. */
static inline void write_cell(sd_str heading, uint64_t who, uint64_t stray, size_t row, char *out)
{
    char first[8], last[8], other[8];
    unsigned year = 1940 + draw(who, YEAR, 60), month = 1 + draw(who, MONTH, 12),
             day = 1 + draw(who, DAY, 28), line = draw(who, PHONE, 10000000),
             cents = 100 + draw(who, SUM, 500000);
    word(who, FIRST, 300, first), word(who, LAST, 3000, last);
#define WHEN(name, ...)                                                                            \
    (void)(heading.size == strlen(name) && memcmp(heading.data, name, heading.size) == 0 &&        \
           snprintf(out, CELL_SIZE, __VA_ARGS__))
    WHEN("first", "%s", first), WHEN("last", "%s", last);
    WHEN("name", "%s %s", first, last), WHEN("person", "%s, %s", last, first);
    WHEN("town", "%s", word(who, TOWN, 25, other)), WHEN("city", "%s", word(who, TOWN, 25, other));
    WHEN("village", "%s", word(who, VILLAGE, 3000, other));
    WHEN("born", "%u-%02u-%02u", year, month, day),
        WHEN("dob", "%u/%u/%02u", month, day, year % 100);
    WHEN("phone", "+1202%07u", line), WHEN("tel", "(202) %03u-%04u", line / 10000, line % 10000);
    WHEN("sum", "%u.%02u", cents / 100, cents % 100);
    WHEN("owed", "%u,%02u \u20AC", cents / 100, cents % 100);
    WHEN("rounded", "%u", (cents + 50) / 100);
    /* These have nothing to do with the person. */
    WHEN("id", "%zu", row + 1), WHEN("invoice", "%zu", row + 1);
    WHEN("amount", "%u", draw(stray, SUM, 2500)), WHEN("cost", "%u", draw(stray, SUM, 2500));
    WHEN("year", "%u", 1950 + draw(stray, YEAR, 70));
    WHEN("stars", "%u", draw(stray, DAY, 5)), WHEN("floor", "%u", draw(stray, DAY, 5));
    WHEN("sent", "2020-%02u-%02u", 1 + draw(stray, MONTH, 12), 1 + draw(stray, DAY, 28));
    WHEN("seen", "2020-%02u-%02u", 1 + draw(stray, MONTH, 12), 1 + draw(stray, DAY, 28));
    WHEN("clerk", "%s", word(stray, LAST, 3000, other));
    WHEN("branch", "%s", word(stray, TOWN, 25, other));
    word(stray, NOTE, 40, first), word(~stray, NOTE, 40, last), word(3 * stray, NOTE, 40, other);
    WHEN("note", "%s %s %s", first, last, other), WHEN("remark", "%s %s %s", first, last, other);
#undef WHEN
}

/* The first `percent` of each hundred rows are the same people in all tables. */
static inline table generated_table(const char *headings, size_t side, size_t rows, size_t percent)
{
    table t = typed_table(headings);
    t.rows = rows;
    for (size_t c = 0; c < t.column_count; c++) {
        char *texts = test_array(rows, CELL_SIZE);
        t.columns[c] = test_array(rows, sizeof(sd_str));
        for (size_t row = 0; row < rows; row++) {
            uint64_t stray = (uint64_t)(side + 1) << 32 | row,
                     who = row % 100 < percent ? row : stray << 8;
            write_cell(t.headings[c], who, stray, row, texts + row * CELL_SIZE);
            t.columns[c][row] = sd_cstr(texts + row * CELL_SIZE);
        }
    }
    return t;
}

#endif
