/* Rows become records. */
#ifndef SD_LINK_ROSTER_H
#define SD_LINK_ROSTER_H

#include "link/linker.h"

/* Fills the rosters and the twins from the lexicons, and counts the records that have each phrase.
 */
sd_status sd_make_rosters(sd_linker *linker);

#endif
