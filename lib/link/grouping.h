/* The result for one table. */
#ifndef SD_LINK_GROUPING_H
#define SD_LINK_GROUPING_H

#include "link/verdict.h"

sd_status sd_choose_groups(sd_verdict *verdict);

#endif
