#include "link/compare/records.h"

#include "link/compare/knowledge.h"
#include "link/compare/measured.h"
#include "link/compare/text.h"

enum {
    NANOSECONDS_A_BYTE = 50,
    NANOSECONDS_A_COMPARISON = 300,
    SHORTEST_ZEROED_CODE = 4,
    HALF_SMALL = 40 /* records */
};

static const uint32_t PUNCTUATION[] = {'.'};

/* What one row holds in one field. */
typedef struct cell {
    sd_symbols text, symbols;
    bool is_featureless;
    uint64_t spelling; /* a hash of the text as the caller's method sees it */
    sd_parsed parsed;
} cell;

/* Zeros stand for a blank, but for where they can be a quantity. */
static bool is_zeroed(const sd_field_type *type, sd_symbols text)
{
    for (size_t at = 0; at < text.length; at++)
        if (text.data[at] != '0' && text.data[at] != ' ')
            return false;
    return type->kind != SD_KIND_NUMBER &&
           (type->kind != SD_KIND_DIGITS || type->length >= SHORTEST_ZEROED_CODE);
}

static sd_status hash_spelling(const sd_field *method, size_t side, size_t row, sd_arena *arena,
                               uint64_t *out)
{
    sd_pieces pieces;
    SD_TRY(sd_cut_pieces(sd_cutting_of(&method->plan.options, false), method->texts[side][row],
                         sd_source_at(method->sources[side], row), arena, &pieces));
    *out = sd_key_hashed(pieces.text.data, pieces.text.size).rank;
    return SD_OK;
}

static sd_status read_by_spec(sd_link_field *field, size_t side, size_t row, sd_worker *worker,
                              cell *out)
{
    uint32_t number;
    SD_TRY(sd_number_in_dictionary(&field->dictionary, &field->method, side, row, worker, &number));
    if (!sd_lacks_symbols(&field->method, side, row))
        out->symbols = sd_symbols_numbered(&field->dictionary, number);
    out->is_featureless =
        !out->symbols.data && field->method.contents[side][row] != SD_CONTENT_BLANK;
    if (out->symbols.data && field->method.plan.parser)
        out->parsed = sd_parsed_of(out->symbols);
    else if (field->method.texts[side][row].data)
        SD_TRY(hash_spelling(&field->method, side, row, &worker->arena, &out->spelling));
    if (out->text.length == 0 && out->symbols.data) /* punctuation, which this method compares */
        out->text = (sd_symbols){PUNCTUATION, 1};
    return SD_OK;
}

static sd_status read_cell(sd_link_field *field, size_t side, size_t row, sd_worker *worker,
                           cell *out)
{
    sd_str text = field->sides[side].texts[row];
    sd_spend(worker, text.data ? text.size * (uint64_t)NANOSECONDS_A_BYTE : 0);
    SD_TRY(sd_plain_text(text, sd_source_at(field->sides[side].source, row), &worker->arena,
                         &out->text));
    if (field->is_specified)
        return read_by_spec(field, side, row, worker, out);
    if (is_zeroed(&field->type, out->text) || sd_is_placeholder(text, out->text))
        out->text.length = 0;
    const sd_parser *parser = field->method.plan.parser;
    if (parser && out->text.length > 0) {
        sd_finding convention =
            field->row_conventions ? field->row_conventions[row] : field->type.conventions[side];
        out->is_featureless = sd_parse(parser, text, convention, &out->parsed) == SD_UNREADABLE;
        if (!out->is_featureless)
            out->symbols = (sd_symbols){(const uint32_t *)&out->parsed, SD_PARSED_SYMBOLS};
    }
    return SD_OK;
}

/* Of what a value means, however it is written. A phone number may have any prefix. */
static uint32_t hash_parsed(const sd_link_field *field, sd_symbols symbols)
{
    enum { LOCAL_PHONE_NUMBERS = 10000000 };
    sd_parsed parsed = sd_parsed_of(symbols);
    uint64_t bits = parsed.phone.national % LOCAL_PHONE_NUMBERS;
    if (field->type.kind != SD_KIND_PHONE)
        memcpy(&bits, &parsed.quantity.at, sizeof bits);
    return sd_hash_of(bits, 0);
}

