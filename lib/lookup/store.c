/* How an index holds its table: each entry in the narrowest symbols that fit it, so that it takes
 * about as much room as its text, and back to back with the entries of the same shape. */
#include "kernels/lane_access.h"
#include "lookup/index.h"

enum { ENTRIES_BETWEEN_REPORTS = 4096, NO_SHAPE = 0 };
#define STAGED ((uint32_t)1 << 31)

/* The table in its own order, before it is sorted into buckets. */
typedef struct staging {
    sd_tree shapes;     /* by length and width */
    sd_buffer counts;   /* size_t by shape */
    uint32_t *shape_of; /* by position */
    sd_buffer bytes;    /* of the entries whose shape has STAGED; the others are their own text */
    size_t used;
    uint64_t all_bytes; /* entries may overlap in the caller's memory, and so outgrow it */
} staging;

SD_INLINE bool narrow(const uint32_t *restrict symbols, size_t length, void *restrict out, int bits)
{
    for (size_t i = 0; i < length; i++) {
        uint8_t byte = (uint8_t)symbols[i];
        uint16_t half = (uint16_t)symbols[i];
        const void *value = bits == 8 ? &byte : bits == 16 ? (void *)&half : &symbols[i];
        memcpy((char *)out + i * bits / 8, value, bits / 8);
    }
    return true;
}

/* Counts an entry of this shape. NO_SHAPE: out of memory. */
SD_INLINE uint32_t count_shape(staging *staged, size_t length, size_t width)
{
    uint64_t key = (uint64_t)length * 8 + width;
    uint32_t shape = sd_tree_peek(&staged->shapes, key), known = staged->shapes.count;
    if (shape == NO_SHAPE) {
        if (!sd_buffer_reserve(&staged->counts, (size_t)known + 2, sizeof(size_t)))
            return NO_SHAPE;
        ((size_t *)staged->counts.data)[known + 1] = 0;
        shape = sd_tree_add(&staged->shapes, &(sd_key){.rank = key});
    }
    if (shape != NO_SHAPE)
        ((size_t *)staged->counts.data)[shape]++;
    staged->all_bytes += length * width;
    return shape;
}

static uint32_t stage_entry(staging *staged, sd_symbols entry)
{
    uint32_t all = 0;
    for (size_t i = 0; i < entry.length; i++)
        all |= entry.data[i];
    size_t width = all <= UINT8_MAX ? 1 : all <= UINT16_MAX ? 2 : 4;
    if (!sd_buffer_reserve(&staged->bytes, staged->used + entry.length * width, 1))
        return NO_SHAPE;
    char *out = (char *)staged->bytes.data + staged->used;
    staged->used += entry.length * width;
    if (width == 1)
        narrow(entry.data, entry.length, out, 8);
    else if (width == 2)
        narrow(entry.data, entry.length, out, 16);
    else
        narrow(entry.data, entry.length, out, 32);
    uint32_t shape = count_shape(staged, entry.length, width);
    return shape != NO_SHAPE ? shape | STAGED : NO_SHAPE;
}

static sd_status stage_table(sd_index *index, const sd_str *table, sd_source source,
                             staging *staged, sd_worker *worker)
{
    staged->shape_of = sd_take(&worker->arena, index->count, sizeof *staged->shape_of);
    if (!staged->shape_of || !sd_buffer_reserve(&staged->counts, 1, sizeof(size_t)) ||
        !sd_buffer_reserve(&staged->bytes, 1, 1))
        return SD_ERROR_MEMORY;
    sd_arena_mark mark = sd_mark(&worker->arena);
    for (size_t i = 0; i < index->count; i++) {
        uint32_t shape = NO_SHAPE;
        if (!table[i].data) {
            index->missing.count++;
        } else if (sd_bytes_are_symbols(&index->decoder, table[i])) {
            shape = count_shape(staged, table[i].size, 1);
        } else {
            sd_symbols entry;
            SD_TRY(sd_decode(&index->decoder, table[i], sd_source_at(source, i), &worker->arena,
                             &entry));
            shape = stage_entry(staged, entry);
            sd_rewind(&worker->arena, mark);
        }
        if (table[i].data && shape == NO_SHAPE)
            return SD_ERROR_MEMORY;
        staged->shape_of[i] = shape;
        if ((i + 1) % ENTRIES_BETWEEN_REPORTS == 0 &&
            !sd_advance(worker, ENTRIES_BETWEEN_REPORTS / 2))
            return sd_worker_status(worker);
    }
    return SD_OK;
}

