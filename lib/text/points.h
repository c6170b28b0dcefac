/* Text as code points, while the differences to ignore are taken out of it. */
#ifndef SD_TEXT_POINTS_H
#define SD_TEXT_POINTS_H

#include "core/memory.h"
#include "text/source.h"

/* The flags that work on words, each of which implies SD_IGNORE_SPACE. */
enum { SD_IGNORE_SPACING = SD_IGNORE_PUNCTUATION | SD_IGNORE_SPACE | SD_IGNORE_ORDER };

/* Equal for two sets of flags that do the same. */
SD_INLINE unsigned sd_with_implied(unsigned ignore)
{
    return ignore | (ignore ? SD_IGNORE_FORM : 0) |
           (ignore & SD_IGNORE_MARKS ? SD_IGNORE_ACCENTS : 0) |
           (ignore & SD_IGNORE_SPACING ? SD_IGNORE_SPACE : 0);
}

bool sd_is_white_space(uint32_t point);

/* The bytes of the given text that something came from. */
typedef struct sd_origin {
    uint32_t start, end;
} sd_origin;

typedef struct sd_points {
    uint32_t *data;
    sd_origin *origins; /* or NULL, if nobody asks */
    size_t count;
} sd_points;

SD_INLINE sd_origin sd_join_origins(sd_origin x, sd_origin y)
{
    return (sd_origin){x.start < y.start ? x.start : y.start, x.end > y.end ? x.end : y.end};
}

/* Empty, with room for `capacity`. False: out of memory. */
SD_INLINE bool sd_take_points(sd_arena *arena, size_t capacity, bool with_origins, sd_points *out)
{
    out->data = sd_take(arena, capacity, sizeof *out->data);
    out->origins = with_origins ? sd_take(arena, capacity, sizeof *out->origins) : NULL;
    out->count = 0;
    return out->data && (out->origins || !with_origins);
}

/* Appends a code point that stands for the one at `at` in `from`. Both may be the same memory. */
SD_INLINE void sd_put_point(sd_points *to, uint32_t point, const sd_points *from, size_t at)
{
    if (to->origins)
        to->origins[to->count] = from->origins[at];
    to->data[to->count++] = point;
}

/* Counts the code point at `at` in `from` as part of the one at `into` in `to`. */
SD_INLINE void sd_absorb_point(sd_points *to, size_t into, const sd_points *from, size_t at)
{
    if (to->origins)
        to->origins[into] = sd_join_origins(to->origins[into], from->origins[at]);
}

/* Reads UTF-8, and applies `ignore`. With `squeeze`, white space is treated as SD_IGNORE_SPACE
 * does even if nothing is ignored. */
sd_status sd_prepare_points(unsigned ignore, bool squeeze, sd_str text, sd_source source,
                            bool with_origins, sd_arena *arena, sd_points *out);

/* Applies all but SD_IGNORE_SPACING to text that is not all ASCII. False: out of memory. */
bool sd_normalize(unsigned ignore, sd_points *text, sd_arena *arena);

#endif
