/* The result for two tables. */
#ifndef SD_LINK_PAIRING_H
#define SD_LINK_PAIRING_H

#include "link/verdict.h"

sd_status sd_choose_pairs(sd_verdict *verdict);

#endif
