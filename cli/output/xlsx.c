#include <config.h>

#include "output/xlsx.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include <xlsxwriter.h>

#include "base/message.h"
#include "base/text.h"
#include "output/progress.h"
#include "output/temporary.h"
#include "workbook/escapes.h"

enum { MAX_CELL_LENGTH = 32767, TEXT_FORMAT = 49 };
enum { DEFAULT_WIDTH = 8, MOST_WIDTH = 50, WIDTH_MARGIN = 2 };

/* What a sheet has beside its rows is mostly the widths of its columns. */
enum { ROOM_BESIDE_ROWS = 80 * MAX_SHEET_COLUMNS };

#define MAX_PART_SIZE 0xFFFFFFFFLL /* in a zip archive that any program reads */
#define OTHER_FORMAT "; write .csv, .tsv or .jsonl instead"

struct xlsx {
    struct sink *sink;
    int packed; /* the temporary file that libxlsxwriter opens by its name */
    lxw_workbook *book;
    lxw_worksheet *sheet;
    lxw_format *text_format, *heading_format;
    struct buffer escaped;
    unsigned char widths[MAX_SHEET_COLUMNS];
};

static bool fail_temporary(const struct xlsx *xlsx, int error)
{
    return fail("cannot write %s: %s in %s, where a workbook is put together; TMPDIR names another "
                "directory",
                xlsx->sink->name, strerror(error), temporary_directory());
}

static bool succeeded(const struct xlsx *xlsx, lxw_error error)
{
    if (error == LXW_ERROR_MEMORY_MALLOC_FAILED)
        return fail_memory();
    return !error || fail("cannot write %s: %s", xlsx->sink->name, lxw_strerror(error));
}

static bool open_book(struct xlsx *xlsx)
{
    xlsx->packed = temporary_create_elsewhere(workbook_temporary(xlsx->sink->temporary));
    if (xlsx->packed < 0)
        return fail_temporary(xlsx, errno);
    lxw_workbook_options options = {.constant_memory = true,
                                    .tmpdir = (char *)temporary_directory()};
    xlsx->book =
        workbook_new_opt(temporary_path(workbook_temporary(xlsx->sink->temporary)), &options);
    if (!xlsx->book)
        return fail_memory();
    xlsx->sheet = workbook_add_worksheet(xlsx->book, NULL);
    if (!xlsx->sheet)
        return fail_temporary(xlsx, errno);
    xlsx->text_format = workbook_add_format(xlsx->book);
    xlsx->heading_format = workbook_add_format(xlsx->book);
    if (!xlsx->text_format || !xlsx->heading_format)
        return fail_memory();
    /* With this format, 007 and =1+1 stay text even when someone edits the cell. */
    format_set_num_format_index(xlsx->text_format, TEXT_FORMAT);
    format_set_num_format_index(xlsx->heading_format, TEXT_FORMAT);
    format_set_bold(xlsx->heading_format);
    return true;
}

struct xlsx *xlsx_new(struct sink *sink)
{
    struct xlsx *xlsx = allocate(1, sizeof *xlsx);
    if (!xlsx)
        return NULL;
    xlsx->sink = sink;
    if (open_book(xlsx))
        return xlsx;
    xlsx_free(xlsx);
    return NULL;
}

void xlsx_free(struct xlsx *xlsx)
{
    if (!xlsx)
        return;
    if (xlsx->book)
        lxw_workbook_free(xlsx->book);
    if (xlsx->packed >= 0)
        close(xlsx->packed);
    temporary_remove(workbook_temporary(xlsx->sink->temporary));
    buffer_free(&xlsx->escaped);
    free(xlsx);
}

static void widen(struct xlsx *xlsx, struct address at, size_t length)
{
    unsigned char *width = &xlsx->widths[at.column - 1];
    if (length > *width)
        *width = (unsigned char)(length < MOST_WIDTH ? length : MOST_WIDTH);
}

/* Excel counts in units of UTF-16. */
static bool measure_text(const struct xlsx *xlsx, struct address at, sd_str text, size_t *length)
{
    for (*length = 0; text.size > 0;) {
        int32_t character = text_take_character(&text);
        if (character < 0)
            return fail("cannot write %s: the cell %s is not valid UTF-8, which a sheet cannot "
                        "hold; take another --unit than byte, or write .csv or .tsv",
                        xlsx->sink->name, address_name(at).text);
        *length += character > 0xFFFF ? 2 : 1;
    }
    return true;
}

static bool fail_long_text(const struct xlsx *xlsx, struct address at, sd_str text, size_t length)
{
    return fail("cannot write %s: the cell %s, '%.*s', takes %zu characters, and a sheet holds "
                "%d in one" OTHER_FORMAT,
                xlsx->sink->name, address_name(at).text, SHOWN(text), length, MAX_CELL_LENGTH);
}

