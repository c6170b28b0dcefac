#include <config.h>

#include "output/writer.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/message.h"
#include "base/names.h"
#include "base/text.h"
#include "output/escape.h"
#include "output/xlsx.h"

#define LARGEST_EXACT_WHOLE 1e15

bool writer_start(struct writer *writer)
{
    if (writer->style.format != OUTPUT_XLSX)
        return true;
    if (writer->sink.is_terminal)
        return fail_usage(".xlsx is binary, and not for a terminal; give -o FILE");
    writer->xlsx = xlsx_new(&writer->sink);
    return writer->xlsx != NULL;
}

bool writer_finish(struct writer *writer)
{
    return !writer->sink.failed && (!writer->xlsx || xlsx_finish(writer->xlsx));
}

void writer_free(struct writer *writer)
{
    xlsx_free(writer->xlsx);
    strings_free(&writer->names);
    string_set_free(&writer->folded_names);
}

static bool is_json(const struct writer *writer)
{
    return writer->style.format == OUTPUT_JSONL;
}

static char delimiter_of(const struct writer *writer)
{
    return writer->style.format == OUTPUT_CSV ? ',' : '\t';
}

void writer_name(struct writer *writer, sd_str name, const char *suffix)
{
    struct buffer full = {0};
    if (!buffer_append(&full, name.data, name.size) || !buffer_print(&full, suffix) ||
        !add_distinct_name(&writer->names, &writer->folded_names, buffer_text(&full), NULL))
        writer->sink.failed = true;
    buffer_free(&full);
}

void writer_names(struct writer *writer, const char *names)
{
    while (*names) {
        size_t size = strcspn(names, " ");
        writer_name(writer, (sd_str){names, size}, "");
        names += size + (names[size] == ' ');
    }
}

bool writer_end_header(struct writer *writer)
{
    if (is_json(writer) || writer->sink.failed)
        return !writer->sink.failed;
    writer->is_in_header = true;
    for (size_t i = 0; i < writer->names.count; i++)
        writer_text(writer, strings_at(&writer->names, i));
    writer->is_in_header = false;
    return writer_end_row(writer);
}

static void add_to_sheet(struct writer *writer, struct xlsx_cell cell)
{
    struct address at = {writer->row + 1, ++writer->column};
    writer->sink.failed = writer->sink.failed || !xlsx_write(writer->xlsx, at, cell);
}

static void start_cell(struct writer *writer)
{
    struct sink *sink = &writer->sink;
    if (writer->style.byte_order_mark) {
        sink_print(sink, BYTE_ORDER_MARK);
        writer->style.byte_order_mark = false;
    }
    if (is_json(writer)) {
        sink_put(sink, writer->column ? ',' : '{');
        write_json_string(sink, strings_at(&writer->names, writer->column));
        sink_put(sink, ':');
    } else if (writer->column > 0) {
        sink_put(sink, delimiter_of(writer));
    }
    writer->column++;
    writer->row_is_bare = false;
}

static sd_span visible_mark(const struct writer *writer, sd_span mark)
{
    return writer->style.colour ? mark : (sd_span){0};
}

void writer_marked_text(struct writer *writer, sd_str text, sd_span mark)
{
    if (writer->xlsx) {
        add_to_sheet(writer,
                     (struct xlsx_cell){writer->is_in_header ? XLSX_HEADING : XLSX_TEXT, text, 0});
        return;
    }
    start_cell(writer);
    if (!is_json(writer)) {
        writer->guarded_cells += write_delimited(&writer->sink, text, visible_mark(writer, mark),
                                                 delimiter_of(writer), writer->style.raw);
        writer->row_is_bare = writer->column == 1 && text.size == 0;
    } else if (text.data) {
        write_json_string(&writer->sink, text);
    } else {
        sink_print(&writer->sink, "null");
    }
}

void writer_text(struct writer *writer, sd_str text)
{
    writer_marked_text(writer, text, (sd_span){0});
}

