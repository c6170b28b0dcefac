/* How alike two records are in each field. */
#ifndef SD_LINK_LIKENESS_H
#define SD_LINK_LIKENESS_H

#include "link/linker.h"

/* From 0, for nothing in common, to SD_EQUAL. */
typedef uint16_t sd_likeness;
enum { SD_EQUAL = 60000, SD_UNKNOWN = UINT16_MAX /* a value is blank */ };

/* `out` has one for each field. False if the two have nothing in common. */
bool sd_liken(const sd_linker *linker, size_t left, size_t right, sd_likeness *out);

#endif
