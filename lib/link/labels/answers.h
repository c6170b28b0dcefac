/* Yes and no, as people type them. */
#ifndef SD_LINK_ANSWERS_H
#define SD_LINK_ANSWERS_H

#include "stringdist.h"

typedef enum sd_answer {
    SD_ANSWER_NO,
    SD_ANSWER_YES,
    SD_ANSWER_SKIPPED,
    SD_ANSWER_UNCLEAR
} sd_answer;

/* The word is trimmed, and in lower case. */
sd_answer sd_answer_of(sd_str word);

#endif
