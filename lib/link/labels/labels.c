#include "link/labels/labels.h"

#include "columns/contents.h"
#include "core/ascii.h"
#include "text/utf8.h"
#include "values/cursor.h"

typedef enum answer { NO, YES, SKIPPED, ANSWERS } answer;

/* In lower case. An x is none of them, since it is a tick to some people and a cross to others. */
static const char *const WORDS[ANSWERS] = {
    [NO] = "no|n|0|0.0|0,0|false|f|different|no match|nope|wrong|nein|falsch|non|faux|nee|onwaar|"
           "nej|falso|não|nao|✗|✘|❌",
    [YES] = "yes|y|1|1.0|1,0|true|t|same|match|yep|correct|ok|ja|j|wahr|oui|vrai|waar|si|sí|sì|"
            "sim|verdadero|verdadeiro|vero|✓|✔|✔️|✅",
    [SKIPPED] = "|?|??|unsure|not sure|maybe|unknown|skip|n/a|na|nan|null"};

typedef struct reader {
    sd_link_records *records;
    sd_arena *arena;
    const sd_table *table;
    sd_source source;
    bool *is_taken; /* by column of the table */
    const sd_str *answers, *hints[SD_SIDES], *values[SD_SIDES][SD_MAX_COLUMNS];
    uint64_t known[SD_SIDES];
} reader;

sd_str sd_label_heading(const sd_query *query, size_t column, size_t side, sd_arena *arena)
{
    const sd_str *names =
        side == SD_RIGHT && query->right_names ? query->right_names : query->left_names;
    sd_str name = names[column], suffix = sd_cstr(side == SD_LEFT ? "_left" : "_right");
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
    sd_pieces pieces = {.text = text};
    if (text.data && sd_is_valid_utf8(text))
        SD_TRY(sd_cut_pieces(
            (sd_cutting){SD_UNIT_BYTE, SD_IGNORE_COMPAT | SD_IGNORE_CASE | SD_IGNORE_SPACE, false},
            text, sd_source_of("labels", SD_SINGLE), arena, &pieces));
    *out = pieces.text;
    return SD_OK;
}

static sd_location place_of(const reader *r, size_t row)
{
    return sd_locate(sd_source_at(r->source, row), SD_NO_MATCH);
}

/* The very spelling goes first, and then a column that is still free. */
static sd_status find_column(reader *r, const sd_str *folded, sd_str heading, const sd_str **out)
{
    sd_str wanted;
    SD_TRY(heading.data ? fold(heading, r->arena, &wanted) : SD_ERROR_MEMORY);
    size_t found = 0, best = 0;
    for (size_t c = 0; c < r->table->column_count; c++) {
        size_t fit =
            1 + !r->is_taken[c] + 2 * (size_t)sd_is_same_text(r->table->headings[c], heading);
        if (sd_is_same_text(folded[c], wanted) && fit > best)
            found = c, best = fit;
    }
    *out = NULL;
    if (best == 0)
        return SD_OK;
    r->is_taken[found] = true;
    *out = r->table->row_count > 0 ? r->table->columns[found] : folded; /* NULL would be none */
    return sd_check_strings(*out, r->table->row_count, r->source);
}

static sd_status find_values(reader *r, const sd_str *folded, size_t side)
{
    const sd_link_records *records = r->records;
    uint64_t compared = records->used_columns & ~records->block_columns;
    SD_TRY(find_column(r, folded, sd_cstr(side == SD_LEFT ? "left_row" : "right_row"),
                       &r->hints[side]));
    for (uint64_t rest = records->used_columns; rest != 0; rest &= rest - 1) {
        size_t c = sd_lowest_bit(rest);
        SD_TRY(find_column(r, folded, sd_label_heading(&records->tables.query, c, side, r->arena),
                           &r->values[side][c]));
        r->known[side] |= (uint64_t)(r->values[side][c] != NULL) << c;
    }
    if (r->known[side] & compared)
        return SD_OK;
    sd_str first =
        sd_label_heading(&records->tables.query, sd_lowest_bit(compared), side, r->arena);
    return first.data ? sd_fail_at(SD_ERROR_ARGUMENT, place_of(r, SD_SINGLE), "",
                                   "has none of the compared columns, such as '%s'",
                                   sd_quote_word(first).text)
                      : SD_ERROR_MEMORY;
}

static sd_status find_columns(reader *r)
{
    size_t count = r->table->column_count;
    sd_str *folded = sd_take(r->arena, count, sizeof *folded);
    if (!folded || !(r->is_taken = sd_take_zeroed(r->arena, count, sizeof *r->is_taken)))
        return SD_ERROR_MEMORY;
    for (size_t c = 0; c < count; c++)
        SD_TRY(fold(r->table->headings[c], r->arena, &folded[c]));
    SD_TRY(find_column(r, folded, sd_cstr(SD_ANSWER_HEADING), &r->answers));
    if (!r->answers)
        return sd_fail_at(SD_ERROR_ARGUMENT, place_of(r, SD_SINGLE), "",
                          "has no column '" SD_ANSWER_HEADING "' for the answers");
    SD_TRY(find_values(r, folded, SD_LEFT));
    return find_values(r, folded, SD_RIGHT);
}

static bool is_listed(sd_str word, const char *list)
{
    for (size_t size;; list += size + 1) {
        size = strcspn(list, "|");
        if (size == word.size && (size == 0 || memcmp(list, word.data, size) == 0))
            return true;
        if (list[size] == '\0')
            return false;
    }
}

static sd_status read_answer(const reader *r, size_t row, answer *out)
{
    sd_arena_mark mark = sd_mark(r->arena);
    sd_str word;
    SD_TRY(fold(r->answers[row].data ? r->answers[row] : sd_cstr(""), r->arena, &word));
    while (word.size > 1 && (word.data[word.size - 1] == '.' || word.data[word.size - 1] == '!'))
        word.size--;
    for (*out = NO; *out < ANSWERS && !is_listed(word, WORDS[*out]);)
        ++*out;
    sd_rewind(r->arena, mark);
    if (*out < ANSWERS)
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
            if (text.data && !sd_is_valid_utf8(text))
                return sd_fail_invalid_utf8(label->source, text, sd_valid_utf8_size(text));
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
        answer given;
        SD_TRY(read_answer(r, row, &given));
        if (given != SKIPPED)
            SD_TRY(add_label(r, row, given == YES, labels));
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

sd_status sd_warn_of_label(const sd_query *query, const sd_label *label, const char *what,
                           const sd_label *other, const char *advice)
{
    if (!query->warn)
        return SD_OK;
    sd_problem warning =
        sd_warning(SD_SLIP_CONTRADICTION, sd_locate(label->source, SD_NO_MATCH), what, advice);
    warning.value = label->answer;
    if (other) {
        warning.other_at = sd_locate(other->source, SD_NO_MATCH);
        warning.other_value = other->answer;
    }
    return sd_tell(&(sd_listener){query->warn, query->warn_user, ~0U, NULL}, &warning);
}
