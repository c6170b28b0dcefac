/* Decides the links, and explains them in an sd_links. */
#ifndef SD_LINK_RESULT_H
#define SD_LINK_RESULT_H

#include "link/linking.h"

/* Free *out in any case. */
sd_status sd_make_links(sd_linking *linking, sd_links **out);

#endif