static bool write_text(struct xlsx *xlsx, struct address at, sd_str text, lxw_format *format)
{
    size_t length;
    xlsx->escaped.size = 0;
    if (text.size == 0)
        return true;
    if (!measure_text(xlsx, at, text, &length))
        return false;
    if (length > MAX_CELL_LENGTH)
        return fail_long_text(xlsx, at, text, length);
    if (!append_escaped(&xlsx->escaped, text) || !buffer_append(&xlsx->escaped, "", 1))
        return false;
    widen(xlsx, at, length);
    lxw_error error =
        worksheet_write_string(xlsx->sheet, (lxw_row_t)(at.row - 1), (lxw_col_t)(at.column - 1),
                               xlsx->escaped.data, format);
    /* The library counts the escapes too. */
    if (error == LXW_ERROR_MAX_STRING_LENGTH_EXCEEDED)
        return fail_long_text(xlsx, at, text, text_length(sd_cstr(xlsx->escaped.data)));
    return succeeded(xlsx, error);
}

static bool write_cell(struct xlsx *xlsx, struct address at, struct xlsx_cell cell)
{
    lxw_row_t row = (lxw_row_t)(at.row - 1);
    lxw_col_t column = (lxw_col_t)(at.column - 1);
    switch (cell.kind) {
    case XLSX_NUMBER:
        return succeeded(xlsx, worksheet_write_number(xlsx->sheet, row, column, cell.number, NULL));
    case XLSX_FLAG:
        return succeeded(xlsx,
                         worksheet_write_boolean(xlsx->sheet, row, column, cell.number != 0, NULL));
    case XLSX_HEADING:
        worksheet_freeze_panes(xlsx->sheet, 1, 0);
        return write_text(xlsx, at, cell.text, xlsx->heading_format);
    default:
        return write_text(xlsx, at, cell.text, xlsx->text_format);
    }
}

bool xlsx_write(struct xlsx *xlsx, struct address at, struct xlsx_cell cell)
{
    if (at.row > MAX_SHEET_ROWS)
        return fail("cannot write %s: the result has more than the %d rows of a sheet" OTHER_FORMAT,
                    xlsx->sink->name, MAX_SHEET_ROWS);
    if (at.column > MAX_SHEET_COLUMNS)
        return fail(
            "cannot write %s: the result has more than the %d columns of a sheet" OTHER_FORMAT,
            xlsx->sink->name, MAX_SHEET_COLUMNS);
    /* The library does not look whether its rows reach their file. */
    return write_cell(xlsx, at, cell) &&
           (!ferror(xlsx->sheet->optimize_tmpfile) || fail_temporary(xlsx, errno));
}

static bool set_widths(struct xlsx *xlsx)
{
    bool ok = true;
    for (int column = 0; ok && column < MAX_SHEET_COLUMNS; column++)
        if (xlsx->widths[column] + WIDTH_MARGIN > DEFAULT_WIDTH)
            ok = succeeded(xlsx,
                           worksheet_set_column(xlsx->sheet, (lxw_col_t)column, (lxw_col_t)column,
                                                xlsx->widths[column] + WIDTH_MARGIN, NULL));
    return ok;
}

/* The library copies the sheet through another file, and would pack what a full disk leaves of it
 * without a word. So the room for that copy is tried first. */
static bool check_room(struct xlsx *xlsx)
{
    FILE *rows = xlsx->sheet->optimize_tmpfile;
    lxw_worksheet_write_single_row(xlsx->sheet);
    if (fflush(rows) != 0 || ferror(rows))
        return fail_temporary(xlsx, errno);
    off_t size = ftello(rows) + ROOM_BESIDE_ROWS;
    if (size > MAX_PART_SIZE)
        return fail("cannot write %s: the sheet would unpack to more than 4 GiB" OTHER_FORMAT,
                    xlsx->sink->name);
    return (reserve_room(xlsx->packed, size) && ftruncate(xlsx->packed, 0) == 0) ||
           fail_temporary(xlsx, errno);
}

static bool pack(struct xlsx *xlsx)
{
    progress_erase();
    lxw_error error = workbook_close(xlsx->book);
    xlsx->book = NULL;
    return succeeded(xlsx, error);
}

static bool copy_to_sink(struct xlsx *xlsx)
{
    static char block[SINK_BUFFER_SIZE];
    for (ssize_t size; !xlsx->sink->failed && (size = read(xlsx->packed, block, sizeof block));) {
        if (size < 0)
            return fail_temporary(xlsx, errno);
        sink_write(xlsx->sink, block, (size_t)size);
    }
    return !xlsx->sink->failed;
}

bool xlsx_finish(struct xlsx *xlsx)
{
    return set_widths(xlsx) && check_room(xlsx) && pack(xlsx) && copy_to_sink(xlsx);
}