static bool add_value(sd_link_field *field, const cell *read, uint64_t identity)
{
    if (!sd_buffer_reserve(&field->values, field->value_count + 1, sizeof(sd_link_value)))
        return false;
    sd_link_value *value = (sd_link_value *)field->values.data + field->value_count++;
    if (!sd_cut_value(read->text, sd_comparators[field->type.kind].has_grams, &field->arena, value))
        return false;
    value->is_featureless = read->is_featureless;
    value->identity = identity;
    if (!read->symbols.data)
        return true;
    uint32_t *symbols = sd_take(&field->arena, read->symbols.length, sizeof *symbols);
    if (!symbols)
        return false;
    value->symbols = memcpy(symbols, read->symbols.data, read->symbols.length * sizeof *symbols);
    value->symbol_count = (uint32_t)read->symbols.length;
    if (field->method.plan.parser)
        value->hash = hash_parsed(field, read->symbols);
    return true;
}

static sd_status number_cell(void *context, size_t f, size_t side, size_t row, sd_worker *worker,
                             uint32_t *number)
{
    sd_link_field *field = &((sd_link_records *)context)->fields[f];
    cell read = {0};
    SD_TRY(read_cell(field, side, row, worker, &read));
    *number = 0;
    if (read.text.length == 0 && !read.symbols.data && !read.is_featureless)
        return SD_OK;
    sd_key key = sd_key_hashed(read.text.length > 0 ? (const void *)read.text.data : "",
                               read.text.length * sizeof *read.text.data);
    /* A label does not say by which convention it was written, but signs are the same in both. */
    uint64_t identity = sd_hash_more(key.rank, read.spelling) +
                        (field->type.kind == SD_KIND_NUMBER && read.parsed.quantity.at < 0);
    key.rank = identity + sd_key_hashed(&read.parsed, sizeof read.parsed).rank;
    if (field->host && (*number = sd_tree_find(&field->host->known, &key)))
        return SD_OK;
    uint32_t own = sd_tree_add(&field->known, &key);
    *number = (uint32_t)field->hosted + own;
    return own > 0 && (own < field->value_count || add_value(field, &read, identity))
               ? SD_OK
               : SD_ERROR_MEMORY;
}

static sd_status start_field(sd_tables *tables, sd_link_field *field)
{
    const char *spec = sd_comparators[field->type.kind].spec;
    field->method.has_gaps = true;
    if (field->is_specified && field->host) {
        sd_preparer_inherit(&field->dictionary.preparer, &field->host->dictionary.preparer);
    } else if (field->is_specified) {
        SD_TRY(sd_start_dictionary(tables, &field->method, &field->dictionary));
    } else if (spec && !field->host) {
        sd_options options;
        SD_TRY(sd_options_init(&options, spec));
        SD_TRY(sd_make_plan(&options, &field->method.plan));
    }
    return add_value(field, &(cell){0}, 0) ? SD_OK : SD_ERROR_MEMORY;
}

static void count_right_values(sd_link_records *records, size_t f)
{
    sd_link_field *field = &records->fields[f];
    field->type.smallness = HALF_SMALL / (double)(HALF_SMALL + records->lists[SD_RIGHT].count);
    for (size_t record = 0; record < records->lists[SD_RIGHT].count; record++) {
        sd_link_value *value = sd_value_in(records, SD_RIGHT, record, f);
        value->right_records++;
        value->right_rows += (uint32_t)sd_rows_of(&records->lists[SD_RIGHT], record).count;
    }
    sd_link_value *values = field->values.data;
    for (size_t v = 0; v < field->value_count; v++)
        if (values[v].right_records > 1)
            values[v].frequency =
                (uint8_t)lrint(SD_STEPS_AN_OCTAVE * log2(values[v].right_records));
}

