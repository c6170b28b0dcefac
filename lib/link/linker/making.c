/* Makes a linker from the caller's tables, or from another and more labels. All is checked in the
 * whole tables, so that a problem has the caller's row numbers. */
#include "core/ascii.h"
#include "link/fields.h"
#include "link/labels/restoring.h"
#include "link/linker/linker.h"
#include "link/stages.h"

enum { MOST_KEPT = 10000 /* left rows */, NANOSECONDS_A_VALUE = 20 };

typedef struct making {
    sd_linking checked; /* open, but never fitted */
    const sd_link_column *given;
    sd_stored_linker stored;
    sd_link_column offered[SD_MAX_COLUMNS], columns[SD_MAX_COLUMNS];
    const sd_options *options[SD_MAX_COLUMNS];
} making;

static sd_status check_kept_table(const sd_table *right)
{
    sd_source source = sd_source_of("right->headings", 0);
    SD_TRY(sd_check_strings(right->headings, right->column_count, source));
    if (right->column_count > 0 && !right->columns)
        return sd_fail_null("right->columns");
    for (size_t c = 0; c < right->column_count; c++)
        SD_TRY(sd_check_strings(right->columns[c], right->row_count,
                                sd_source_of("right->columns[]", 0)));
    return SD_OK;
}

static sd_status check_encoding(sd_values values, sd_worker *worker)
{
    SD_TRY(sd_check_strings(values.texts, values.count, values.source));
    for (size_t row = 0; row < values.count && sd_spend(worker, NANOSECONDS_A_VALUE); row++)
        SD_TRY(sd_check_utf8(values.texts[row], sd_source_at(values.source, row)));
    return sd_worker_status(worker);
}

/* What settles the ambiguous values of the left table may not be among the rows that are kept. */
static void keep_conventions(const sd_field *method, sd_options *options)
{
    const sd_parsed_column *left = &method->parsed[SD_LEFT], *right = &method->parsed[SD_RIGHT];
    if (method->plan.parser && !left->is_guess && !sd_has_two_conventions(options))
        sd_give_conventions(options, left->convention, right->convention);
}

static sd_status keep_options(making *m, const sd_link_field *field)
{
    size_t c = sd_lowest_bit(field->columns);
    sd_options *options = sd_take(&m->checked.records.tables.worker.arena, 1, sizeof *options);
    if (!(m->options[c] = options))
        return SD_ERROR_MEMORY;
    *options = field->method.plan.options;
    if (options->corpus || options->sift4_callbacks) {
        sd_set_message("a linker cannot hold %s",
                       options->corpus
                           ? "a corpus: without one, tfidf weighs terms by the right column"
                           : "callbacks");
        sd_blame_column(c);
        return SD_ERROR_OPTION;
    }
    keep_conventions(&field->method, options);
    return SD_OK;
}

static sd_status keep_columns(making *m)
{
    sd_link_records *records = &m->checked.records;
    sd_tables *tables = &records->tables;
    size_t rows = tables->rows[SD_LEFT];
    m->stored.contents.left_rows = sd_min(rows, MOST_KEPT);
    for (size_t c = 0; c < m->checked.column_count; c++) {
        sd_link_column given = m->given[c];
        m->columns[c].role = SD_ROLE_UNUSED;
        if (!(records->used_columns >> c & 1))
            continue;
        for (size_t side = 0; side < SD_SIDES; side++)
            SD_TRY(check_encoding((sd_values){side == SD_LEFT ? given.left : given.right,
                                              tables->rows[side], sd_source_of_column(c, side)},
                                  &tables->worker));
        m->columns[c] = (sd_link_column){
            sd_sample_rows(given.left, rows, m->stored.contents.left_rows, &tables->worker.arena),
            given.right, given.role == SD_ROLE_BLOCK ? SD_ROLE_BLOCK : SD_ROLE_COMPARED};
    }
    for (size_t f = 0; f < records->field_count; f++)
        if (records->fields[f].is_specified)
            SD_TRY(keep_options(m, &records->fields[f]));
    return sd_worker_status(&tables->worker);
}

static sd_key key_of_label(const sd_labels *labels, uint64_t used, size_t label)
{
    uint64_t hash = 0;
    for (size_t side = 0; side < SD_SIDES; side++)
        for (uint64_t rest = used; rest != 0; rest &= rest - 1) {
            sd_str text = labels->values[side][sd_lowest_bit(rest)][label];
            hash = sd_hash_more(hash, sd_key_hashed(text.data, text.data ? text.size : 0).rank);
        }
    return (sd_key){.rank = hash};
}

