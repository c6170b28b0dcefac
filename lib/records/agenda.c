#include "records/agenda.h"

SD_INLINE bool is_sooner(sd_appointment x, sd_appointment y)
{
    return x.time < y.time || (x.time == y.time && x.turn < y.turn);
}

SD_INLINE void put(sd_agenda *agenda, size_t place, sd_appointment appointment)
{
    agenda->heap[place] = appointment;
    agenda->places[appointment.item] = (uint32_t)place;
}

/* Fills a hole in the heap, which moves up or down to where the appointment belongs. */
static void fill(sd_agenda *agenda, size_t hole, sd_appointment appointment)
{
    const sd_appointment *heap = agenda->heap;
    for (; hole > 1 && is_sooner(appointment, heap[hole / 2]); hole /= 2)
        put(agenda, hole, heap[hole / 2]);
    for (size_t child; (child = 2 * hole) <= agenda->count; hole = child) {
        child += child < agenda->count && is_sooner(heap[child + 1], heap[child]);
        if (!is_sooner(heap[child], appointment))
            break;
        put(agenda, hole, heap[child]);
    }
    put(agenda, hole, appointment);
}

void sd_schedule(sd_agenda *agenda, uint32_t item, double time)
{
    size_t place = agenda->places[item];
    fill(agenda, place != 0 ? place : ++agenda->count,
         (sd_appointment){time, agenda->turn++, item});
}

void sd_unschedule(sd_agenda *agenda, uint32_t item)
{
    size_t place = agenda->places[item];
    agenda->places[item] = 0;
    if (place != 0 && place < agenda->count--)
        fill(agenda, place, agenda->heap[agenda->count + 1]);
}
