#include <config.h>

#include "base/suggest.h"

#include <string.h>

#include "base/message.h"
#include "base/text.h"

#define CLOSE_ENOUGH 0.5

enum { LONGEST_WORD = 200, SHORTEST_PART = 3 };

static bool lower_case(sd_str word, char out[LONGEST_WORD + 1])
{
    if (word.size > LONGEST_WORD)
        return false;
    for (size_t i = 0; i < word.size; i++) {
        char letter = word.data[i];
        out[i] = (char)(letter >= 'A' && letter <= 'Z' ? letter - 'A' + 'a' : letter);
    }
    out[word.size] = '\0';
    return true;
}

void suggestion_offer(struct suggestion *suggestion, sd_str valid)
{
    char typed[LONGEST_WORD + 1], offered[LONGEST_WORD + 1];
    if (!lower_case(suggestion->typed, typed) || !lower_case(valid, offered))
        return;
    double similarity = sd_similarity("osa", typed, offered);
    /* "name" should find "Organization Name". */
    if (similarity < CLOSE_ENOUGH && strlen(typed) >= SHORTEST_PART && strstr(offered, typed))
        similarity = CLOSE_ENOUGH;
    if (similarity >= CLOSE_ENOUGH && similarity > suggestion->similarity) {
        suggestion->best = valid;
        suggestion->similarity = similarity;
    }
}

bool suggestion_append(const struct suggestion *suggestion, const char *prefix)
{
    if (!suggestion->best.data)
        return false;
    failure_append("; did you mean '%s%.*s'?", prefix, (int)suggestion->best.size,
                   suggestion->best.data);
    return true;
}