/* The older labels come last. */
static sd_status drop_replaced_labels(making *m, sd_tree *newer)
{
    const sd_link_records *records = &m->checked.records;
    sd_labels *labels = &m->checked.labels;
    size_t kept = 0;
    for (size_t label = 0; label < labels->count; label++) {
        sd_key key = key_of_label(labels, records->used_columns, label);
        bool is_new = labels->each[label].source.column < records->tables.query.label_tables;
        if (is_new && !sd_tree_add(newer, &key))
            return SD_ERROR_MEMORY;
        if (!is_new && sd_tree_find(newer, &key))
            continue;
        for (size_t side = 0; side < SD_SIDES; side++)
            for (uint64_t rest = records->used_columns; rest != 0; rest &= rest - 1) {
                sd_str *values = labels->values[side][sd_lowest_bit(rest)];
                values[kept] = values[label];
            }
        labels->each[kept++] = labels->each[label];
    }
    labels->count = kept;
    return SD_OK;
}

static sd_status keep_labels(making *m)
{
    sd_link_records *records = &m->checked.records;
    const sd_labels *labels = &m->checked.labels;
    sd_arena *arena = &records->tables.worker.arena;
    sd_tree newer = {0};
    sd_status status = drop_replaced_labels(m, &newer);
    sd_tree_free(&newer);
    SD_TRY(status);
    size_t count = 1 + SD_SIDES * (size_t)sd_popcount(records->used_columns), at = 1;
    sd_str *headings = sd_take(arena, count, sizeof *headings),
           *answers = sd_take(arena, labels->count, sizeof *answers);
    const sd_str **columns = sd_take(arena, count, sizeof *columns);
    if (!headings || !answers || !columns)
        return SD_ERROR_MEMORY;
    headings[0] = sd_cstr(SD_ANSWER_HEADING);
    columns[0] = answers;
    for (size_t label = 0; label < labels->count; label++)
        answers[label] = sd_cstr(labels->each[label].is_match ? "yes" : "no");
    for (uint64_t rest = records->used_columns; rest != 0; rest &= rest - 1)
        for (size_t side = 0; side < SD_SIDES; side++, at++) {
            headings[at] =
                sd_label_heading(&records->tables.query, sd_lowest_bit(rest), side, arena);
            columns[at] = labels->values[side][sd_lowest_bit(rest)];
        }
    m->stored.contents.labels = (sd_table){headings, columns, count, labels->count};
    return sd_worker_status(&records->tables.worker);
}

/* `older` is NULL, or has labels that were restored before. */
static sd_status check_tables(making *m, const sd_table *older)
{
    sd_link_records *records = &m->checked.records;
    sd_labels *labels = &m->checked.labels;
    const sd_query *query = &records->tables.query;
    sd_linker_contents *its = &m->stored.contents;
    SD_TRY(sd_open_linking(&m->checked, m->given));
    SD_TRY(sd_check_names(records));
    SD_TRY(check_kept_table(&its->right));
    SD_TRY(keep_columns(m));
    its->column_count = m->checked.column_count;
    its->columns = m->columns;
    its->column_options = m->options;
    its->left_names = query->left_names;
    its->right_names = query->right_names ? query->right_names : query->left_names;
    its->min_score = query->min_similarity;
    m->stored.headings = query->headings;
    SD_TRY(sd_read_labels(records, older, labels));
    for (sd_label *label = labels->each; label && label < labels->each + labels->count; label++)
        label->is_exact[SD_LEFT] = label->is_exact[SD_RIGHT] =
            label->source.column == query->label_tables;
    return SD_OK;
}

static sd_status finish(making *m, sd_linker **out)
{
    sd_link_records *records = &m->checked.records;
    sd_labels *labels = &m->checked.labels;
    SD_TRY(sd_restore_in_tables(records, m->given, labels));
    if (records->tables.rows[SD_LEFT] == 0) /* the labels may be from grouping the right table */
        SD_TRY(sd_restore_labels(records, m->given, SD_RIGHT, records->tables.rows[SD_RIGHT],
                                 SD_LEFT, labels));
    SD_TRY(keep_labels(m));
    sd_str bytes = {0};
    sd_status status = sd_encode_linker(&m->stored, &bytes);
    if (status == SD_OK)
        return sd_open_linker(bytes, &records->tables.query,
                              labels->each ? labels->each : &(sd_label){0}, out);
    sd_release((void *)bytes.data);
    return status;
}

