/* Words and 3-grams weigh more, the fewer of a column's phrases have them. */
#ifndef SD_LINK_RARITY_H
#define SD_LINK_RARITY_H

#include "link/values.h"

/* `spellings` is how many have been numbered. */
sd_status sd_weigh_by_rarity(sd_lexicon *lexicon, size_t spellings, sd_worker *worker);

#endif
