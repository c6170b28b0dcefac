#include "lookup/masses.h"

#include "qgram/profile.h"

enum {
    STEPS_AN_OCTAVE = 64, /* of mass, within which entries stay unsorted */
    MASS_CLASSES = 32 * STEPS_AN_OCTAVE,
    NANOSECONDS_TO_WEIGH = 500
};

typedef struct weighing {
    const sd_index *index;
    sd_entry_mass *entries;
} weighing;

static sd_status weigh_block(void *context, sd_worker *worker, size_t block)
{
    const weighing *job = context;
    const sd_index *index = job->index;
    sd_arena_mark mark = sd_mark(&worker->arena);
    size_t end = sd_min((block + 1) * SD_SLOTS_A_BLOCK, index->distinct);
    for (sd_entry_mass *at = job->entries + block * SD_SLOTS_A_BLOCK; at < job->entries + end;
         at++) {
        sd_symbols entry =
            sd_take_entry(&index->buckets[at->entry.bucket], at->entry.rank, &worker->arena);
        at->mass = entry.data ? sd_mass_of(&index->plan, entry, &worker->arena) : NAN;
        if (isnan(at->mass))
            return SD_ERROR_MEMORY;
        sd_rewind(&worker->arena, mark);
        if (!sd_spend(worker, NANOSECONDS_TO_WEIGH + 16 * (uint64_t)entry.length))
            break;
    }
    return sd_worker_status(worker);
}

static size_t class_of(double mass)
{
    return sd_floor_within(STEPS_AN_OCTAVE * log2(mass + 1), MASS_CLASSES - 1);
}

static void sort_by_class(const sd_entry_mass *unsorted, size_t count, sd_entry_mass *sorted)
{
    uint32_t next[MASS_CLASSES + 1] = {0};
    for (size_t i = 0; i < count; i++)
        next[class_of(unsorted[i].mass) + 1]++;
    for (size_t kind = 1; kind < MASS_CLASSES; kind++)
        next[kind] += next[kind - 1];
    for (size_t i = 0; i < count; i++)
        sorted[next[class_of(unsorted[i].mass)]++] = unsorted[i];
}

static void note_slots(const sd_index *index, const sd_mass_order *order)
{
    memset(order->slot_at, 0xff, index->count * sizeof *order->slot_at);
    sd_mass_range range = {INFINITY, 0};
    for (uint32_t slot = (uint32_t)index->distinct; slot-- > 0;) {
        sd_entry_mass at = order->entries[slot];
        range = (sd_mass_range){sd_fmin(range.least, at.mass), sd_fmax(range.most, at.mass)};
        if (slot % SD_SLOTS_A_BLOCK == 0) {
            order->blocks[slot / SD_SLOTS_A_BLOCK] = range;
            range.most = 0;
        }
        sd_positions positions = sd_positions_of(&index->buckets[at.entry.bucket], at.entry.rank);
        for (size_t i = 0; i < positions.count; i++)
            order->slot_at[positions.at[i]] = slot;
    }
}

sd_status sd_order_by_mass(sd_index *index, sd_job *job, sd_mass_order *out)
{
    out->block_count = sd_divide_up(index->distinct, SD_SLOTS_A_BLOCK);
    out->entries = sd_take(&index->memory, index->distinct, sizeof *out->entries);
    out->slot_at = sd_take(&index->memory, index->count, sizeof *out->slot_at);
    out->blocks = sd_take(&index->memory, out->block_count, sizeof *out->blocks);
    if (!out->entries || !out->slot_at || !out->blocks)
        return SD_ERROR_MEMORY;
    sd_entry_mass *unsorted = sd_allocate(index->distinct, sizeof *unsorted), *next = unsorted;
    if (!unsorted)
        return SD_ERROR_MEMORY;
    for (uint32_t b = 0; b < index->bucket_count; b++)
        for (uint32_t rank = 0; rank < index->buckets[b].count; rank++)
            *next++ = (sd_entry_mass){{b, rank}, 0};
    size_t threads = sd_job_threads(job, (double)index->distinct * NANOSECONDS_TO_WEIGH);
    sd_status status =
        sd_job_run(job, threads, out->block_count, weigh_block, &(weighing){index, unsorted});
    if (status == SD_OK) {
        sort_by_class(unsorted, index->distinct, out->entries);
        note_slots(index, out);
    }
    sd_release(unsorted);
    return status;
}
