#include "link/labels/labels.h"

#include "columns/names.h"
#include "core/ascii.h"
#include "link/labels/answers.h"
#include "text/utf8.h"
#include "values/cursor.h"

typedef struct reader {
    sd_link_records *records;
    sd_arena *arena;
    const sd_table *table;
    sd_source source;
    sd_str *folded; /* these two are by column of the table */
    bool *is_taken;
    const sd_str *answers, *hints[SD_SIDES], *values[SD_SIDES][SD_MAX_COLUMNS];
    uint64_t known[SD_SIDES];
} reader;

static const char *const SUFFIXES[SD_SIDES] = {"_left", "_right"};

sd_str sd_label_heading(const sd_query *query, size_t column, size_t side, sd_arena *arena)
{
    const sd_str *names =
        side == SD_RIGHT && query->right_names ? query->right_names : query->left_names;
    sd_str name = names[column], suffix = sd_cstr(SUFFIXES[side]);
    char *text = sd_take(arena, name.size + suffix.size, 1);
    if (text) {
        memcpy(text, name.data, name.size);
        memcpy(text + name.size, suffix.data, suffix.size);
    }
    return (sd_str){text, name.size + suffix.size};
}

sd_status sd_check_names(const sd_link_records *records)
{
    const sd_query *query = &records->tables.query;
    if (!query->left_names)
        return sd_fail(SD_ERROR_ARGUMENT, "labels and linkers need the query's left_names");
    for (uint64_t rest = records->used_columns; rest != 0; rest &= rest - 1) {
        size_t c = sd_lowest_bit(rest);
        const sd_str names[] = {query->left_names[c],
                                (query->right_names ? query->right_names : query->left_names)[c]};
        for (size_t side = 0; side < SD_SIDES; side++)
            if (!names[side].data || names[side].size > SD_MAX_STRING_SIZE / 2 ||
                !sd_is_valid_utf8(names[side]))
                return sd_fail(SD_ERROR_ARGUMENT, "%s_names[%zu] must be a name in UTF-8",
                               side == SD_LEFT ? "left" : "right", c);
    }
    return SD_OK;
}

static sd_status fold(sd_str text, sd_arena *arena, sd_str *out)
{
    return sd_fold_name(text, sd_source_of("labels", SD_SINGLE), arena, out);
}

static sd_location place_of(const reader *r, size_t row)
{
    return sd_locate(sd_source_at(r->source, row), SD_NO_MATCH);
}

/* The very spelling goes first, and then a column that is still free. SD_NO_MATCH: there is none.
 */
static sd_status find_column(reader *r, sd_str heading, size_t *out)
{
    sd_str wanted;
    SD_TRY(heading.data ? fold(heading, r->arena, &wanted) : SD_ERROR_MEMORY);
    *out = SD_NO_MATCH;
    for (size_t c = 0, best = 0; c < r->table->column_count; c++) {
        size_t fit =
            1 + !r->is_taken[c] + 2 * (size_t)sd_is_same_text(r->table->headings[c], heading);
        if (sd_is_same_text(r->folded[c], wanted) && fit > best)
            *out = c, best = fit;
    }
    if (*out != SD_NO_MATCH)
        r->is_taken[*out] = true;
    return SD_OK;
}

/* Its values are NULL if there is no such column. */
static sd_status use_column(const reader *r, size_t c, const sd_str **out)
{
    *out = c == SD_NO_MATCH ? NULL : r->table->row_count > 0 ? r->table->columns[c] : r->folded;
    return c == SD_NO_MATCH ? SD_OK : sd_check_strings(*out, r->table->row_count, r->source);
}

static sd_status use_named_column(reader *r, const char *heading, const sd_str **out)
{
    size_t c;
    SD_TRY(find_column(r, sd_cstr(heading), &c));
    return use_column(r, c, out);
}

/* A review has a column's two sides next to each other. That still pairs them once two tables are
 * stacked, and only one of the two names is left. */
