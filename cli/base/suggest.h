/* "Did you mean": start with the mistyped word, offer each valid one, then add to the failure. */
#ifndef CLI_SUGGEST_H
#define CLI_SUGGEST_H

#include <stringdist.h>

struct suggestion {
    sd_str typed, best;
    double similarity;
};

void suggestion_offer(struct suggestion *suggestion, sd_str valid);

/* Appends "; did you mean 'PREFIXbest'?" if a word was close enough. */
bool suggestion_append(const struct suggestion *suggestion, const char *prefix);

#endif
