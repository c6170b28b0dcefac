/* Inverted lists for the q-gram methods: a query meets only the entries that share a q-gram with
 * it, and their overlap gives the distance itself. */
#ifndef SD_LOOKUP_LISTS_H
#define SD_LOOKUP_LISTS_H

#include "lookup/index.h"

/* Leaves the index without lists if they would take more than `budget` bytes. */
sd_status sd_build_lists(sd_index *index, size_t budget, sd_job *job);
void sd_free_lists(sd_gram_index *lists);

/* A posting is a number in 7-bit groups: twice the step from the list's previous entry, plus 1 if
 * the q-gram repeats in this one. Then its count follows as another. */

/* Returns the size, and writes the number if there is somewhere to. */
SD_INLINE size_t sd_put_number(unsigned char *out, size_t at, uint32_t number)
{
    size_t size = 0;
    for (; number >= 0x80; number >>= 7, size++)
        if (out)
            out[at + size] = (unsigned char)(number | 0x80);
    if (out)
        out[at + size] = (unsigned char)number;
    return size + 1;
}

SD_INLINE uint32_t sd_get_number(const unsigned char **at)
{
    uint32_t number = *(*at)++;
    if (number < 0x80)
        return number;
    number &= 0x7f;
    for (int shift = 7;; shift += 7) {
        uint32_t byte = *(*at)++;
        number |= (byte & 0x7f) << shift;
        if (byte < 0x80)
            return number;
    }
}

#endif
