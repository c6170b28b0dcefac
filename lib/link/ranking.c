/* A radix sort, since there may be tens of millions. */
#include "link/ranking.h"

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, NANOSECONDS_A_PAIR = 20 };

/* Lower for higher odds. */
static uint32_t rank_of(float odds)
{
    uint32_t bits;
    memcpy(&bits, &odds, sizeof bits);
    return bits >> 31 ? bits : bits ^ INT32_MAX;
}

static void sort_by_digit(const float *odds, const uint32_t *from, size_t count, int shift,
                          uint32_t *to)
{
    size_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(rank_of(odds[from[i]]) >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[starts[(rank_of(odds[from[i]]) >> shift) % DIGITS]++] = from[i];
}

sd_status sd_rank_pairs(const sd_verdict *verdict, double least, sd_positions *out)
{
    sd_worker *worker = &verdict->linker->tables.worker;
    const float *odds = verdict->model.odds;
    uint32_t *pairs = sd_take_last(&worker->arena, verdict->candidates.count, sizeof *pairs);
    size_t count = 0;
    if (!pairs)
        return SD_ERROR_MEMORY;
    for (uint32_t p = 0; p < verdict->candidates.count && sd_spend(worker, NANOSECONDS_A_PAIR); p++)
        if (verdict->candidates.right[p] != SD_NOBODY && sd_chance_of(odds[p]) >= least)
            pairs[count++] = p;
    uint32_t *spare = sd_take_last(&worker->arena, count, sizeof *spare);
    if (!spare)
        return SD_ERROR_MEMORY;
    for (int shift = 0; shift < 32 && sd_spend(worker, count * NANOSECONDS_A_PAIR);
         shift += 2 * DIGIT_BITS) {
        sort_by_digit(odds, pairs, count, shift, spare);
        sort_by_digit(odds, spare, count, shift + DIGIT_BITS, pairs);
    }
    *out = (sd_positions){pairs, count};
    return sd_worker_status(worker);
}
