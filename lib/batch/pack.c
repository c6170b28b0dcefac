/* Lays out a tile's columns as its kernel wants them. */
#include "batch/tile.h"
#include "kernels/lane_access.h"
#include "qgram/bag.h"

/* For the first of these columns, which is the longest. A group takes as long with empty lanes as
 * with full ones, so it must hold some strings of about that length. */
static bool is_worth_a_group(const sd_engine *engine, const int32_t *lengths, size_t count)
{
    size_t longest = (size_t)lengths[0];
    if (!sd_fits_lane(engine, longest))
        return false;
    if (longest <= SD_WORD_SYMBOLS || !engine->kernel->lanes_a_pair)
        return true;
    size_t fewest = (sd_shape_lanes(engine, longest, 0).lanes - 1) /
                    engine->kernel->lanes_a_pair(engine->plan, longest);
    return fewest < count && (size_t)lengths[fewest] > longest / 2;
}

static void fill_slots(const sd_engine *engine, sd_tile *tile, int32_t *lengths)
{
    for (size_t slot = 0; slot < tile->count; slot++) {
        sd_symbols column = tile->columns[tile->column_at[slot]];
        tile->slot_of[tile->column_at[slot]] = (uint16_t)slot;
        tile->missing += !column.data;
        tile->longest = sd_max(tile->longest, column.length);
        lengths[slot] = (int32_t)column.length;
    }
    tile->first_packed = tile->missing;
    while (
        tile->first_packed < tile->count &&
        !is_worth_a_group(engine, lengths + tile->first_packed, tile->count - tile->first_packed))
        tile->first_packed++;
}

typedef struct packer {
    const sd_engine *engine;
    const sd_tile *tile;
    sd_packed_group *packed;
    uint32_t *symbols;
} packer;

SD_INLINE sd_symbols string_in(const packer *p, size_t lane)
{
    return p->tile->columns[p->tile->column_at[p->packed->first_slot + lane]];
}

static size_t count_symbols(const sd_packed_group *packed)
{
    size_t total = 0;
    for (size_t lane = 0; lane < packed->count; lane++)
        total += (size_t)packed->group.lengths[lane];
    return total;
}

static void number_symbols(const packer *p)
{
    uint32_t *numbers = p->engine->numbers, distinct = 0;
    for (size_t lane = 0; lane < p->packed->count; lane++) {
        sd_symbols string = string_in(p, lane);
        for (size_t i = 0; i < string.length; i++) {
            if (SD_UNLIKELY(numbers[string.data[i]] == 0)) {
                p->symbols[distinct] = string.data[i];
                numbers[string.data[i]] = ++distinct;
            }
        }
    }
    p->packed->group.distinct = distinct;
}

SD_INLINE void set_slab_place(char *row, size_t bytes, size_t lane, size_t position)
{
    ((uint8_t *)row)[position * bytes + (lane & (bytes - 1))] |=
        1 << (lane >> __builtin_ctzll(bytes));
}

SD_INLINE void set_place(char *row, size_t lanes, size_t lane, size_t position, int bits)
{
    size_t at = (bits == SD_LONG_WORD_BITS ? position / bits * lanes : 0) + lane;
    set_lane(row, at, lane_of(row, at, bits) | (uint64_t)1 << position % bits, bits);
}