static size_t find_beside(const reader *r, size_t partner, size_t side)
{
    size_t c = side == SD_LEFT ? partner - 1 : partner + 1;
    if (partner == SD_NO_MATCH || c >= r->table->column_count || r->is_taken[c])
        return SD_NO_MATCH;
    sd_str heading = r->folded[c], suffix = sd_cstr(SUFFIXES[side]);
    bool has_suffix =
        heading.data && heading.size > suffix.size &&
        sd_is_same_text((sd_str){heading.data + heading.size - suffix.size, suffix.size}, suffix);
    return has_suffix ? c : SD_NO_MATCH;
}

static sd_status find_values(reader *r)
{
    const sd_link_records *records = r->records;
    size_t found[SD_MAX_COLUMNS][SD_SIDES];
    for (uint64_t rest = records->used_columns; rest != 0; rest &= rest - 1)
        for (size_t c = sd_lowest_bit(rest), side = 0; side < SD_SIDES; side++)
            SD_TRY(find_column(r, sd_label_heading(&records->tables.query, c, side, r->arena),
                               &found[c][side]));
    for (uint64_t rest = records->used_columns; rest != 0; rest &= rest - 1)
        for (size_t c = sd_lowest_bit(rest), side = 0; side < SD_SIDES; side++) {
            size_t own = found[c][side] != SD_NO_MATCH ? found[c][side]
                                                       : find_beside(r, found[c][!side], side);
            SD_TRY(use_column(r, own, &r->values[side][c]));
            r->known[side] |= (uint64_t)(own != SD_NO_MATCH) << c;
        }
    return SD_OK;
}

static sd_status check_side(const reader *r, size_t side)
{
    uint64_t compared = r->records->used_columns & ~r->records->block_columns;
    if (r->known[side] & compared)
        return SD_OK;
    sd_str first =
        sd_label_heading(&r->records->tables.query, sd_lowest_bit(compared), side, r->arena);
    return first.data ? sd_fail_at(SD_ERROR_ARGUMENT, place_of(r, SD_SINGLE), "",
                                   "has none of the compared columns, such as '%s'",
                                   sd_quote_word(first).text)
                      : SD_ERROR_MEMORY;
}

static sd_status find_columns(reader *r)
{
    size_t count = r->table->column_count;
    r->folded = sd_take(r->arena, count, sizeof *r->folded);
    if (!r->folded || !(r->is_taken = sd_take_zeroed(r->arena, count, sizeof *r->is_taken)))
        return SD_ERROR_MEMORY;
    for (size_t c = 0; c < count; c++)
        SD_TRY(fold(r->table->headings[c], r->arena, &r->folded[c]));
    SD_TRY(use_named_column(r, SD_ANSWER_HEADING, &r->answers));
    if (!r->answers)
        return sd_fail_at(SD_ERROR_ARGUMENT, place_of(r, SD_SINGLE), "",
                          "has no column '" SD_ANSWER_HEADING "' for the answers");
    SD_TRY(use_named_column(r, "left_row", &r->hints[SD_LEFT]));
    SD_TRY(use_named_column(r, "right_row", &r->hints[SD_RIGHT]));
    SD_TRY(find_values(r));
    SD_TRY(check_side(r, SD_LEFT));
    return check_side(r, SD_RIGHT);
}

static sd_status read_answer(const reader *r, size_t row, sd_answer *out)
{
    sd_arena_mark mark = sd_mark(r->arena);
    sd_str word;
    SD_TRY(fold(r->answers[row].data ? r->answers[row] : sd_cstr(""), r->arena, &word));
    *out = sd_answer_of(word);
    sd_rewind(r->arena, mark);
    if (*out != SD_ANSWER_UNCLEAR)
        return SD_OK;
    return sd_fail_at(SD_ERROR_ARGUMENT, place_of(r, row), "write yes or no, or leave it blank",
                      "has the answer '%s'", sd_quote_word(r->answers[row]).text);
}

static size_t read_hint(const sd_str *hints, size_t row)
{
    sd_str text = hints && hints[row].data ? sd_ascii_trim(hints[row]) : sd_cstr("");
    size_t number = 0;
    for (size_t at = 0; at < sd_min(text.size, 9) && sd_is_digit(text.data[at]); at++)
        number = 10 * number + (size_t)(text.data[at] - '0');
    return number > 0 ? number - 1 : SD_NO_MATCH;
}

