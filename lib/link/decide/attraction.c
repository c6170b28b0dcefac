#include "link/decide/attraction.h"

/* A member that is not among a record's candidates is taken to be so much worse than those. */
static const double UNSEEN = 2;

sd_status sd_measure_groups(const sd_scores *scores, const size_t *group, size_t group_count,
                            sd_arena *arena, sd_groups *out)
{
    *out = (sd_groups){scores, group, sd_take_zeroed(arena, group_count, sizeof(uint32_t)),
                       sd_take_zeroed(arena, group_count, sizeof(uint32_t))};
    if (!out->records || !out->rows)
        return SD_ERROR_MEMORY;
    for (size_t record = 0; record < scores->lists->count; record++) {
        out->records[sd_group_of(out, record)]++;
        out->rows[sd_group_of(out, record)] += (uint32_t)sd_rows_of(scores->lists, record).count;
    }
    return SD_OK;
}

/* The mean testimony of a record's pairs with the group of another. */
static double mean_lead(const sd_groups *groups, size_t record, size_t other, double own_lead,
                        double least)
{
    const sd_scores *scores = groups->scores;
    const sd_scored *pairs = scores->pairs + record * scores->width;
    size_t group = sd_group_of(groups, other), seen = 1;
    size_t members = groups->records[group] - (sd_group_of(groups, record) == group);
    double sum = own_lead, worst = own_lead;
    for (size_t k = 0; k < scores->width && pairs[k].right != SD_NO_RECORD && seen < members; k++) {
        uint32_t right = pairs[k].right;
        if (right == record || right == other || sd_group_of(groups, right) != group)
            continue;
        double lead = sd_testimony(pairs[k].log_odds - least);
        sum += lead;
        worst = sd_fmin(worst, lead);
        seen++;
    }
    size_t unseen = sd_excess(sd_min(members, scores->width), seen);
    return (sum + (double)unseen * (worst - UNSEEN)) / (double)(seen + unseen);
}

float sd_attraction(const sd_groups *groups, size_t left, size_t right, float own)
{
    size_t x = sd_group_of(groups, left), y = sd_group_of(groups, right);
    double own_size = groups->records[x], other_size = groups->records[y];
    if (own_size + (x != y) * other_size <= 2)
        return own;
    double least = sd_least_log_odds(groups->scores);
    double lead = sd_testimony(own - least),
           towards_right = mean_lead(groups, left, right, lead, least),
           towards_left = mean_lead(groups, right, left, lead, least);
    if (x == y)
        return (float)(least + sd_fmax(0, sd_fmin(towards_right, towards_left) +
                                              sd_slack_for(own_size - 1)));
    double mean = (towards_right * (other_size - 1) + towards_left * (own_size - 1)) /
                  (own_size + other_size - 2);
    return (float)(least + sd_fmin(0, mean + sd_slack_for(sd_fmax(own_size / other_size,
                                                                  other_size / own_size))));
}
