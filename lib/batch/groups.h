/* Which strings share a group, and in what shape. */
#ifndef SD_BATCH_GROUPS_H
#define SD_BATCH_GROUPS_H

#include "batch/engine.h"

enum {
    SD_TILE_COLUMNS = 2048, /* a block of results stays in the second-level cache */
    SD_FEWEST_LANES = 8     /* in a group of bits */
};

/* Whether a lane, or a slab, can hold a string of this length. */
bool sd_fits_lane(const sd_engine *engine, size_t length);
bool sd_fits_slab(const sd_engine *engine, size_t length);

/* About how many bytes a column of this length adds to a tile; SD_TILE_BYTES is enough for one. */
size_t sd_column_bytes(const sd_engine *engine, size_t length);
#define SD_TILE_BYTES ((size_t)16 << 20)

/* Writes the columns, of which there are at most 2^16, in the order of their slots. False: out of
 * memory. */
bool sd_sort_columns(const sd_engine *engine, const sd_symbols *columns, size_t count,
                     sd_arena *arena, uint16_t *sorted);

/* See sd_shape_group. */
sd_group sd_shape_lanes(const sd_engine *engine, size_t longest, size_t numbers);

/* For as many of `count` strings as it holds. */
sd_group sd_shape_slab(const sd_engine *engine, size_t longest, size_t count);

/* A slab takes the time of its longest string, however few it has. So this finds the quickest
 * sequence of groups for strings of these lengths, the longest first, and so many rows. It says for
 * every SD_FEWEST_LANES strings whether a group that starts there is a slab. NULL: none is, or the
 * worker's arena has failed. */
const bool *sd_choose_slabs(const sd_engine *engine, const int32_t *lengths, size_t count,
                            size_t rows);

#endif