/* Numbers the symbols as it goes, which saves a pass where there are few rows to pay for one. */
SD_INLINE void *pack_bits(const packer *p, size_t most_distinct, int bits)
{
    sd_group *group = &p->packed->group;
    sd_arena *arena = &p->engine->worker->arena;
    size_t word_bytes = bits == SD_SLAB_BITS ? p->engine->vector_bytes : sd_group_bytes(p->engine);
    size_t lanes = group->lanes, row_bytes = group->words * word_bytes;
    char *table = sd_take_aligned(arena, most_distinct + 1, row_bytes, SD_VECTOR_ALIGNMENT);
    if (!table)
        return NULL;
    uint32_t *restrict numbers = p->engine->numbers, distinct = 0;
    memset(table, 0, row_bytes);
    for (size_t lane = 0; lane < p->packed->count; lane++) {
        sd_symbols string = string_in(p, lane);
        for (size_t i = 0; i < string.length; i++) {
            size_t number = numbers[string.data[i]];
            if (SD_UNLIKELY(number == 0)) {
                p->symbols[distinct] = string.data[i];
                number = numbers[string.data[i]] = ++distinct;
                memset(table + number * row_bytes, 0, row_bytes);
            }
            if (bits == SD_SLAB_BITS)
                set_slab_place(table + number * row_bytes, word_bytes, lane, i);
            else
                set_place(table + number * row_bytes, lanes, lane, i, bits);
        }
    }
    group->distinct = distinct;
    sd_give_back(arena, table + (distinct + 1) * row_bytes);
    return table;
}

/* A slab's extra data. */
static bool mark_lengths(sd_group *slab, size_t bytes, sd_arena *arena)
{
    char *within =
        sd_take_aligned(arena, slab->longest + SD_SLAB_PADDING, bytes, SD_VECTOR_ALIGNMENT);
    if (!within)
        return false;
    memset(within + slab->longest * bytes, 0, SD_SLAB_PADDING * bytes);
    for (size_t i = slab->longest, lane = 0; i-- > 0;) {
        memcpy(within + i * bytes, within + (i + 1) * bytes, bytes);
        for (; lane < slab->lanes && (size_t)slab->lengths[lane] > i; lane++)
            set_slab_place(within, bytes, lane, i);
    }
    slab->extra = within;
    return true;
}

SD_INLINE void *pack_symbols(const packer *p, int bits)
{
    const sd_group *group = &p->packed->group;
    void *vectors = sd_take_aligned(&p->engine->worker->arena, group->longest,
                                    sd_group_bytes(p->engine), SD_VECTOR_ALIGNMENT);
    if (!vectors)
        return NULL;
    memset(vectors, 0xff, group->longest * sd_group_bytes(p->engine));
    const uint32_t *numbers = p->engine->numbers;
    for (size_t lane = 0, lanes = group->lanes; lane < p->packed->count; lane++) {
        sd_symbols string = string_in(p, lane);
        for (size_t i = 0; i < string.length; i++)
            set_lane(vectors, i * lanes + lane, numbers[string.data[i]], bits);
    }
    return vectors;
}

static void *pack_lists(const packer *p, size_t total)
{
    sd_arena *arena = &p->engine->worker->arena;
    size_t lanes = p->packed->count, lists_count = p->packed->group.distinct + 1;
    sd_gram_lists *lists = sd_take(arena, 1, sizeof *lists);
    uint32_t *starts = sd_take_zeroed(arena, lists_count + 2, sizeof *starts);
    sd_posting *postings = sd_take(arena, total, sizeof *postings);
    double *masses = sd_take(arena, lanes, sizeof *masses);
    sd_tally *profiles = sd_take(arena, total, sizeof *profiles);
    size_t *ends = sd_take(arena, lanes, sizeof *ends), end = 0;
    if (!lists || !starts || !postings || !masses || !profiles || !ends)
        return NULL;
    for (size_t lane = 0; lane < lanes; lane++) {
        size_t distinct = sd_profile(string_in(p, lane), p->engine->zeros, profiles + end);
        masses[lane] = sd_profile_mass(p->engine->plan, profiles + end, distinct);
        ends[lane] = end += distinct;
    }
    /* Each start is filled in one place too far on, and moves back as its list is written. */
    const uint32_t *numbers = p->engine->numbers;
    for (size_t i = 0; i < end; i++)
        starts[numbers[profiles[i].gram] + 2]++;
    for (size_t number = 2; number < lists_count + 2; number++)
        starts[number] += starts[number - 1];
    for (size_t lane = 0, i = 0; lane < lanes; lane++)
        for (; i < ends[lane]; i++)
            postings[starts[numbers[profiles[i].gram] + 1]++] =
                (sd_posting){(uint16_t)lane, (uint16_t)profiles[i].count};
    *lists = (sd_gram_lists){starts, postings, masses};
    return lists;
}

