/* A linker as it is stored. It holds what the linker was made from, and nothing that was fitted. So
 * its bytes do not depend on the platform, and a release with another model needs no migration.
 *
 * Format 1. Fixed-size numbers have their lowest byte first.
 *
 *   file     89 "SDLINK" 0A, u32 format, u64 size of the file, body, u32 CRC-32 of all before
 *   body     real threshold or NaN, table right, count of left rows, count of columns,
 *            the columns, table labels
 *   column   count role (an sd_role), text left name, text right name, text heading;
 *            and unless it is unused: options, a text for each left row, right values
 *   values   count c, for those of the right table's column c - 1; or 0 and a text for each row
 *   options  text spec, and if that is not missing: real min_similarity or NaN;
 *            count of costs, each as count from, count to, real cost;
 *            count of gaps, each as count symbol, real deletion, real insertion
 *   table    count of columns, count of rows; for each column its heading and a text for each row
 *   text     count 0 for a missing one; or 1 more than its size, and its bytes in UTF-8
 *   count    LEB128: 7 bits in a byte, the lowest first, and the top bit set in all but the last
 *   real     u64 with the bits of an IEEE 754 double
 *
 * Every later format keeps the first 20 bytes and the checksum. */
#ifndef SD_LINK_FORMAT_H
#define SD_LINK_FORMAT_H

#include "core/memory.h"

#define SD_LINKER_MAGIC "\x89SDLINK\n"

enum {
    SD_LINKER_FORMAT = 1,
    SD_MAGIC_SIZE = 8,
    SD_LINKER_HEAD_SIZE = SD_MAGIC_SIZE + 4 + 8,
    SD_CHECKSUM_SIZE = 4
};

typedef struct sd_stored_linker {
    sd_linker_contents contents;
    const sd_str *headings;          /* the hints of the query; may be NULL for encoding */
    sd_costs *costs[SD_MAX_COLUMNS]; /* those that decoding made, which the caller frees */
} sd_stored_linker;

/* Free out->data with sd_release. It fails on text that is not UTF-8. */
sd_status sd_encode_linker(const sd_stored_linker *stored, sd_str *out);

/* *out is all zeros. It ends up in the arena, but its texts point into the bytes. */
sd_status sd_decode_linker(sd_str bytes, sd_arena *arena, sd_stored_linker *out);

#endif
