#include "link/labels/restoring.h"

#include "link/labels/spreadsheet.h"

enum { NANOSECONDS_A_VALUE = 200, NANOSECONDS_A_TRY = 20 };

/* Labels that have only numbers and dates share one key. So many tries of them take seconds. */
static const uint64_t MOST_TRIES = 200000000;

#define NO_LABEL UINT32_MAX
#define SEVERAL (SD_NO_MATCH - 1)

typedef struct sought {
    sd_label_spelling *spellings; /* of the known columns */
    uint32_t rank;                /* among the labels with its key */
    uint32_t next;                /* another label with its key */
    size_t row;                   /* that fits it; SD_NO_MATCH or SEVERAL */
} sought;

/* For the labels from `first` up to `end`, which know the same columns. */
typedef struct restoring {
    const sd_link_column *columns;
    size_t columns_side, rows, side;
    sd_labels *labels;
    uint64_t used;
    sd_worker *worker;
    size_t first, end;
    uint64_t known;
    sought *each;                 /* by label */
    uint32_t *heads;              /* by the number of a key */
    sd_label_spelling *spellings; /* of the row in hand */
} restoring;

static sd_str value_at(const restoring *r, size_t column, size_t row)
{
    return (r->columns_side == SD_LEFT ? r->columns[column].left : r->columns[column].right)[row];
}

/* Of a row of the table, or of a label. */
static sd_str text_of(const restoring *r, size_t column, size_t at, bool is_label)
{
    sd_str text = is_label ? r->labels->values[r->side][column][at] : value_at(r, column, at);
    return text.data ? text : sd_cstr("");
}

static sd_status spell(const restoring *r, size_t at, bool is_label, sd_label_spelling *out)
{
    for (uint64_t rest = r->known; rest != 0; rest &= rest - 1) {
        size_t c = sd_lowest_bit(rest);
        sd_source source = sd_source_at(sd_source_of_column(c, r->columns_side), at);
        SD_TRY(sd_read_spelling(text_of(r, c, at, is_label), source, &r->worker->arena, out++));
    }
    return SD_OK;
}

/* Of all the bytes; or, with spellings, of what a spreadsheet leaves alone. */
static sd_key key_of(const restoring *r, size_t at, bool is_label,
                     const sd_label_spelling *spellings)
{
    uint64_t hash = 0;
    size_t k = 0;
    for (uint64_t rest = r->known; rest != 0; rest &= rest - 1, k++) {
        sd_str text = text_of(r, sd_lowest_bit(rest), at, is_label);
        hash = sd_hash_more(hash, !spellings             ? sd_key_hashed(text.data, text.size).rank
                                  : spellings[k].is_soft ? 1
                                                         : spellings[k].hash);
    }
    return (sd_key){.rank = hash};
}

static bool fits_row_in_hand(const restoring *r, const sought *label)
{
    for (size_t k = 0; k < sd_popcount(r->known); k++)
        if (!sd_may_become(&r->spellings[k], &label->spellings[k]))
            return false;
    return true;
}

/* Some value must be whole, and the others may have been garbled. */
static bool is_garbled_row_in_hand(const restoring *r, const sought *label)
{
    bool has_whole = false;
    for (size_t k = 0; k < sd_popcount(r->known); k++) {
        const sd_label_spelling *original = &r->spellings[k], *saved = &label->spellings[k];
        bool fits = sd_may_become(original, saved);
        if (!fits && !sd_may_be_garbled_to(original, saved))
            return false;
        has_whole |= fits ? original->hash != 0
                          : original->ascii_hash == saved->ascii_hash && saved->ascii_hash != 0;
    }
    return has_whole;
}

static bool are_equal_rows(const restoring *r, size_t x, size_t y)
{
    for (uint64_t rest = r->used; rest != 0; rest &= rest - 1)
        if (!sd_is_same_text(text_of(r, sd_lowest_bit(rest), x, false),
                             text_of(r, sd_lowest_bit(rest), y, false)))
            return false;
    return true;
}

static void restore(const restoring *r, size_t label, size_t row)
{
    for (uint64_t rest = r->used; rest != 0; rest &= rest - 1)
        r->labels->values[r->side][sd_lowest_bit(rest)][label] =
            value_at(r, sd_lowest_bit(rest), row);
    r->labels->each[label].is_exact[r->side] = true;
}

static bool is_open(const restoring *r, size_t label)
{
    return !r->labels->each[label].is_exact[r->side];
}

static sd_status spell_labels(const restoring *r)
{
    for (size_t label = r->first; label < r->end; label++) {
        sought *its = &r->each[label];
        its->spellings = sd_take(&r->worker->arena, sd_popcount(r->known), sizeof *its->spellings);
        if (!sd_spend(r->worker, sd_popcount(r->known) * (uint64_t)NANOSECONDS_A_VALUE))
            return sd_worker_status(r->worker);
        SD_TRY(spell(r, label, true, its->spellings));
    }
    return SD_OK;
}