/* Gives each shape its bucket, in order, and each bucket its share of the index's arrays. */
static sd_status make_buckets(sd_index *index, const staging *staged, sd_bucket **bucket_of)
{
    sd_arena *memory = &index->memory;
    size_t shapes = index->bucket_count = staged->shapes.count;
    sd_bucket *bucket = index->buckets = sd_take(memory, shapes, sizeof *bucket);
    size_t padding = 4 * shapes + sd_max(SD_STORED_PADDING, SD_SHORT_ENTRY);
    unsigned char *symbols = sd_take(memory, sd_size_within(staged->all_bytes + padding), 1);
    uint32_t *numbers =
        sd_take(memory, 3 * index->count + shapes + SD_SIEVE_PADDING, sizeof *numbers);
    if (!bucket || !symbols || !numbers)
        return SD_ERROR_MEMORY;
    sd_tree in_order = {.ordered = true};
    for (uint32_t shape = 1; shape <= shapes; shape++) {
        sd_key key = sd_tree_key(&staged->shapes, shape);
        if (sd_tree_add(&in_order, &key) == 0) {
            sd_tree_free(&in_order);
            return SD_ERROR_MEMORY;
        }
    }
    index->missing.at = numbers;
    numbers += index->missing.count;
    for (sd_tree_cursor cursor = {0}; sd_tree_next(&in_order, &cursor) != 0; bucket++) {
        uint64_t key = sd_tree_key(&in_order, cursor.current).rank;
        size_t count = ((const size_t *)staged->counts.data)[cursor.current];
        *bucket = (sd_bucket){.length = (size_t)(key / 8),
                              .width = key % 8,
                              .standing = count,
                              .symbols = symbols,
                              .signatures = numbers,
                              .positions = numbers + count,
                              .position_starts = numbers + 2 * count};
        bucket->size = sd_size_seen(&index->plan, bucket->length);
        symbols += sd_divide_up(count * bucket->length * bucket->width, 4) * 4;
        numbers += 3 * count + 1;
        bucket_of[cursor.current] = bucket;
    }
    sd_tree_free(&in_order);
    return SD_OK;
}

/* For most words, four pieces that overlap are quicker than a call. */
SD_INLINE void copy_entry(unsigned char *to, const char *from, size_t bytes)
{
    if (bytes < 4 || bytes > 16) {
        memcpy(to, from, bytes);
        return;
    }
    SD_UNROLL
    for (size_t piece = 0; piece < 4; piece++)
        memcpy(to + sd_piece_at(piece, 4, bytes), from + sd_piece_at(piece, 4, bytes), 4);
}

static sd_status fill_buckets(sd_index *index, const sd_str *table, const staging *staged,
                              sd_arena *scratch)
{
    sd_bucket **bucket_of = sd_take(scratch, (size_t)staged->shapes.count + 1, sizeof *bucket_of);
    if (!bucket_of)
        return SD_ERROR_MEMORY;
    SD_TRY(make_buckets(index, staged, bucket_of));
    const char *next = staged->bytes.data;
    uint32_t *missing = (uint32_t *)index->missing.at;
    for (uint32_t i = 0; i < index->count; i++) {
        if (staged->shape_of[i] == NO_SHAPE) {
            *missing++ = i;
            continue;
        }
        sd_bucket *bucket = bucket_of[staged->shape_of[i] & ~STAGED];
        size_t bytes = bucket->length * bucket->width, rank = bucket->count++;
        bool was_staged = staged->shape_of[i] & STAGED;
        copy_entry(bucket->symbols + rank * bytes, was_staged ? next : table[i].data, bytes);
        bucket->positions[rank] = i;
        if (was_staged)
            next += bytes;
    }
    return SD_OK;
}

sd_status sd_store_table(sd_index *index, const sd_str *table, sd_source source, sd_job *job)
{
    sd_worker worker = {0};
    sd_join_job(&worker, job, true);
    staging staged = {0};
    sd_status status = stage_table(index, table, source, &staged, &worker);
    if (status == SD_OK)
        status = fill_buckets(index, table, &staged, &worker.arena);
    sd_tree_free(&staged.shapes);
    sd_buffer_free(&staged.counts);
    sd_buffer_free(&staged.bytes);
    sd_arena_free(&worker.arena);
    return status;
}

SD_INLINE bool widen(const void *restrict stored, size_t count, uint32_t *restrict symbols,
                     int bits)
{
    for (size_t i = 0; i < count; i++)
        symbols[i] = (uint32_t)lane_of(stored, i, bits);
    return true;
}

void sd_load_entries(const sd_bucket *bucket, size_t rank, size_t count, uint32_t *symbols)
{
    WITH_BITS(bucket->width * 8, widen, sd_stored_symbols(bucket, rank), count * bucket->length,
              symbols);
}
