/* Dense numbers for keys, so that a table can be indexed by symbol in any script. */
#ifndef SD_TEXT_NUMBERING_H
#define SD_TEXT_NUMBERING_H

#include "core/tree.h"

#define SD_NO_NUMBER UINT32_MAX

/* All zeros is an empty one. */
typedef struct sd_numbering {
    const sd_tree *inherited; /* these keys keep their numbers; only read, so threads share it */
    sd_tree own;
} sd_numbering;

SD_INLINE size_t sd_numbering_size(const sd_numbering *numbering)
{
    return (size_t)(numbering->inherited ? numbering->inherited->count : 0) + numbering->own.count;
}

/* Counts from 0. SD_NO_NUMBER: out of memory. */
SD_INLINE uint32_t sd_number_key(sd_numbering *numbering, const sd_key *key)
{
    uint32_t first = 0;
    if (numbering->inherited) {
        uint32_t known = sd_tree_find(numbering->inherited, key);
        if (known != 0)
            return known - 1;
        first = numbering->inherited->count;
    }
    uint32_t number = sd_tree_add(&numbering->own, key);
    return number != 0 ? first + number - 1 : SD_NO_NUMBER;
}

/* The key that has this number. It is valid until the next addition. */
SD_INLINE sd_key sd_numbered_key(const sd_numbering *numbering, uint32_t number)
{
    uint32_t first = numbering->inherited ? numbering->inherited->count : 0;
    return number < first ? sd_tree_key(numbering->inherited, number + 1)
                          : sd_tree_key(&numbering->own, number - first + 1);
}

/* As sd_number_key, for a key that is just a value. */
SD_INLINE uint32_t sd_number_value(sd_numbering *numbering, uint64_t value)
{
    uint32_t first = numbering->inherited ? numbering->inherited->count : 0;
    uint32_t known = first > 0 ? sd_tree_peek(numbering->inherited, value) : 0;
    if (known != 0)
        return known - 1;
    known = sd_tree_peek(&numbering->own, value);
    return known != 0 ? first + known - 1 : sd_number_key(numbering, &(sd_key){.rank = value});
}

#endif
