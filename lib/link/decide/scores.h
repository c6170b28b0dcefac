/* All that deciding knows: scored pairs of records. */
#ifndef SD_LINK_SCORES_H
#define SD_LINK_SCORES_H

#include "link/log_odds.h"
#include "records/numbering.h"

typedef struct sd_scored {
    uint32_t right; /* SD_NO_RECORD in an empty slot, whose log-odds are -INFINITY */
    float log_odds;
} sd_scored;

enum { SD_MOST_WIDTH = 32 };

/* Left record i has the slots from i * width on, with the empty ones last. */
typedef struct sd_scores {
    const sd_record_list *lists; /* of both sides */
    size_t width;
    sd_scored *pairs;
    double threshold; /* a probability */
} sd_scores;

SD_INLINE size_t sd_slot_count(const sd_scores *scores)
{
    return scores->lists[SD_LEFT].count * scores->width;
}

/* The slot of a left record's best pair. Among equals, that of the first right row. */
size_t sd_best_slot(const sd_scores *scores, size_t left);

/* The slots whose pairs reach a probability, the best first, in the worker's arena. */
sd_status sd_rank_slots(const sd_scores *scores, double least, sd_worker *worker,
                        sd_positions *out);

#endif
