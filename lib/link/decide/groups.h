/* Chooses the groups of one table. */
#ifndef SD_LINK_GROUPS_H
#define SD_LINK_GROUPS_H

#include "link/decide/attraction.h"

/* Answers what the scored candidates leave open. */
typedef struct sd_referee {
    void *context;
    float (*score)(void *context, uint32_t left, uint32_t right);
    /* Fills a record's slots anew, from the records outside its group. */
    void (*look_outside)(void *context, uint32_t left, const uint32_t *groups, sd_scored *out);
    /* NULL, or whether two groups may join. Each is a ring: next[record] follows a record. */
    bool (*allows)(void *context, uint32_t one, uint32_t other, const uint32_t *next);
    size_t witnesses; /* the pairs between two groups that are asked before they join */
} sd_referee;

/* group[row] counts from 0, in the order of the first rows. `told` is NULL, or gets the attempts.
 */
sd_status sd_choose_groups(const sd_scores *scores, const sd_referee *referee, size_t rows,
                           sd_worker *worker, sd_groups *told, size_t *group, size_t *group_count);

#endif
