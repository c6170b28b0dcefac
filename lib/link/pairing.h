/* The result for two tables. */
#ifndef SD_LINK_PAIRING_H
#define SD_LINK_PAIRING_H

#include "link/verdict.h"

sd_status sd_pair_rows(sd_verdict *verdict);

#endif