static void write_count(struct sink *sink, uint64_t count)
{
    char digits[20];
    size_t size = 0;
    do {
        digits[size++] = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0);
    while (size > 0)
        sink_put(sink, digits[--size]);
}

/* printf costs more than a distance does, and the same few fractions come again and again. */
static const char *format_fraction(double value)
{
    enum { CACHE_BITS = 13 };
    static struct {
        double value;
        char text[24];
    } cache[1 << CACHE_BITS];
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    size_t slot = (size_t)(bits * 0x9E3779B97F4A7C15 >> (64 - CACHE_BITS));
    if (cache[slot].value != value) {
        cache[slot].value = value;
        /* Twelve digits hide the rounding in 0.1 + 0.2, and in 1 - 0.9995. */
        snprintf(cache[slot].text, sizeof cache[slot].text, "%.12g", value);
    }
    return cache[slot].text;
}

static bool is_count(double value)
{
    return value >= 0 && value < LARGEST_EXACT_WHOLE && value == (double)(int64_t)value;
}

/* Rounded as in CSV, so that equal distances are equal for a filter. A sheet has no infinity. */
static struct xlsx_cell number_cell(double value)
{
    if (!isfinite(value))
        return (struct xlsx_cell){XLSX_TEXT, isinf(value) ? sd_cstr("inf") : MISSING, 0};
    return (struct xlsx_cell){XLSX_NUMBER, MISSING,
                              is_count(value) ? value : strtod(format_fraction(value), NULL)};
}

void writer_bare_number(struct writer *writer, double value)
{
    if (is_count(value))
        write_count(&writer->sink, (uint64_t)value);
    else if (isfinite(value))
        sink_print(&writer->sink, format_fraction(value));
    else if (is_json(writer))
        sink_print(&writer->sink, "null");
    else if (isinf(value))
        sink_print(&writer->sink, "inf");
}

void writer_number(struct writer *writer, double value)
{
    if (writer->xlsx) {
        add_to_sheet(writer, number_cell(value));
        return;
    }
    start_cell(writer);
    writer_bare_number(writer, value);
}

void writer_numbers(struct writer *writer, const double *values, size_t count)
{
    if (!is_json(writer)) {
        for (size_t i = 0; i < count; i++)
            writer_number(writer, values[i]);
        return;
    }
    start_cell(writer);
    sink_put(&writer->sink, '[');
    for (size_t i = 0; i < count; i++) {
        if (i > 0)
            sink_put(&writer->sink, ',');
        writer_bare_number(writer, values[i]);
    }
    sink_put(&writer->sink, ']');
}

void writer_count(struct writer *writer, uint64_t count)
{
    if (writer->xlsx) {
        add_to_sheet(writer, number_cell((double)count));
        return;
    }
    start_cell(writer);
    write_count(&writer->sink, count);
}

void writer_flag(struct writer *writer, bool flag)
{
    if (writer->xlsx) {
        add_to_sheet(writer, (struct xlsx_cell){XLSX_FLAG, MISSING, flag});
        return;
    }
    start_cell(writer);
    sink_print(&writer->sink, flag ? "true" : "false");
}

void writer_fill_row(struct writer *writer)
{
    while (writer->column < writer->names.count)
        writer_text(writer, MISSING);
}

static bool end_line(struct sink *sink)
{
    sink_put(sink, '\n');
    /* The progress bar may be drawn between lines, so a terminal gets each one whole. */
    return sink->is_terminal ? sink_flush(sink) : !sink->failed;
}

bool writer_end_row(struct writer *writer)
{
    struct sink *sink = &writer->sink;
    writer->row++;
    writer->column = 0;
    if (writer->xlsx)
        return !sink->failed;
    if (is_json(writer))
        sink_put(sink, '}');
    else if (writer->row_is_bare)
        sink_print(sink, "\"\""); /* a blank line would be no row */
    return end_line(sink);
}

bool writer_line(struct writer *writer, sd_str text, sd_span mark)
{
    write_plain(&writer->sink, text, visible_mark(writer, mark));
    return end_line(&writer->sink);
}
