/* Where a symbol next occurs in a string, in constant time on average, for a search that only
 * moves to the right. */
#ifndef SD_METRICS_CHAINS_H
#define SD_METRICS_CHAINS_H

#include "core/pair.h"

/* Positions are stored plus 1, so that 0 ends a chain. */
typedef struct sd_chains {
    uint32_t *first; /* by symbol */
    uint32_t *next;  /* by position */
} sd_chains;

/* `text` is one of the pair's strings. False: out of memory. */
SD_INLINE bool sd_make_chains(const sd_pair *pair, sd_symbols text, sd_chains *chains)
{
    chains->first = sd_take(&pair->worker->arena, pair->alphabet.size, sizeof *chains->first);
    chains->next = sd_take(&pair->worker->arena, text.length, sizeof *chains->next);
    if (!chains->first || !chains->next)
        return false;
    sd_clear_entries(pair, chains->first, sizeof *chains->first);
    for (size_t at = text.length; at-- > 0;) {
        chains->next[at] = chains->first[text.data[at]];
        chains->first[text.data[at]] = (uint32_t)at + 1;
    }
    return true;
}

/* The symbol's first position at or after `from`, or SIZE_MAX. Earlier ones are forgotten. */
SD_INLINE size_t sd_next_position(sd_chains *chains, uint32_t symbol, size_t from)
{
    uint32_t link = chains->first[symbol];
    while (link != 0 && link <= from)
        link = chains->next[link - 1];
    chains->first[symbol] = link;
    return (size_t)link - 1;
}

#endif
