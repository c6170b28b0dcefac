/* The entries of an index from light to heavy, by the mass of their bags. An entry's slot is its
 * place in that order. */
#ifndef SD_LOOKUP_MASSES_H
#define SD_LOOKUP_MASSES_H

#include "lookup/index.h"

enum { SD_SLOTS_A_BLOCK = 2048 };
#define SD_NO_SLOT UINT32_MAX

typedef struct sd_entry_mass {
    sd_entry entry;
    double mass;
} sd_entry_mass;

/* The order is rough, so each block says what it holds. */
typedef struct sd_mass_range {
    double least; /* from this block on */
    double most;
} sd_mass_range;

typedef struct sd_mass_order {
    sd_entry_mass *entries; /* by slot */
    uint32_t *slot_at;      /* by position; SD_NO_SLOT for a missing entry */
    sd_mass_range *blocks;
    size_t block_count;
} sd_mass_order;

/* In the index's memory. It has entries. */
sd_status sd_order_by_mass(sd_index *index, sd_job *job, sd_mass_order *out);

#endif
