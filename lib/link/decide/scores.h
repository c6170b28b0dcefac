/* All that deciding knows: scored pairs of records. */
#ifndef SD_LINK_SCORES_H
#define SD_LINK_SCORES_H

#include "link/log_odds.h"
#include "records/numbering.h"

typedef struct sd_scored {
    uint32_t right;
    float log_odds;
} sd_scored;

#define SD_EMPTY_SLOT ((sd_scored){SD_NO_RECORD, -INFINITY})

/* Two records, and whether their label says that they mean the same. */
typedef struct sd_verdict {
    uint32_t records[SD_SIDES];
    bool is_match;
} sd_verdict;

enum { SD_MOST_WIDTH = 32 };

/* Left record i has the slots from i * width on, with the empty ones last. */
typedef struct sd_scores {
    const sd_record_list *lists; /* of both sides */
    size_t width;
    sd_scored *pairs;
    double threshold;     /* a probability */
    sd_verdict *verdicts; /* for groups; the slots already follow the labels */
    size_t verdict_count;
} sd_scores;

SD_INLINE size_t sd_slot_count(const sd_scores *scores)
{
    return scores->lists[SD_LEFT].count * scores->width;
}

/* The threshold as log-odds that are finite. */
SD_INLINE double sd_least_log_odds(const sd_scores *scores)
{
    return sd_short_of_certain(sd_log_odds_of(scores->threshold));
}

/* Among equal scores, the pair with the first right row is the better. Neither slot is empty. */
SD_INLINE bool sd_is_better_pair(const sd_scores *scores, sd_scored x, sd_scored y)
{
    const sd_record_list *right = &scores->lists[SD_RIGHT];
    return x.log_odds != y.log_odds
               ? x.log_odds > y.log_odds
               : sd_rows_of(right, x.right).at[0] < sd_rows_of(right, y.right).at[0];
}

/* NULL if the right record is not among the left one's candidates. */
SD_INLINE const sd_scored *sd_find_slot(const sd_scores *scores, size_t left, uint32_t right)
{
    const sd_scored *pairs = scores->pairs + left * scores->width;
    for (size_t k = 0; k < scores->width; k++)
        if (pairs[k].right == right)
            return &pairs[k];
    return NULL;
}

/* The slot of a left record's best pair. */
size_t sd_best_slot(const sd_scores *scores, size_t left);

/* The slots whose pairs reach a probability, the best first, in the worker's arena. */
sd_status sd_rank_slots(const sd_scores *scores, double least, sd_worker *worker,
                        sd_positions *out);

#endif
