/* Numbered items that wait for their times, in a heap. Equal times come in order of arrival. */
#ifndef SD_RECORDS_AGENDA_H
#define SD_RECORDS_AGENDA_H

#include <math.h>

#include "core/memory.h"

typedef struct sd_appointment {
    double time;
    uint32_t turn, item;
} sd_appointment;

typedef struct sd_agenda {
    sd_appointment *heap; /* from 1 */
    uint32_t *places;     /* by item: in the heap, or 0 */
    size_t count;
    uint32_t turn;
} sd_agenda;

/* False: out of memory. */
SD_INLINE bool sd_start_agenda(sd_agenda *agenda, size_t items, sd_arena *arena)
{
    *agenda = (sd_agenda){sd_take(arena, items + 1, sizeof *agenda->heap),
                          .places = sd_take_zeroed(arena, items, sizeof *agenda->places)};
    return agenda->heap && agenda->places;
}

SD_INLINE double sd_next_time(const sd_agenda *agenda)
{
    return agenda->count > 0 ? agenda->heap[1].time : INFINITY;
}

/* The agenda is not empty. The item stays on it. */
SD_INLINE uint32_t sd_next_item(const sd_agenda *agenda)
{
    return agenda->heap[1].item;
}

/* In place of any time that the item had. */
void sd_schedule(sd_agenda *agenda, uint32_t item, double time);

/* The item need not be on it. */
void sd_unschedule(sd_agenda *agenda, uint32_t item);

#endif
