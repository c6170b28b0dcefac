/* Writes the bytes of a linker, as format.h lays them out. */
#include "core/checksum.h"
#include "link/linker/format.h"
#include "options/options.h"
#include "text/source.h"
#include "text/utf8.h"

/* Without `bytes` it only measures, and checks. */
typedef struct writer {
    char *bytes;
    uint64_t size;
    bool has_invalid_text;
} writer;

static void put(writer *w, const void *bytes, size_t size)
{
    if (w->bytes && size > 0)
        memcpy(w->bytes + w->size, bytes, size);
    w->size += size;
}

static void put_fixed(writer *w, uint64_t number, size_t size)
{
    for (size_t at = 0; at < size; at++)
        put(w, &(unsigned char){(unsigned char)(number >> 8 * at)}, 1);
}

static void put_count(writer *w, uint64_t count)
{
    for (; count >= 128; count >>= 7)
        put_fixed(w, count | 128, 1);
    put_fixed(w, count, 1);
}

/* Processors differ in the NaN that they make. */
static void put_real(writer *w, double real)
{
    uint64_t bits = 0x7ff8000000000000U;
    if (!isnan(real))
        memcpy(&bits, &real, sizeof bits);
    put_fixed(w, bits, sizeof bits);
}

static void put_text(writer *w, sd_str text)
{
    put_count(w, text.data ? text.size + 1 : 0);
    if (!text.data)
        return;
    w->has_invalid_text |= !w->bytes && !sd_is_valid_utf8(text);
    put(w, text.data, text.size);
}

static void put_texts(writer *w, const sd_str *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        put_text(w, texts[i]);
}

/* A name or a hint that is not needed may be missing. */
static void put_if_valid(writer *w, const sd_str *texts, size_t at)
{
    put_text(w, texts && texts[at].data && texts[at].size <= SD_MAX_STRING_SIZE &&
                        sd_is_valid_utf8(texts[at])
                    ? texts[at]
                    : sd_cstr(NULL));
}

static void put_table(writer *w, const sd_table *table)
{
    put_count(w, table->column_count);
    put_count(w, table->row_count);
    for (size_t c = 0; c < table->column_count; c++) {
        put_text(w, table->headings[c]);
        put_texts(w, table->columns[c], table->row_count);
    }
}

static bool are_same_texts(const sd_str *x, const sd_str *y, size_t count)
{
    for (size_t i = 0; i < count && x != y; i++)
        if ((x[i].data || y[i].data) && !sd_is_same_text(x[i], y[i]))
            return false;
    return true;
}

static void put_right_values(writer *w, const sd_str *values, const sd_table *right)
{
    for (size_t c = 0; c < right->column_count; c++)
        if (are_same_texts(values, right->columns[c], right->row_count)) {
            put_count(w, c + 1);
            return;
        }
    put_count(w, 0);
    put_texts(w, values, right->row_count);
}

static void put_costs(writer *w, const sd_costs *costs)
{
    size_t pair_count = 0, gap_count = 0;
    const sd_cost *pairs = costs ? sd_costs_pairs(costs, &pair_count) : NULL;
    const sd_gap_cost *gaps = costs ? sd_costs_gaps(costs, &gap_count) : NULL;
    put_count(w, pair_count);
    for (size_t i = 0; i < pair_count; i++) {
        put_count(w, pairs[i].from);
        put_count(w, pairs[i].to);
        put_real(w, pairs[i].cost);
    }
    put_count(w, gap_count);
    for (size_t i = 0; i < gap_count; i++) {
        put_count(w, gaps[i].symbol);
        put_real(w, gaps[i].deletion);
        put_real(w, gaps[i].insertion);
    }
}

/* A table of the library's own is in the spec. */
static const sd_costs *own_costs(const sd_options *options)
{
    for (size_t i = 0; sd_cost_table_names[i]; i++)
        if (options->costs == sd_cost_table_at(i))
            return NULL;
    return options->costs;
}

static sd_status put_options(writer *w, const sd_options *options)
{
    char spec[SD_MAX_SPEC_SIZE + 1];
    if (options)
        SD_TRY(sd_options_spec(options, spec));
    put_text(w, sd_cstr(options ? spec : NULL));
    if (options) {
        put_real(w, options->min_similarity);
        put_costs(w, own_costs(options));
    }
    return SD_OK;
}

static sd_status put_file(writer *w, const sd_stored_linker *stored, uint64_t size)
{
    const sd_linker_contents *its = &stored->contents;
    put(w, SD_LINKER_MAGIC, SD_MAGIC_SIZE);
    put_fixed(w, SD_LINKER_FORMAT, 4);
    put_fixed(w, size, 8);
    put_real(w, its->min_score);
    put_table(w, &its->right);
    put_count(w, its->left_rows);
    put_count(w, its->column_count);
    for (size_t c = 0; c < its->column_count; c++) {
        put_count(w, its->columns[c].role);
        put_if_valid(w, its->left_names, c);
        put_if_valid(w, its->right_names, c);
        put_if_valid(w, stored->headings, c);
        if (its->columns[c].role == SD_ROLE_UNUSED)
            continue;
        SD_TRY(put_options(w, its->column_options[c]));
        put_texts(w, its->columns[c].left, its->left_rows);
        put_right_values(w, its->columns[c].right, &its->right);
    }
    put_table(w, &its->labels);
    put_fixed(w, w->bytes ? sd_crc32(w->bytes, (size_t)w->size) : 0, SD_CHECKSUM_SIZE);
    return SD_OK;
}

sd_status sd_encode_linker(const sd_stored_linker *stored, sd_str *out)
{
    writer measured = {0};
    SD_TRY(put_file(&measured, stored, 0));
    if (measured.has_invalid_text)
        return sd_fail(SD_ERROR_ENCODING, "the right table has a heading or a value that is not "
                                          "valid UTF-8: convert it");
    writer w = {.bytes = sd_allocate(sd_size_within(measured.size), 1)};
    *out = (sd_str){w.bytes, (size_t)measured.size};
    return w.bytes ? put_file(&w, stored, measured.size) : SD_ERROR_MEMORY;
}
