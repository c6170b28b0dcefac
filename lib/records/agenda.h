/* Numbered items that wait for their times, in a heap. An item's time can be brought forward. */
#ifndef SD_RECORDS_AGENDA_H
#define SD_RECORDS_AGENDA_H

#include "core/memory.h"

typedef struct sd_appointment {
    double time;
    uint32_t turn; /* among equal times, the lower comes first */
    uint32_t item;
} sd_appointment;

typedef struct sd_agenda {
    sd_appointment *heap; /* from 1 */
    uint32_t *places;     /* by item: in the heap, or 0 */
    size_t count;
} sd_agenda;

/* False: out of memory. */
SD_INLINE bool sd_start_agenda(sd_agenda *agenda, size_t items, sd_arena *arena)
{
    *agenda = (sd_agenda){sd_take(arena, items + 1, sizeof *agenda->heap),
                          sd_take_zeroed(arena, items, sizeof *agenda->places), 0};
    return agenda->heap && agenda->places;
}

SD_INLINE bool sd_is_sooner(sd_appointment x, sd_appointment y)
{
    return x.time < y.time || (x.time == y.time && x.turn < y.turn);
}

SD_INLINE void sd_put_appointment(sd_agenda *agenda, size_t place, sd_appointment appointment)
{
    agenda->heap[place] = appointment;
    agenda->places[appointment.item] = (uint32_t)place;
}

/* If the item waits already, the new time is an earlier one. */
SD_INLINE void sd_schedule(sd_agenda *agenda, sd_appointment appointment)
{
    size_t place = agenda->places[appointment.item];
    if (place == 0)
        place = ++agenda->count;
    for (; place > 1 && sd_is_sooner(appointment, agenda->heap[place / 2]); place /= 2)
        sd_put_appointment(agenda, place, agenda->heap[place / 2]);
    sd_put_appointment(agenda, place, appointment);
}

/* The agenda is not empty. */
SD_INLINE sd_appointment sd_take_soonest(sd_agenda *agenda)
{
    sd_appointment soonest = agenda->heap[1], last = agenda->heap[agenda->count--];
    size_t place = 1;
    for (size_t child; (child = 2 * place) <= agenda->count; place = child) {
        child +=
            child < agenda->count && sd_is_sooner(agenda->heap[child + 1], agenda->heap[child]);
        if (!sd_is_sooner(agenda->heap[child], last))
            break;
        sd_put_appointment(agenda, place, agenda->heap[child]);
    }
    sd_put_appointment(agenda, place, last);
    agenda->places[soonest.item] = 0;
    return soonest;
}

#endif
