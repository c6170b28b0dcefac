/* Turns the library's byte offsets into positions in the object that the caller passed. */
#ifndef RULER_H
#define RULER_H

#include "binding.h"

typedef struct ruler {
    const char *text;
    size_t width; /* bytes in an element; 0 for the characters of a str */
    size_t offset, characters;
} ruler;

static inline ruler ruler_of(sd_str text, bool is_str, sd_unit unit)
{
    size_t width = unit == SD_UNIT_INT32 ? sizeof(int32_t) : unit == SD_UNIT_BYTE || !is_str;
    return (ruler){.text = text.data, .width = width};
}

static inline bool starts_character(char byte)
{
    return ((unsigned char)byte & 0xC0) != 0x80;
}

/* Walks from the offset before, so that a run of nearby ones is cheap. */
static inline sd_span measure_span(ruler *along, sd_span bytes)
{
    if (along->width == 1)
        return bytes;
    size_t ends[] = {bytes.start, bytes.end};
    for (size_t i = 0; i < 2 && bytes.start != SD_NO_MATCH; i++) {
        while (!along->width && along->offset < ends[i])
            along->characters += starts_character(along->text[along->offset++]);
        while (!along->width && along->offset > ends[i])
            along->characters -= starts_character(along->text[--along->offset]);
        ends[i] = along->width ? ends[i] / along->width : along->characters;
    }
    return (sd_span){ends[0], ends[1]};
}

#endif
