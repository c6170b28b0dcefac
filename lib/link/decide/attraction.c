#include "link/decide/attraction.h"

/* A member that is not among a record's candidates is taken to be so much worse than those. */
static const double UNSEEN = 2;

sd_status sd_measure_groups(const sd_scores *scores, const size_t *group, size_t group_count,
                            sd_arena *arena, sd_groups *groups)
{
    groups->scores = scores;
    groups->of_rows = group;
    groups->count = group_count;
    groups->records = sd_take_zeroed(arena, group_count, sizeof *groups->records);
    groups->rows = sd_take_zeroed(arena, group_count, sizeof *groups->rows);
    groups->supports = sd_take(arena, groups->attempt_count + 1, sizeof *groups->supports);
    if (!groups->records || !groups->rows || !groups->supports)
        return SD_ERROR_MEMORY;
    for (size_t record = 0; record < scores->lists->count; record++) {
        groups->records[sd_group_of(groups, record)]++;
        groups->rows[sd_group_of(groups, record)] +=
            (uint32_t)sd_rows_of(scores->lists, record).count;
    }
    for (size_t a = 0; a < groups->attempt_count; a++) {
        const sd_attempt *attempt = (const sd_attempt *)groups->attempts.data + a;
        if (attempt->support >= 0)
            continue;
        sd_key key = sd_key_of_groups(groups, attempt->left, attempt->pair.right);
        uint32_t number = sd_tree_add(&groups->refused, &key);
        if (number == 0)
            return SD_ERROR_MEMORY;
        groups->supports[number] = attempt->support;
    }
    return SD_OK;
}

void sd_free_groups(sd_groups *groups)
{
    sd_buffer_free(&groups->attempts);
    sd_tree_free(&groups->refused);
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
    double least = sd_least_log_odds(groups->scores),
           sizes[] = {groups->records[x], groups->records[y]};
    sd_key key = sd_key_of_groups(groups, left, right);
    uint32_t refusal = x != y ? sd_tree_find(&groups->refused, &key) : 0;
    if (refusal > 0)
        return (float)(least + groups->supports[refusal]);
    if (sizes[0] + (x != y) * sizes[1] <= 2)
        return own;
    double lead = sd_testimony(own - least),
           towards_right = mean_lead(groups, left, right, lead, least),
           towards_left = mean_lead(groups, right, left, lead, least);
    if (x == y)
        return (float)(least + sd_fmax(0, sd_fmin(towards_right, towards_left) +
                                              sd_merging_slack(sizes[0] - 1)));
    /* No pair between the two has reached the threshold. */
    double mean = (towards_right * (sizes[1] - 1) + towards_left * (sizes[0] - 1)) /
                  (sizes[0] + sizes[1] - 2);
    return (float)(least + sd_fmin(sd_fmin(0, lead),
                                   mean + sd_merging_slack(
                                              sd_fmax(sizes[0] / sizes[1], sizes[1] / sizes[0]))));
}
