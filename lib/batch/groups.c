#include "batch/groups.h"

/* A tile has at least SD_TILE_BYTES / this columns. Longer strings are quick one at a time. */
#define MOST_COLUMN_BYTES ((size_t)256 << 10)

/* Bits take a row of words for each distinct symbol, which a large alphabet makes many. */
static size_t packed_bytes(const sd_engine *engine, size_t length)
{
    if (engine->kernel->layout != SD_LAYOUT_BITS)
        return 16 * length;
    size_t group_bytes = sd_group_bytes(engine), words = length / SD_LONG_WORD_BITS + 1;
    return words * sd_min(length * group_bytes, engine->alphabet.size * SD_LONG_WORD_BITS / 8);
}

bool sd_fits_lane(const sd_engine *engine, size_t length)
{
    return engine->kernel && engine->kernel->lane_bits(engine->plan, length) != 0 &&
           packed_bytes(engine, length) <= MOST_COLUMN_BYTES;
}

size_t sd_column_bytes(const sd_engine *engine, size_t length)
{
    /* A long column is not packed, but counting it keeps tasks small enough to share. */
    if (!engine->kernel || length > SD_LONGEST_IN_LANES)
        return 64 * sd_min(length, SD_TILE_BYTES / 64);
    return sd_min(packed_bytes(engine, length), MOST_COLUMN_BYTES);
}

/* One more than the longest length, of those up to `longest`, that a lane can hold. */
static size_t lane_limit(const sd_engine *engine, size_t longest)
{
    size_t low = 0, high = sd_min(longest, SD_LONGEST_IN_LANES) + 1;
    if (sd_fits_lane(engine, high - 1))
        return high;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (sd_fits_lane(engine, middle))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

SD_INLINE size_t sort_key(sd_symbols column, size_t limit)
{
    return !column.data ? 0 : 1 + limit - sd_min(column.length, limit);
}

bool sd_sort_columns(const sd_engine *engine, const sd_symbols *columns, size_t count,
                     sd_arena *arena, uint16_t *sorted)
{
    size_t longest = 0;
    for (size_t column = 0; column < count; column++)
        longest = sd_max(longest, columns[column].length);
    size_t limit = lane_limit(engine, longest);
    uint32_t *next = sd_take_zeroed(arena, limit + 3, sizeof *next);
    if (!next)
        return false;
    for (size_t column = 0; column < count; column++)
        next[sort_key(columns[column], limit) + 1]++;
    for (size_t key = 1; key < limit + 3; key++)
        next[key] += next[key - 1];
    for (size_t column = 0; column < count; column++)
        sorted[next[sort_key(columns[column], limit)]++] = (uint16_t)column;
    return true;
}

sd_group sd_shape_lanes(const sd_engine *engine, size_t longest, size_t numbers)
{
    return sd_shape_group(engine, longest, engine->kernel->lane_bits(engine->plan, longest),
                          numbers);
}

sd_group sd_shape_slab(const sd_engine *engine, size_t longest, size_t count)
{
    size_t bytes = engine->vector_bytes;
    return (sd_group){.bits = SD_SLAB_BITS,
                      .lanes = sd_min(sd_divide_up(count, bytes), 8) * bytes,
                      .words = longest,
                      .longest = longest};
}

bool sd_fits_slab(const sd_engine *engine, size_t length)
{
    return sd_has_slabs(engine) && length <= SD_LONGEST_IN_SLAB &&
           length * engine->alphabet.size / 8 <= SD_TILE_BYTES / SD_TILE_COLUMNS;
}

/* The time for a group: `each` for every word or position of its strings, and `once` besides. The
 * unit is one cell of a slab's table. */
typedef struct cost {
    double each, once;
} cost;

const bool *sd_choose_slabs(const sd_engine *engine, const int32_t *lengths, size_t count,
                            size_t rows)
{
    enum { CLEARING = 3, SUMMING = 4, GROUP_CALL = 35, SLAB_CALL = 70 };
    if (!sd_has_slabs(engine) || count <= engine->vector_bytes)
        return NULL;
    /* The rows are taken to be as long as the columns, which have half of the alphabet. */
    int32_t median = lengths[count / 2];
    double uses = (double)rows, symbols = uses * median;
    double clearing = CLEARING * (double)engine->alphabet.size / 2;
    cost of_lanes = {engine->kernel->positions_a_word * symbols + SD_BIT_VECTORS * clearing,
                     GROUP_CALL * uses};
    cost of_slab = {symbols + SUMMING * uses + clearing, SLAB_CALL * uses};
    size_t starts = sd_divide_up(count, SD_FEWEST_LANES);
    bool *is_slab = sd_take(&engine->worker->arena, starts, sizeof *is_slab);
    double *rest = sd_take_zeroed(&engine->worker->arena, starts + 1, sizeof *rest);
    for (size_t at = starts; is_slab && rest && at-- > 0;) {
        size_t longest = (size_t)lengths[at * SD_FEWEST_LANES];
        sd_group lanes = sd_shape_lanes(engine, longest, 0);
        double in_lanes = of_lanes.each * (double)lanes.words + of_lanes.once +
                          rest[sd_min(at + lanes.lanes / SD_FEWEST_LANES, starts)];
        size_t end = sd_min(at + 8 * engine->vector_bytes / SD_FEWEST_LANES, starts);
        /* Unlike lengths widen the band of cells that a slab computes. */
        double spread = (double)longest - lengths[sd_min(end * SD_FEWEST_LANES, count) - 1];
        double in_slab = of_slab.each * ((double)longest + spread / 4) + of_slab.once + rest[end];
        is_slab[at] = in_slab < in_lanes && sd_fits_slab(engine, longest);
        rest[at] = is_slab[at] ? in_slab : in_lanes;
    }
    return rest ? is_slab : NULL;
}
