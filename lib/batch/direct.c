#include "batch/direct.h"

#include "kernels/kernel.h"
#include "text/utf8.h"

enum { LARGEST_COPY = 512, ASCII = 0x80, MOST_COLLISIONS = 96 };

bool sd_measure_lowered(const sd_plan *plan, sd_str a, sd_str b, double bound, sd_measured *out)
{
    if (sd_max(a.size, b.size) > LARGEST_COPY)
        return false;
    _Alignas(SD_VECTOR_ALIGNMENT) char x[LARGEST_COPY], y[LARGEST_COPY];
    const sd_tier *tier = sd_current_tier();
    tier->lower_ascii(a, x);
    tier->lower_ascii(b, y);
    return sd_measure_bytes(plan, (sd_str){x, a.size}, (sd_str){y, b.size}, bound, true, out);
}

/* The code points that the bytes above ASCII stand for, or 0. A code point prefers the byte with
 * its own low bits, so that the letters of one alphabet never collide. */
typedef struct renaming {
    uint32_t points[ASCII];
    size_t collisions;
} renaming;

/* Returns the length, or SIZE_MAX if the text is not valid or has too many different symbols. */
static size_t rename_points(renaming *names, sd_str text, char *restrict out)
{
    const unsigned char *bytes = (const unsigned char *)text.data;
    size_t length = 0;
    for (size_t at = 0, size; at < text.size; at += size) {
        uint32_t point;
        if ((size = sd_utf8_read(bytes + at, text.size - at, &point)) == 0)
            return SIZE_MAX;
        if (size == 1) {
            out[length++] = (char)point;
            continue;
        }
        uint32_t slot = point % ASCII;
        /* The product is 0 for a free slot and for its own, with one branch for both. */
        while (SD_UNLIKELY((uint64_t)names->points[slot] * (names->points[slot] ^ point) != 0)) {
            if (++names->collisions > MOST_COLLISIONS)
                return SIZE_MAX;
            slot = (slot + 1) % ASCII;
        }
        names->points[slot] = point;
        out[length++] = (char)(ASCII + slot);
    }
    return length;
}

bool sd_measure_renamed(const sd_plan *plan, sd_str a, sd_str b, double bound, sd_measured *out)
{
    if (sd_max(a.size, b.size) > LARGEST_COPY || (sd_is_ascii(a) && sd_is_ascii(b)))
        return false;
    char x[LARGEST_COPY], y[LARGEST_COPY];
    renaming names;
    sd_zero(names.points, sizeof names.points / 2);
    sd_zero(names.points + ASCII / 2, sizeof names.points / 2);
    names.collisions = 0;
    sd_str first = {x, rename_points(&names, a, x)}, second = {y, rename_points(&names, b, y)};
    return first.size != SIZE_MAX && second.size != SIZE_MAX &&
           sd_measure_bytes(plan, first, second, bound, false, out);
}
