/* For the suites of linkers. What these functions make lasts as long as the test. */
#ifndef TESTS_LINKERS_H
#define TESTS_LINKERS_H

#include "labels.h"

static inline void free_linker(void *linker)
{
    sd_linker_free(linker);
}

static inline const sd_str *const *values_of(const table *rows)
{
    const sd_str **columns = test_array(MOST_FIELDS, sizeof *columns);
    for (size_t f = 0; f < rows->fields; f++)
        columns[f] = rows->columns[f].items;
    return columns;
}

/* The linker keeps all the right columns. */
static inline sd_status try_linker(const table *left, const table *right, const sd_role *roles,
                                   const sd_query *query, sd_linker **linker)
{
    sd_table kept = {FIELD_NAMES, values_of(right), right->fields, right->rows};
    return sd_linker_new(columns_of(left, right, roles), left->fields, left->rows, &kept, query,
                         linker);
}

/* `roles` and `query` may be NULL. */
static inline const sd_linker *new_linker(const table *left, const table *right,
                                          const sd_role *roles, const sd_query *query)
{
    sd_query plain = query_with(SD_KEEP_BEST, NAN);
    sd_linker *linker;
    assert_ok(try_linker(left, right, roles, query ? query : &plain, &linker));
    return hold_for_test(linker, free_linker);
}

static inline const sd_linker *opened(sd_str bytes)
{
    sd_linker *linker;
    assert_ok(sd_linker_from_bytes(bytes, NULL, &linker));
    return hold_for_test(linker, free_linker);
}

static inline const sd_links *link_by(const sd_linker *linker, const table *rows,
                                      const sd_query *query)
{
    sd_links *links;
    assert_ok(sd_linker_link(linker, values_of(rows), rows->rows, query, &links));
    const sd_linker_contents *has = sd_linker_contents_of(linker);
    sd_query applied = query ? *query : query_with(SD_KEEP_BEST, NAN);
    if (isnan(applied.min_similarity))
        applied.min_similarity = has->min_score;
    return checked(links, rows, has->right.row_count, &applied);
}

static inline void assert_same_alone(const sd_linker *linker, const table *rows,
                                     const sd_query *query, const sd_links *together)
{
    for (size_t row = 0; row < rows->rows; row++) {
        size_t mark = memory_mark();
        table one = rows_of(rows, row, 1);
        assert_same_rows(link_by(linker, &one, query), together, row);
        release_since(mark);
    }
}

/* A missing value stays missing, and an empty one empty. */
static inline void assert_same_values(const sd_str *actual, const sd_str *expected, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!actual[i].data != !expected[i].data || !same_text(actual[i], expected[i]))
            fail_test("value %zu is %s, and not %s", i, escaped(actual[i]), escaped(expected[i]));
}

static inline void assert_same_table(const sd_table *actual, const sd_table *expected)
{
    require(actual->column_count == expected->column_count &&
            actual->row_count == expected->row_count);
    assert_same_values(actual->headings, expected->headings, actual->column_count);
    for (size_t c = 0; c < actual->column_count; c++)
        assert_same_values(actual->columns[c], expected->columns[c], actual->row_count);
}

/* ---- What every stored format has around its body ---- */

enum { FORMAT_AT = 8, SIZE_AT = 12, BODY_AT = 20, CHECKSUM_SIZE = 4 };

static inline sd_str body_of(sd_str bytes)
{
    return (sd_str){bytes.data + BODY_AT, bytes.size - BODY_AT - CHECKSUM_SIZE};
}

static inline void put_number(unsigned char *at, size_t size, uint64_t number)
{
    for (size_t i = 0; i < size; i++)
        at[i] = (unsigned char)(number >> 8 * i);
}

/* The body as a file, with the right size and CRC-32. */
static inline sd_str sealed(sd_str body, uint32_t format)
{
    size_t end = BODY_AT + body.size;
    unsigned char *bytes = test_array(end + CHECKSUM_SIZE, 1);
    put_number(bytes, FORMAT_AT, 0x0A4B4E494C445389); /* 89 "SDLINK" 0A */
    put_number(bytes + FORMAT_AT, SIZE_AT - FORMAT_AT, format);
    put_number(bytes + SIZE_AT, BODY_AT - SIZE_AT, end + CHECKSUM_SIZE);
    memcpy(bytes + BODY_AT, body.data, body.size);
    uint32_t sum = UINT32_MAX;
    for (size_t bit = 0; bit < 8 * end; bit++)
        sum = sum >> 1 ^ ((sum ^ bytes[bit / 8] >> bit % 8) & 1 ? 0xEDB88320 : 0);
    put_number(bytes + end, CHECKSUM_SIZE, ~sum);
    return (sd_str){(const char *)bytes, end + CHECKSUM_SIZE};
}

#endif
