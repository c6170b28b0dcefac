/* One pair under a plan, without a job. A short one is measured on the stack alone. */
#ifndef SD_BATCH_SINGLE_H
#define SD_BATCH_SINGLE_H

#include "core/plan.h"

typedef struct sd_pair_result {
    double steps;   /* as a method gives them; NaN for a missing string */
    double divisor; /* as from sd_pair_divisor */
} sd_pair_result;

/* By decoding it. `bound` is on the distance. A long pair reports to the plan's progress callback.
 */
sd_status sd_measure_decoded(const sd_plan *plan, sd_str a, sd_str b, double bound,
                             sd_pair_result *out);

#endif
