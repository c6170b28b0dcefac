/* Scores pairs of records under the model. */
#ifndef SD_LINK_SCORING_H
#define SD_LINK_SCORING_H

#include "link/decide/groups.h"
#include "link/linker.h"

/* Fills each left record's slots. They depend only on that record, the model and the right table.
 */
sd_status sd_score_candidates(sd_linker *linker);

/* It works in the caller's thread, once the candidates are scored. */
sd_referee sd_referee_of(sd_linker *linker);

#endif
