/* Reads and checks the bytes of a linker, as format.h lays them out. */
#include "core/checksum.h"
#include "link/linker/format.h"
#include "options/options.h"
#include "text/utf8.h"

/* After a flaw, all that is read is zero or missing. */
typedef struct reader {
    sd_str rest;
    sd_arena *arena;
    const char *flaw; /* the first */
} reader;

static bool require(reader *r, bool holds, const char *flaw)
{
    r->flaw = r->flaw || holds ? r->flaw : flaw;
    return !r->flaw;
}

static const char *take(reader *r, uint64_t size)
{
    const char *bytes = r->rest.data;
    if (!require(r, size <= r->rest.size, "its contents end too early"))
        return NULL;
    r->rest = (sd_str){bytes + size, r->rest.size - (size_t)size};
    return bytes;
}

static uint64_t get_fixed(reader *r, size_t size)
{
    const char *bytes = take(r, size);
    uint64_t number = 0;
    while (bytes && size-- > 0)
        number = number << 8 | (unsigned char)bytes[size];
    return number;
}

static size_t get_count(reader *r, uint64_t most)
{
    uint64_t count = 0, byte = 128;
    for (int shift = 0; byte >= 128 && shift < 63; shift += 7) {
        byte = get_fixed(r, 1);
        count |= byte % 128 << shift;
    }
    return require(r, byte < 128 && count <= most, "a number is out of range") ? (size_t)count : 0;
}

static double get_real(reader *r)
{
    uint64_t bits = get_fixed(r, sizeof bits);
    double real;
    memcpy(&real, &bits, sizeof real);
    return real;
}

static sd_str get_text(reader *r)
{
    size_t count = get_count(r, SD_MAX_STRING_SIZE + 1);
    sd_str text = {count > 0 ? take(r, count - 1) : NULL, sd_excess(count, 1)};
    return require(r, !text.data || sd_is_valid_utf8(text), "a text is not UTF-8") ? text
                                                                                   : sd_cstr(NULL);
}

/* Each element takes a byte or more, so a small file cannot ask for much memory. NULL on failure.
 */
static void *make_room(reader *r, size_t count, size_t size)
{
    return require(r, count <= r->rest.size, "its contents end too early")
               ? sd_take(r->arena, count, size)
               : NULL;
}

static const sd_str *get_texts(reader *r, size_t count)
{
    sd_str *texts = make_room(r, count, sizeof *texts);
    for (size_t i = 0; texts && i < count; i++)
        texts[i] = get_text(r);
    return texts;
}

static sd_status status_of(const reader *r)
{
    if (r->arena->failed)
        return SD_ERROR_MEMORY;
    return r->flaw ? sd_fail(SD_ERROR_FORMAT, "the linker is damaged: %s", r->flaw) : SD_OK;
}

static sd_status get_table(reader *r, sd_table *out)
{
    size_t count = get_count(r, SD_MAX_STRINGS), rows = get_count(r, SD_MAX_LINKED_ROWS);
    sd_str *headings = make_room(r, count, sizeof *headings);
    const sd_str **columns = make_room(r, count, sizeof *columns);
    for (size_t c = 0; headings && columns && c < count && status_of(r) == SD_OK; c++) {
        headings[c] = get_text(r);
        columns[c] = get_texts(r, rows);
    }
    *out = (sd_table){headings, columns, count, rows};
    return status_of(r);
}

static sd_status get_costs(reader *r, sd_costs **out)
{
    size_t pair_count = get_count(r, SD_MAX_COSTS);
    sd_cost *pairs = make_room(r, pair_count, sizeof *pairs);
    for (size_t i = 0; pairs && i < pair_count; i++) {
        pairs[i].from = (uint32_t)get_count(r, UINT32_MAX);
        pairs[i].to = (uint32_t)get_count(r, UINT32_MAX);
        pairs[i].cost = get_real(r);
    }
    size_t gap_count = get_count(r, SD_MAX_COSTS);
    sd_gap_cost *gaps = make_room(r, gap_count, sizeof *gaps);
    for (size_t i = 0; gaps && i < gap_count; i++) {
        gaps[i].symbol = (uint32_t)get_count(r, UINT32_MAX);
        gaps[i].deletion = get_real(r);
        gaps[i].insertion = get_real(r);
    }
    SD_TRY(status_of(r));
    return pair_count + gap_count > 0
               ? sd_costs_new_with_gaps(pairs, pair_count, gaps, gap_count, out)
               : SD_OK;
}

static sd_status get_options(reader *r, sd_costs **costs, const sd_options **out)
{
    sd_str text = get_text(r);
    if (!text.data)
        return status_of(r);
    require(r, text.size <= SD_MAX_SPEC_SIZE && !memchr(text.data, 0, text.size),
            "a spec is not valid");
    double min_similarity = get_real(r);
    SD_TRY(get_costs(r, costs));
    char spec[SD_MAX_SPEC_SIZE + 1] = "";
    sd_options *options = sd_take(r->arena, 1, sizeof *options);
    if (!(*out = options))
        return SD_ERROR_MEMORY;
    SD_TRY(sd_options_init(options, memcpy(spec, text.data, text.size)));
    options->min_similarity = min_similarity;
    options->costs = *costs ? *costs : options->costs;
    return SD_OK;
}

