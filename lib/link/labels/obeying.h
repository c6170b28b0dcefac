/* Makes the scores follow the rules. */
#ifndef SD_LINK_OBEYING_H
#define SD_LINK_OBEYING_H

#include "link/decide/scores.h"
#include "link/labels/rules.h"

/* Takes the pairs that say no out of the slots, puts in those that say yes, and lists the verdicts
 * of one table. The records are the host or its guests. */
sd_status sd_apply_rules(const sd_rules *rules, sd_link_records *records, sd_scores *scores);

#endif
