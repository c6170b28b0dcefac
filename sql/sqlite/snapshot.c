#include "snapshot.h"

#include <string.h>

enum { FIRST_CAPACITY = 4096, MOST_BYTES = 0x7FFFFE00 /* that SQLite allocates in one piece */ };

/* Without padding, so that its bytes can be compared. */
typedef struct entry {
    sqlite3_int64 rowid;
    union {
        sqlite3_int64 integer;
        double real;
    } number; /* a real's text has fewer digits */
    int type, size;
    size_t offset;
} entry;

typedef struct buffer {
    char *data;
    size_t size, capacity;
} buffer;

struct snapshot {
    size_t references;
    buffer entries, text;
    sd_column_index *index;
};

static int append(buffer *to, const void *data, size_t size, char **error)
{
    size_t needed = to->size + size;
    if (needed > MOST_BYTES)
        return fail(error, SQLITE_TOOBIG,
                    "stringdist indexes at most 2 GB of text, in at most 67 million rows");
    if (needed > to->capacity || !to->data) {
        size_t capacity = needed < MOST_BYTES / 2 ? 2 * needed + FIRST_CAPACITY : MOST_BYTES;
        char *grown = sqlite3_realloc64(to->data, capacity);
        if (!grown)
            return SQLITE_NOMEM;
        *to = (buffer){grown, to->size, capacity};
    }
    memcpy(to->data + to->size, data, size);
    to->size = needed;
    return SQLITE_OK;
}

static int add_row(snapshot *to, sqlite3_stmt *row, const sd_options *options, char **error)
{
    sqlite3_value *value = sqlite3_column_value(row, SOURCE_VALUE);
    entry added = {.rowid = sqlite3_column_int64(row, SOURCE_ROWID),
                   .type = sqlite3_value_type(value),
                   .offset = to->text.size};
    if (added.type == SQLITE_NULL)
        return SQLITE_OK;
    if (added.type == SQLITE_INTEGER)
        added.number.integer = sqlite3_value_int64(value);
    if (added.type == SQLITE_FLOAT)
        added.number.real = sqlite3_value_double(value);
    value_text read;
    TRY(read_value(value, options, &read));
    added.size = (int)read.text.size;
    TRY(append(&to->text, read.text.data, read.text.size, error));
    return append(&to->entries, &added, sizeof added, error);
}

int take_snapshot(const source *from, const sd_options *options, snapshot **out, char **error)
{
    snapshot *taken = *out = sqlite3_malloc(sizeof *taken);
    if (!taken)
        return SQLITE_NOMEM;
    *taken = (snapshot){.references = 1};
    int code = SQLITE_OK;
    for (int step; code == SQLITE_OK && (step = sqlite3_step(from->rows)) != SQLITE_DONE;)
        code = step == SQLITE_ROW ? add_row(taken, from->rows, options, error)
                                  : fail_as_connection(error, step, sqlite3_db_handle(from->rows));
    sqlite3_reset(from->rows);
    return code;
}

static bool are_equal(buffer x, buffer y)
{
    return x.size == y.size && (x.size == 0 || memcmp(x.data, y.data, x.size) == 0);
}

bool are_same_rows(const snapshot *x, const snapshot *y)
{
    return are_equal(x->entries, y->entries) && are_equal(x->text, y->text);
}

static const entry *entry_at(const snapshot *taken, size_t position)
{
    return (const entry *)taken->entries.data + position;
}

static sd_str text_at(const snapshot *taken, size_t position)
{
    const entry *found = entry_at(taken, position);
    return (sd_str){taken->text.data + found->offset, (size_t)found->size};
}

int index_snapshot(snapshot *taken, const sd_options *options, const declaration *declared,
                   char **error)
{
    size_t count = taken->entries.size / sizeof(entry);
    sd_str *texts = sqlite3_malloc64((count + 1) * sizeof *texts);
    if (!texts)
        return SQLITE_NOMEM;
    for (size_t i = 0; i < count; i++)
        texts[i] = text_at(taken, i);
    sd_options for_tables = *options;
    sd_status status = sd_options_for_tables(&for_tables, NULL);
    if (status == SD_OK)
        status = sd_column_index_new(&for_tables, texts, count, &taken->index);
    sqlite3_free(texts);
    size_t bad = status == SD_OK ? SD_NO_MATCH : sd_last_problem()->at.row;
    if (bad == SD_NO_MATCH)
        return check_status(status, error);
    return blame(status, error, "\"%w\".\"%w\" at rowid %lld", declared->table, declared->column,
                 snapshot_rowid(taken, bad));
}

snapshot *share_snapshot(snapshot *taken)
{
    taken->references++;
    return taken;
}

void release_snapshot(snapshot *taken)
{
    if (!taken || --taken->references > 0)
        return;
    sd_column_index_free(taken->index);
    sqlite3_free(taken->entries.data);
    sqlite3_free(taken->text.data);
    sqlite3_free(taken);
}

const sd_column_index *snapshot_index(const snapshot *taken)
{
    return taken->index;
}

sqlite3_int64 snapshot_rowid(const snapshot *taken, size_t position)
{
    return entry_at(taken, position)->rowid;
}

void result_from_snapshot(sqlite3_context *context, const snapshot *taken, size_t position)
{
    const entry *found = entry_at(taken, position);
    const char *data = text_at(taken, position).data;
    /* NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite defines it so. */
    sqlite3_destructor_type copy = SQLITE_TRANSIENT;
    if (found->type == SQLITE_INTEGER)
        sqlite3_result_int64(context, found->number.integer);
    else if (found->type == SQLITE_FLOAT)
        sqlite3_result_double(context, found->number.real);
    else if (found->type == SQLITE_BLOB)
        sqlite3_result_blob(context, data, found->size, copy);
    else
        sqlite3_result_text(context, data, found->size, copy);
}