static sd_status add_label(const reader *r, size_t row, bool is_match, sd_labels *labels)
{
    sd_label *label = &labels->each[labels->count];
    *label = (sd_label){is_match, r->answers[row], .source = sd_source_at(r->source, row)};
    for (size_t side = 0; side < SD_SIDES; side++) {
        label->known[side] = r->known[side];
        label->hints[side] = read_hint(r->hints[side], row);
        for (uint64_t rest = r->records->used_columns; rest != 0; rest &= rest - 1) {
            size_t c = sd_lowest_bit(rest);
            sd_str text = r->values[side][c] ? r->values[side][c][row] : sd_cstr(NULL);
            SD_TRY(sd_check_utf8(text, label->source));
            labels->values[side][c][labels->count] = text;
        }
    }
    labels->count++;
    return SD_OK;
}

static sd_status read_table(reader *r, sd_labels *labels)
{
    enum { NANOSECONDS_A_ROW = 1000 };
    SD_TRY(find_columns(r));
    sd_worker *worker = &r->records->tables.worker;
    for (size_t row = 0; row < r->table->row_count && sd_spend(worker, NANOSECONDS_A_ROW); row++) {
        sd_answer given;
        SD_TRY(read_answer(r, row, &given));
        if (given != SD_ANSWER_SKIPPED)
            SD_TRY(add_label(r, row, given == SD_ANSWER_YES, labels));
    }
    return sd_worker_status(worker);
}

static sd_source source_of_table(size_t table)
{
    return (sd_source){"labels", 0, (uint32_t)table};
}

static sd_status count_rows(const sd_query *query, size_t *rows)
{
    if (query->label_tables > 0 && !query->labels)
        return sd_fail_null("labels");
    for (size_t t = 0; t < query->label_tables; t++) {
        const sd_table *table = &query->labels[t];
        SD_TRY(sd_check_strings(table->headings, table->column_count, source_of_table(t)));
        if (table->column_count > 0 && !table->columns)
            return sd_fail(SD_ERROR_ARGUMENT, "labels[%zu].columns must not be NULL", t);
        if (table->row_count > sd_excess(SD_MAX_LINKED_ROWS, *rows))
            return sd_fail(SD_ERROR_LIMIT, "there are more than %zu labels, which is the limit",
                           SD_MAX_LINKED_ROWS);
        *rows += table->row_count;
    }
    return SD_OK;
}

sd_status sd_read_labels(sd_link_records *records, const sd_table *older, sd_labels *out)
{
    const sd_query *query = &records->tables.query;
    sd_arena *arena = &records->tables.worker.arena;
    size_t rows = older ? older->row_count : 0;
    out->count = 0;
    SD_TRY(count_rows(query, &rows));
    if (rows == 0 && query->label_tables == 0)
        return SD_OK;
    SD_TRY(sd_check_names(records));
    out->each = sd_take(arena, rows, sizeof *out->each);
    for (size_t side = 0; side < SD_SIDES; side++)
        for (uint64_t rest = records->used_columns; rest != 0; rest &= rest - 1)
            out->values[side][sd_lowest_bit(rest)] = sd_take(arena, rows, sizeof(sd_str));
    if (arena->failed)
        return sd_worker_status(&records->tables.worker);
    for (size_t t = 0; t < query->label_tables + (older != NULL); t++) {
        const sd_table *table = t < query->label_tables ? &query->labels[t] : older;
        SD_TRY(read_table(&(reader){records, arena, table, .source = source_of_table(t)}, out));
    }
    return SD_OK;
}

sd_status sd_warn_of_label(const sd_query *query, sd_slip slip, const sd_label *label,
                           const char *what, const sd_label *other, const char *advice)
{
    if (!query->warn)
        return SD_OK;
    sd_problem warning = sd_warning(slip, sd_locate(label->source, SD_NO_MATCH), what, advice);
    warning.value = label->answer;
    if (other) {
        warning.other_at = sd_locate(other->source, SD_NO_MATCH);
        warning.other_value = other->answer;
    }
    return sd_tell(&(sd_listener){query->warn, query->warn_user, ~0U, NULL}, &warning);
}