static sd_status try_hints(const restoring *r, bool (*fits)(const restoring *, const sought *))
{
    for (size_t label = r->first; label < r->end && sd_spend(r->worker, NANOSECONDS_A_VALUE);
         label++) {
        size_t row = r->labels->each[label].hints[r->side];
        if (!is_open(r, label) || row >= r->rows)
            continue;
        SD_TRY(spell(r, row, false, r->spellings));
        if (fits(r, &r->each[label]))
            restore(r, label, row);
    }
    return sd_worker_status(r->worker);
}

static sd_status scan_rows(const restoring *r, bool is_lenient, const sd_tree *keys)
{
    for (size_t row = 0; row < r->rows && keys->count > 0; row++) {
        if (is_lenient)
            SD_TRY(spell(r, row, false, r->spellings));
        sd_key key = key_of(r, row, false, is_lenient ? r->spellings : NULL);
        uint32_t number = sd_tree_find(keys, &key);
        uint64_t work = sd_popcount(r->known) * (uint64_t)NANOSECONDS_A_VALUE;
        for (uint32_t label = number > 0 ? r->heads[number] : NO_LABEL; label != NO_LABEL;
             label = r->each[label].next, work += NANOSECONDS_A_TRY) {
            sought *its = &r->each[label];
            if (its->row == SEVERAL || (is_lenient && !fits_row_in_hand(r, its)))
                continue;
            if (its->row == SD_NO_MATCH)
                its->row = row;
            else if (!are_equal_rows(r, its->row, row))
                its->row = SEVERAL;
        }
        if (!sd_spend(r->worker, work))
            return sd_worker_status(r->worker);
    }
    return SD_OK;
}

/* A label that fits several different rows is about none of them. */
static sd_status search(const restoring *r, bool is_lenient, sd_tree *keys)
{
    for (size_t label = r->first; label < r->end; label++) {
        sought *its = &r->each[label];
        if (!is_open(r, label))
            continue;
        sd_key key = key_of(r, label, true, is_lenient ? its->spellings : NULL);
        uint32_t before = keys->count, number = sd_tree_add(keys, &key);
        if (number == 0)
            return SD_ERROR_MEMORY;
        its->next = number > before ? NO_LABEL : r->heads[number];
        its->rank = its->next == NO_LABEL ? 0 : r->each[its->next].rank + 1;
        its->row = SD_NO_MATCH;
        if (!is_lenient || its->rank * (uint64_t)r->rows <= MOST_TRIES)
            r->heads[number] = (uint32_t)label;
    }
    SD_TRY(scan_rows(r, is_lenient, keys));
    for (size_t label = r->first; label < r->end; label++) {
        if (!is_open(r, label))
            continue;
        r->labels->each[label].fits_several |= r->each[label].row == SEVERAL;
        if (r->each[label].row < SEVERAL)
            restore(r, label, r->each[label].row);
    }
    return SD_OK;
}

/* From the surest way to the loosest. */
static sd_status restore_run(const restoring *r)
{
    SD_TRY(spell_labels(r));
    SD_TRY(try_hints(r, fits_row_in_hand));
    for (int is_lenient = 0; is_lenient <= 1; is_lenient++) {
        sd_tree keys = {0};
        sd_status status = search(r, is_lenient, &keys);
        sd_tree_free(&keys);
        SD_TRY(status);
    }
    return try_hints(r, is_garbled_row_in_hand);
}

sd_status sd_restore_labels(sd_link_records *records, const sd_link_column *columns,
                            size_t columns_side, size_t rows, size_t side, sd_labels *labels)
{
    sd_worker *worker = &records->tables.worker;
    if (labels->count == 0 || rows == 0)
        return SD_OK;
    sd_arena_mark mark = sd_mark(&worker->arena);
    restoring r = {columns,
                   columns_side,
                   rows,
                   side,
                   labels,
                   records->used_columns,
                   worker,
                   .each = sd_take(&worker->arena, labels->count, sizeof *r.each),
                   .heads = sd_take(&worker->arena, labels->count + 1, sizeof *r.heads),
                   .spellings = sd_take(&worker->arena, SD_MAX_COLUMNS, sizeof *r.spellings)};
    for (; r.first < labels->count && !worker->arena.failed; r.first = r.end) {
        r.known = labels->each[r.first].known[side];
        while (r.end < labels->count && labels->each[r.end].known[side] == r.known)
            r.end++;
        SD_TRY(restore_run(&r));
    }
    sd_rewind(&worker->arena, mark);
    return sd_worker_status(worker);
}

sd_status sd_restore_in_tables(sd_link_records *records, const sd_link_column *columns,
                               sd_labels *labels)
{
    const sd_tables *tables = &records->tables;
    for (size_t side = 0; side < SD_SIDES; side++) {
        size_t own = sd_min(side, tables->sides - 1);
        SD_TRY(sd_restore_labels(records, columns, own, tables->rows[own], side, labels));
    }
    return SD_OK;
}