/* Packs as many columns as a group of its shape holds, from packed->first_slot on. */
static bool pack_group(const sd_engine *engine, const sd_tile *tile, sd_packed_group *packed)
{
    const sd_kernel *kernel = engine->kernel;
    sd_group *group = &packed->group;
    const int32_t *lengths = tile->lengths + packed->first_slot;
    size_t left = tile->count - packed->first_slot;
    if (kernel->layout == SD_LAYOUT_LISTS)
        group->lanes = left;
    packed->count = sd_min(left, group->lanes);
    group->lengths = lengths;
    group->shortest = (size_t)lengths[packed->count - 1];
    size_t total = count_symbols(packed), most_distinct = sd_min(total, engine->alphabet.size);
    packer p = {engine, tile, packed,
                sd_take(&engine->worker->arena, most_distinct, sizeof(uint32_t))};
    packed->symbols = p.symbols;
    if (!p.symbols)
        return false;
    if (group->bits == SD_SLAB_BITS) {
        group->data = pack_bits(&p, most_distinct, SD_SLAB_BITS);
    } else if (kernel->layout == SD_LAYOUT_BITS) {
        group->data = WITH_BITS(group->bits, pack_bits, &p, most_distinct);
    } else {
        number_symbols(&p);
        if (kernel->layout == SD_LAYOUT_LISTS)
            group->data = pack_lists(&p, total);
        else if (group->distinct < sd_low_bits((size_t)group->bits))
            group->data = WITH_BITS(group->bits, pack_symbols, &p);
    }
    sd_set_numbers(engine, packed, false);
    if (group->bits == SD_SLAB_BITS)
        return group->data && mark_lengths(group, engine->vector_bytes, &engine->worker->arena);
    return group->data &&
           (!kernel->prepare || kernel->prepare(engine->plan, group, &engine->worker->arena));
}

bool sd_pack_tile(const sd_engine *engine, const sd_symbols *columns, size_t count, size_t rows,
                  sd_tile *tile)
{
    sd_arena *arena = &engine->worker->arena;
    *tile = (sd_tile){.columns = columns, .count = count, .stride = count};
    tile->slot_of = sd_take(arena, count, sizeof *tile->slot_of);
    tile->column_at = sd_take(arena, count, sizeof *tile->column_at);
    tile->groups = sd_take(arena, count / 2 + 1, sizeof *tile->groups);
    int32_t *lengths = sd_take_zeroed(arena, count + SD_WIDEST_SLAB, sizeof *lengths);
    if (!tile->slot_of || !tile->column_at || !tile->groups || !lengths ||
        !sd_sort_columns(engine, columns, count, arena, tile->column_at))
        return false;
    tile->lengths = lengths;
    fill_slots(engine, tile, lengths);
    const bool *is_slab =
        sd_choose_slabs(engine, lengths + tile->first_packed, count - tile->first_packed, rows);
    for (size_t slot = tile->first_packed, numbers_needed = 0; slot < count;) {
        sd_packed_group *packed = &tile->groups[tile->group_count];
        size_t longest = (size_t)lengths[slot];
        packed->first_slot = slot;
        packed->group = is_slab && is_slab[(slot - tile->first_packed) / SD_FEWEST_LANES]
                            ? sd_shape_slab(engine, longest, count - slot)
                            : sd_shape_lanes(engine, longest, numbers_needed);
        if (pack_group(engine, tile, packed)) {
            tile->stride = slot + packed->group.lanes;
            tile->group_count++;
            slot += packed->count;
            numbers_needed = 0;
        } else if (arena->failed) {
            return false;
        } else {
            numbers_needed = packed->group.distinct; /* too many for such narrow lanes */
        }
    }
    /* Rows that are a power of two apart would crowd into the same cache sets. */
    tile->stride = (tile->stride + 15) / 16 * 16 | 16;
    return !arena->failed;
}
