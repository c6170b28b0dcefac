/* How strongly groups hold and draw records. A pair's own score does not tell, since groups join by
 * the mean of the pairs between them. */
#ifndef SD_LINK_ATTRACTION_H
#define SD_LINK_ATTRACTION_H

#include "link/decide/scores.h"

/* What a pair counts in that mean, by its lead over the threshold in log-odds. */
SD_INLINE double sd_testimony(double lead)
{
    return sd_fmax(-7, sd_fmin(lead, 4));
}

/* How far the mean may be below 0. A group is the likelier to take in another, the more times as
 * large it is. */
SD_INLINE double sd_slack_for(double ratio)
{
    return 0.45 + 0.35 * log(sd_fmin(ratio, 100));
}

typedef struct sd_groups {
    const sd_scores *scores;
    const size_t *of_rows;
    uint32_t *records, *rows; /* how many each group has */
} sd_groups;

sd_status sd_measure_groups(const sd_scores *scores, const size_t *group, size_t group_count,
                            sd_arena *arena, sd_groups *out);

SD_INLINE size_t sd_group_of(const sd_groups *groups, size_t record)
{
    return groups->of_rows[sd_rows_of(groups->scores->lists, record).at[0]];
}

/* The log-odds that two records belong together, given their groups. `own` are those of the pair.
 */
float sd_attraction(const sd_groups *groups, size_t left, size_t right, float own);

#endif
