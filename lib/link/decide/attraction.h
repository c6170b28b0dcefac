/* How strongly groups hold and draw records. A pair's own score does not tell, since groups join by
 * the mean of the pairs between them. */
#ifndef SD_LINK_ATTRACTION_H
#define SD_LINK_ATTRACTION_H

#include "core/tree.h"
#include "link/decide/scores.h"

/* What a pair counts in that mean, by its lead over the threshold in log-odds. */
SD_INLINE double sd_testimony(double lead)
{
    return sd_fmax(-7, sd_fmin(lead, 4));
}

/* How far the mean may be below 0. A group is the likelier to take in another, the more times as
 * large it is. */
SD_INLINE double sd_merging_slack(double ratio)
{
    return 0.45 + 0.35 * log(sd_fmin(ratio, 100));
}

/* Two clusters tried to join. The pair of their centres stands for them. */
typedef struct sd_attempt {
    uint32_t left;
    sd_scored pair; /* it has log-odds only if they joined */
    uint32_t rows;  /* of the smaller cluster */
    float support;  /* in log-odds, beyond the threshold; below 0 if they stayed apart */
} sd_attempt;

/* What grouping tells of itself. It starts as all zeros, and the arrays end up in the worker's
 * arena.
 */
typedef struct sd_groups {
    sd_buffer attempts; /* in their order */
    size_t attempt_count;
    const sd_scores *scores;
    const size_t *of_rows;
    size_t count;
    uint32_t *records, *rows; /* how many each group has */
    sd_tree refused;          /* numbers the pairs of groups that have tried to join */
    float *supports;          /* by that number, of the last attempt */
} sd_groups;

/* Fills all that follows the attempts. */
sd_status sd_measure_groups(const sd_scores *scores, const size_t *group, size_t group_count,
                            sd_arena *arena, sd_groups *groups);
void sd_free_groups(sd_groups *groups);

SD_INLINE size_t sd_group_of(const sd_groups *groups, size_t record)
{
    return groups->of_rows[sd_rows_of(groups->scores->lists, record).at[0]];
}

/* The same for either order. */
SD_INLINE sd_key sd_key_of_groups(const sd_groups *groups, size_t left, size_t right)
{
    uint64_t x = sd_group_of(groups, left), y = sd_group_of(groups, right);
    return (sd_key){.rank = x < y ? x << 32 | y : y << 32 | x};
}

/* The log-odds that two records belong together, given their groups. `own` are those of the pair.
 */
float sd_attraction(const sd_groups *groups, size_t left, size_t right, float own);

#endif