sd_status sd_read_link_records(sd_link_records *records)
{
    size_t blocks;
    for (size_t f = 0; f < records->field_count; f++)
        SD_TRY(start_field(&records->tables, &records->fields[f]));
    records->tables.kept_blocks = &records->blocks;
    SD_TRY(sd_number_records(&records->tables, records->field_count, number_cell, records,
                             records->lists, &blocks));
    /* An empty block follows the last, for the guests whose own is not here. */
    uint32_t *starts = records->lists[SD_RIGHT].block_starts;
    starts[blocks + 1] = starts[blocks];
    for (size_t f = 0; f < records->field_count; f++) {
        sd_link_field *field = &records->fields[f];
        if (!records->expects_guests)
            sd_tree_free(&field->known);
        if (field->is_specified)
            field->dictionary.alphabet = sd_prepared_alphabet(&field->dictionary.preparer);
        if (!field->host)
            count_right_values(records, f);
    }
    return SD_OK;
}

sd_status sd_close_link_records(sd_link_records *records, sd_status status)
{
    for (size_t f = 0; f < records->field_count; f++) {
        sd_link_field *field = &records->fields[f];
        sd_free_dictionary(&field->dictionary);
        sd_corpus_free(field->method.corpus);
        sd_tree_free(&field->known);
        sd_buffer_free(&field->values);
        sd_arena_free(&field->arena);
    }
    sd_tree_free(&records->blocks);
    if (status == SD_ERROR_ENCODING && *sd_last_problem()->advice) /* linking has no other unit */
        sd_replace_advice("convert it");
    return sd_close_tables(&records->tables, status);
}

uint64_t sd_identity_of(const sd_link_records *records, size_t side, size_t record)
{
    uint64_t identity = sd_block_of(&records->lists[side], record);
    for (size_t f = 0; f < records->field_count; f++)
        identity =
            sd_hash_more(sd_scatter(identity), sd_value_in(records, side, record, f)->identity);
    return identity;
}

static sd_pair method_of(const sd_link_field *field, sd_worker *worker)
{
    return (sd_pair){&field->method.plan, .alphabet = field->dictionary.alphabet, INFINITY, worker};
}

void sd_compare_records(const sd_link_records *records, size_t left, size_t right,
                        sd_worker *worker, sd_comparison *out)
{
    const sd_link_value *x[SD_MAX_COLUMNS], *y[SD_MAX_COLUMNS];
    for (size_t f = 0; f < records->field_count; f++) {
        x[f] = sd_value_in(records, SD_LEFT, left, f);
        y[f] = sd_value_in(records, SD_RIGHT, right, f);
        __builtin_prefetch(y[f]->hashes);
    }
    for (size_t f = 0; f < records->field_count; f++) {
        const sd_link_field *field = &records->fields[f];
        const sd_comparator *comparator = &sd_comparators[field->type.kind];
        sd_value_pair pair = {
            x, y, f, records->field_count, &field->type, method_of(field, worker)};
        out[f] = (sd_comparison){.frequency = (uint8_t)sd_max(x[f]->frequency, y[f]->frequency)};
        if (x[f]->length == 0 || y[f]->length == 0) {
            out[f].level = SD_UNKNOWN;
        } else if (x[f] != y[f]) {
            comparator->compare(&pair, &out[f]);
        } else {
            out[f].level = SD_EQUAL;
            sd_view_equal_texts(&pair, &out[f]);
        }
    }
    sd_spend(worker, records->field_count * NANOSECONDS_A_COMPARISON);
}

static bool keeps_bound(const sd_link_records *records, size_t field, size_t left, size_t right,
                        sd_worker *worker)
{
    const sd_link_value *x = sd_value_in(records, SD_LEFT, left, field),
                        *y = sd_value_in(records, SD_RIGHT, right, field);
    return sd_is_blank_to_method(x) || sd_is_blank_to_method(y) ||
           (sd_spend(worker, NANOSECONDS_A_COMPARISON) &&
            sd_is_within_bounds(method_of(&records->fields[field], worker), x, y));
}

bool sd_keeps_bounds(const sd_link_records *records, size_t left, size_t right, sd_worker *worker)
{
    for (size_t f = 0; f < records->field_count; f++)
        if (sd_is_bounded(&records->fields[f]) && !keeps_bound(records, f, left, right, worker))
            return false;
    return true;
}