/* The arrays that the contents point to. */
typedef struct columns {
    sd_link_column each[SD_MAX_COLUMNS];
    sd_str left_names[SD_MAX_COLUMNS], right_names[SD_MAX_COLUMNS], headings[SD_MAX_COLUMNS];
    const sd_options *options[SD_MAX_COLUMNS];
} columns;

static sd_status get_column(reader *r, size_t c, columns *all, sd_stored_linker *stored)
{
    const sd_table *right = &stored->contents.right;
    sd_link_column *column = &all->each[c];
    column->role = (sd_role)get_count(r, SD_ROLE_UNUSED);
    require(r, column->role != SD_ROLE_OFFERED, "a column has no valid role");
    all->left_names[c] = get_text(r);
    all->right_names[c] = get_text(r);
    all->headings[c] = get_text(r);
    if (column->role == SD_ROLE_UNUSED)
        return status_of(r);
    SD_TRY(get_options(r, &stored->costs[c], &all->options[c]));
    column->left = get_texts(r, stored->contents.left_rows);
    size_t kept = get_count(r, right->column_count);
    column->right = kept > 0 ? right->columns[kept - 1] : get_texts(r, right->row_count);
    return status_of(r);
}

static sd_status get_body(reader *r, sd_stored_linker *stored)
{
    sd_linker_contents *its = &stored->contents;
    columns *all = sd_take_zeroed(r->arena, 1, sizeof *all);
    if (!all)
        return SD_ERROR_MEMORY;
    *its = (sd_linker_contents){
        0, all->each, all->left_names, all->right_names, all->options, .min_score = get_real(r)};
    stored->headings = all->headings;
    SD_TRY(get_table(r, &its->right));
    its->left_rows = get_count(r, SD_MAX_LINKED_ROWS);
    its->column_count = get_count(r, SD_MAX_COLUMNS);
    for (size_t c = 0; c < its->column_count; c++)
        SD_TRY(get_column(r, c, all, stored));
    SD_TRY(get_table(r, &its->labels));
    require(r, its->labels.column_count > 0, "its labels have no columns");
    require(r, r->rest.size == 0, "bytes follow its contents");
    return status_of(r);
}

static sd_status check_frame(sd_str bytes)
{
    size_t known = sd_min(bytes.size, SD_MAGIC_SIZE);
    if (known == 0 || memcmp(bytes.data, SD_LINKER_MAGIC, known) != 0)
        return sd_fail(SD_ERROR_FORMAT, "this is not a saved linker%s",
                       known ? "" : ": it is empty");
    if (bytes.size < SD_LINKER_HEAD_SIZE + SD_CHECKSUM_SIZE)
        return sd_fail(SD_ERROR_FORMAT, "the linker is damaged: it is cut short, to %zu bytes",
                       bytes.size);
    reader head = {.rest = {bytes.data + SD_MAGIC_SIZE, bytes.size - SD_MAGIC_SIZE}},
           tail = {.rest = {bytes.data + bytes.size - SD_CHECKSUM_SIZE, SD_CHECKSUM_SIZE}};
    unsigned long long format = get_fixed(&head, 4), size = get_fixed(&head, 8);
    if (size != bytes.size)
        return sd_fail(SD_ERROR_FORMAT,
                       "the linker is damaged: it %s, with %zu bytes in place of %llu",
                       size > bytes.size ? "is cut short" : "is too long", bytes.size, size);
    bool is_whole =
        get_fixed(&tail, SD_CHECKSUM_SIZE) == sd_crc32(bytes.data, bytes.size - SD_CHECKSUM_SIZE);
    if (format > SD_LINKER_FORMAT)
        return sd_fail(
            SD_ERROR_FORMAT,
            "the linker is %sfrom a newer release: it has format %llu, and version " SD_VERSION
            " reads up to format %d",
            is_whole ? "" : "damaged, or ", format, SD_LINKER_FORMAT);
    if (!is_whole || format == 0)
        return sd_fail(SD_ERROR_FORMAT, "the linker is damaged: its %s",
                       is_whole ? "format is 0" : "checksum is wrong");
    return SD_OK;
}

sd_status sd_decode_linker(sd_str bytes, sd_arena *arena, sd_stored_linker *out)
{
    SD_TRY(check_frame(bytes));
    sd_str body = {bytes.data + SD_LINKER_HEAD_SIZE,
                   bytes.size - SD_LINKER_HEAD_SIZE - SD_CHECKSUM_SIZE};
    return get_body(&(reader){body, arena, NULL}, out);
}
