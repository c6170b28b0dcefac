#include "link/decide/scores.h"

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, NANOSECONDS_A_PAIR = 20 };

size_t sd_best_slot(const sd_scores *scores, size_t left)
{
    const sd_scored *first = scores->pairs + left * scores->width, *best = first;
    for (const sd_scored *pair = first; pair < first + scores->width && pair->right != SD_NO_RECORD;
         pair++)
        if (sd_is_better_pair(scores, *pair, *best))
            best = pair;
    return (size_t)(best - scores->pairs);
}

/* Lower for higher log-odds. */
static uint32_t rank_of(float log_odds)
{
    uint32_t bits;
    memcpy(&bits, &log_odds, sizeof bits);
    return bits >> 31 ? bits : bits ^ INT32_MAX;
}

static void sort_by_digit(const sd_scored *pairs, const uint32_t *from, size_t count, int shift,
                          uint32_t *to)
{
    size_t starts[DIGITS + 1] = {0};
    for (size_t i = 0; i < count; i++)
        starts[(rank_of(pairs[from[i]].log_odds) >> shift) % DIGITS + 1]++;
    for (size_t digit = 1; digit < DIGITS; digit++)
        starts[digit] += starts[digit - 1];
    for (size_t i = 0; i < count; i++)
        to[starts[(rank_of(pairs[from[i]].log_odds) >> shift) % DIGITS]++] = from[i];
}

/* A radix sort, since there may be tens of millions. */
sd_status sd_rank_slots(const sd_scores *scores, double least, sd_worker *worker, sd_positions *out)
{
    const sd_scored *pairs = scores->pairs;
    size_t count = 0;
    uint32_t *slots = sd_take_last(&worker->arena, sd_slot_count(scores), sizeof *slots);
    if (!slots)
        return SD_ERROR_MEMORY;
    for (uint32_t p = 0; p < sd_slot_count(scores) && sd_spend(worker, NANOSECONDS_A_PAIR); p++)
        if (pairs[p].right != SD_NO_RECORD && sd_probability_of(pairs[p].log_odds) >= least)
            slots[count++] = p;
    uint32_t *spare = sd_take_last(&worker->arena, count, sizeof *spare);
    if (!spare)
        return SD_ERROR_MEMORY;
    for (int shift = 0; shift < 32 && sd_spend(worker, count * NANOSECONDS_A_PAIR);
         shift += 2 * DIGIT_BITS) {
        sort_by_digit(pairs, slots, count, shift, spare);
        sort_by_digit(pairs, spare, count, shift + DIGIT_BITS, slots);
    }
    *out = (sd_positions){slots, count};
    return sd_worker_status(worker);
}