static sd_status start_making(const sd_link_column *columns, size_t column_count, size_t nl,
                              const sd_table *right, const sd_query *given, making *m)
{
    sd_tables *tables = &m->checked.records.tables;
    sd_query query;
    *tables = (sd_tables){.sides = SD_SIDES, .rows = {nl, right->row_count}};
    m->checked.column_count = column_count;
    m->given = columns;
    m->stored.contents.right = *right;
    SD_TRY(sd_copy_query(given, &query));
    query.keep = SD_KEEP_BEST;
    return sd_read_link_query(&query, tables);
}

/* Only the job that fits the linker reports its end. */
static sd_status stop_making(making *m, sd_status status)
{
    m->checked.records.tables.job.progress = NULL;
    return sd_close_linking(&m->checked, status);
}

/* Linking has added these to a list that it merged, and new rows will not have them. */
static bool is_own_addition(sd_str name)
{
    return name.data && (sd_ascii_is(name, "count") || sd_ascii_is(name, "group") ||
                         sd_ascii_is(name, "source"));
}

static sd_status leave_out_additions(making *m)
{
    const sd_tables *tables = &m->checked.records.tables;
    size_t count = m->checked.column_count;
    SD_TRY(sd_check_columns(m->given, count));
    if (tables->rows[SD_LEFT] > 0 || !tables->query.left_names || count < 2)
        return SD_OK;
    for (size_t c = 0; c < count; c++) {
        m->offered[c] = m->given[c];
        if (m->given[c].role == SD_ROLE_OFFERED && is_own_addition(tables->query.left_names[c]))
            m->offered[c].role = SD_ROLE_UNUSED;
    }
    m->given = m->offered;
    return SD_OK;
}

static sd_status make_new(making *m, sd_linker **out)
{
    SD_TRY(leave_out_additions(m));
    SD_TRY(check_tables(m, NULL));
    return finish(m, out);
}

sd_status sd_linker_new(const sd_link_column *columns, size_t column_count, size_t nl,
                        const sd_table *right, const sd_query *query, sd_linker **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    if (!right)
        return sd_fail_null("right");
    making m = {0};
    SD_TRY(start_making(columns, column_count, nl, right, query, &m));
    return stop_making(&m, make_new(&m, out));
}

static sd_status make_taught(making *m, const sd_linker *linker, const sd_str *const *columns,
                             size_t n, sd_linker **out)
{
    const sd_linker_contents *old = &linker->stored.contents;
    sd_tables *tables = &m->checked.records.tables;
    sd_query *query = &tables->query;
    sd_warn_fn warn = query->warn;
    query->warn = NULL; /* its tables are not the caller's */
    query->headings = linker->stored.headings;
    query->column_options = old->column_options;
    query->left_names = old->left_names;
    query->right_names = old->right_names;
    query->min_similarity = isnan(query->min_similarity) ? old->min_score : query->min_similarity;
    SD_TRY(check_tables(m, &old->labels));
    query->warn = warn;
    sd_link_column reviewed[SD_MAX_COLUMNS] = {0};
    for (size_t c = 0; c < old->column_count && n > 0; c++)
        if (old->columns[c].role != SD_ROLE_UNUSED)
            SD_TRY(check_encoding(
                (sd_values){reviewed[c].left = columns[c], n, sd_source_of_column(c, SD_LEFT)},
                &tables->worker));
    SD_TRY(
        sd_restore_labels(&m->checked.records, reviewed, SD_LEFT, n, SD_LEFT, &m->checked.labels));
    return finish(m, out);
}

sd_status sd_linker_teach(const sd_linker *linker, const sd_str *const *columns, size_t n,
                          const sd_query *query, sd_linker **out)
{
    if (!out)
        return sd_fail_null("out");
    *out = NULL;
    if (!linker || (n > 0 && !columns))
        return sd_fail_null(linker ? "columns" : "linker");
    const sd_linker_contents *old = &linker->stored.contents;
    making m = {0};
    SD_TRY(sd_check_linked_rows(n));
    SD_TRY(start_making(old->columns, old->column_count, old->left_rows, &old->right, query, &m));
    return stop_making(&m, make_taught(&m, linker, columns, n, out));
}
