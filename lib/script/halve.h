/* Finds where a cheapest path crosses the middle of a part's table. */
#ifndef SD_SCRIPT_HALVE_H
#define SD_SCRIPT_HALVE_H

#include "core/pair.h"

/* The parts before and after the crossing. Where they do not meet, a transposition lies between
 * them. Each has its own distance as its bound. */
typedef struct sd_halves {
    sd_pair before, after;
} sd_halves;

/* The part's a has two symbols or more, and its bound is its distance. False: the worker has failed
 * or is to stop. */
bool sd_halve(const sd_pair *part, sd_halves *out);

#endif
