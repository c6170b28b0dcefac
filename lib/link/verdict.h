/* What the last stages work from, and the result that they fill. */
#ifndef SD_LINK_VERDICT_H
#define SD_LINK_VERDICT_H

#include "link/odds.h"

typedef struct sd_verdict {
    sd_linker *linker;
    sd_candidates candidates;
    sd_model model;
    sd_links *links;
} sd_verdict;

/* Makes the result, with the weights and the bound, and with no row linked. */
sd_status sd_start_verdict(sd_verdict *verdict);

/* Gives a left row the right row `index`, which is of the pair's right record. */
void sd_report_pair(const sd_verdict *verdict, size_t pair, size_t row, size_t index);

#endif
